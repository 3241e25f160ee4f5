import { Type, type Static } from '@sinclair/typebox';
import { oneOf } from '../common/schema.js';
import { formatOf } from './document.js';
import { tryUpgradeFiles } from './upgrade/upgrade.js';
import type { Files } from './schemas/files.js';
import { jsonEqual, isList, isRecord } from './merging/json.js';
import { isReordered } from './merging/order.js';
import { alignEditedEntries, describePart, splitPart, type Part, type Parts, type Split } from './merging/parts.js';
import { showValue, showPair } from './merging/show.js';
import { headerOf, renamedFiles, indexRules, withFileNames, type Rule, type RuleIndex } from './merging/rule-index.js';

const { Optional, String: Text } = Type;

export const Difference = Type.Object({
  file: Text(),
  kind: oneOf(['added', 'removed', 'changed']),
  text: Text({ description: 'Such as "wrap-angle: 120 → 150".' }),
  entry: Optional(Text({ description: 'The rule or product.' })),
  row: Optional(Text({ description: 'The row of a table, in words.' })),
  path: Optional(
    Type.Array(Type.Unsafe<string | number>({ type: ['string', 'integer'] }), {
      description: "The path into the later file's JSON. Absent for something that was removed.",
    }),
  ),
  before: Optional(Type.Unknown()),
  after: Optional(Type.Unknown()),
});
export type Difference = Static<typeof Difference>;

function change(kind: Difference['kind'], at: Part, words: string): Difference {
  const { file, entry, row, path } = at;
  const place = { ...(entry && { entry }), ...(row && { row }), ...(kind !== 'removed' && { path: [...path] }) };
  return { file, kind, text: `${describePart(at)}: ${words}`, ...place };
}

const fileChange = (file: string, text: string, path: string[]): Difference => ({ file, kind: 'changed', text, path });

/** What to show of an added or removed part: nothing for a named entry, a row's result, or else the value. */
function detailOf({ value, name, within }: Part): string {
  if (name === 'row' && isRecord(value))
    return ` ${showValue(value.result ?? value.value ?? value.expression ?? null)}`;
  return within.length === 0 ? '' : ` ${showValue(value)}`;
}

function compareSets(at: Part, before: Parts, after: Parts): Difference[] {
  const onlyIn = (these: Parts, those: Parts, kind: 'added' | 'removed'): Difference[] => {
    const values = [...these].filter(([key]) => !those.has(key)).map(([, { value }]) => value);
    return values.length > 0 ? [change(kind, at, `${kind} ${showValue(values).replace(/^\[|\]$/g, '')}`)] : [];
  };
  return [...onlyIn(before, after, 'removed'), ...onlyIn(after, before, 'added')];
}

function compareParts(at: Part, old: Split, edited: Split): Difference[] {
  const kind = edited.parts.size > 0 ? edited.kind : old.kind;
  const before = old.parts;
  const after = kind === 'unnamed' ? alignEditedEntries(before, edited.parts) : edited.parts;
  const keys = [...new Set([...before.keys(), ...after.keys()])];
  const moved = kind !== 'members' && isReordered([...before.keys()], [...after.keys()]);
  const changes =
    kind === 'set' ? compareSets(at, before, after) : keys.flatMap((key) => compare(before.get(key), after.get(key)));
  return moved ? [...changes, change('changed', at, 'the order changed')] : changes;
}

/** Treats an absent list as empty, so that its first entry is reported like any other. */
const orEmpty = (part: Part | undefined, other: Part | undefined): Part | undefined =>
  part ?? (other && isList(other.value) && other.value.some(isRecord) ? { ...other, value: [] } : undefined);

function compare(oldPart: Part | undefined, newPart: Part | undefined): Difference[] {
  if (jsonEqual(oldPart?.value, newPart?.value)) return [];
  const [before, after] = [orEmpty(oldPart, newPart), orEmpty(newPart, oldPart)];
  if (!before) return after ? [change('added', after, `added${detailOf(after)}`)] : [];
  if (!after) return [change('removed', before, `removed${detailOf(before)}`)];
  // A row is named by its old conditions, so that an edited one reads "<= 30 → <= 35".
  const at = { ...after, row: before.row || after.row };
  const [old, edited] = [splitPart(before), splitPart(at)];
  const sameKind =
    old?.kind === edited?.kind ||
    (isList(before.value) && isList(at.value) && !(old?.parts.size && edited?.parts.size));
  const inner =
    old && edited && sameKind && old.table?.heading === edited.table?.heading ? compareParts(at, old, edited) : [];
  if (inner.length > 0) return inner;
  const words = showPair(before.value, at.value).join(' → ');
  return [{ ...change('changed', at, words), before: before.value, after: at.value }];
}

function compareRule(before: Rule | undefined, after: Rule | undefined): Difference[] {
  if (!before || !after) return compare(before, after);
  const moved = before.file === after.file ? [] : [change('changed', after, `moved here from ${before.file}`)];
  const changedKind =
    before.member === after.member ? [] : [change('changed', after, `now one of the ${after.member}`)];
  return [...moved, ...changedKind, ...compare(before, after)];
}

function compareFile(file: string, before: RuleIndex, after: RuleIndex): Difference[] {
  const [old, edited] = [before.files.get(file), after.files.get(file)];
  const rulesInFile = ({ rules }: RuleIndex): [string, Rule][] => [...rules].filter(([, rule]) => rule.file === file);
  const [oldRules, newRules] = [rulesInFile(before), rulesInFile(after)];
  // The members that held rules are left out here, because the rules are compared one by one below.
  const ruleMembers = new Set([...oldRules, ...newRules].map(([, { member }]) => member));
  const keysIn = (rules: [string, Rule][], list: string): string[] =>
    rules.filter(([, { member }]) => member === list).map(([key]) => key);
  return [
    ...compare(headerOf(old, ruleMembers), headerOf(edited, ruleMembers)),
    ...oldRules.filter(([key]) => !after.rules.has(key)).flatMap(([, rule]) => compareRule(rule, undefined)),
    ...newRules.flatMap(([key, rule]) => compareRule(before.rules.get(key), rule)),
    ...[...ruleMembers]
      .filter((list) => isReordered(keysIn(oldRules, list), keysIn(newRules, list)))
      .map((list) => fileChange(file, `${list}: the order changed`, [list])),
  ];
}

/** Compares two rulebooks of one format. */
export function diffFiles(earlier: Files, later: Files): Difference[] {
  const [old, after] = [indexRules(earlier), indexRules(later)];
  const names = renamedFiles(old, after);
  const before = withFileNames(old, names);
  const files = new Set([...before.files.keys(), ...after.files.keys()]);
  return [
    ...[...names].map(([from, to]) => fileChange(to, `${from}: renamed to ${to}`, [])),
    ...[...files].flatMap((file) => compareFile(file, before, after)),
  ];
}

const MANIFEST = 'rules/rulebook.json';

/** Lists what changed between two rulebooks: one line for each figure, naming its rule, row or product. */
export function diffRulebooks(before: Files, after: Files): Difference[] {
  if (formatOf(before) === formatOf(after)) return diffFiles(before, after);
  // Both are upgraded first, so that a changed figure is not lost among those that the upgrade only rewrote.
  const comparable = (files: Files): Files => ({ ...(tryUpgradeFiles(files) ?? files), [MANIFEST]: files[MANIFEST] });
  const changes = diffFiles(comparable(before), comparable(after));
  return formatOf(after) > formatOf(before) ? changes : changes.map(({ path, ...change }) => change);
}
