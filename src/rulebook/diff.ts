import { Type, type Static } from '@sinclair/typebox';
import { oneOf } from '../common/schema.js';
import { countText } from '../common/quantities/quote.js';
import { formatOf } from './document.js';
import { baseName, isTranslationFile, listAt } from './editing/paths.js';
import { tryUpgradeFiles } from './upgrade/upgrade.js';
import type { Files } from './schemas/files.js';
import { jsonEqual, isList, isRecord } from './merging/json.js';
import { isReordered } from './merging/order.js';
import { alignEditedEntries, describePart, splitPart, type Part, type Parts, type Split } from './merging/parts.js';
import { showAdded, showMembers, showPair, showValue } from './merging/show.js';
import { headerOf, renamedFiles, indexRules, withFileNames, type Rule, type RuleIndex } from './merging/rule-index.js';

const { Optional, String: Text } = Type;

export const Difference = Type.Object({
  file: Text(),
  kind: oneOf(['added', 'removed', 'changed']),
  text: Text({ description: 'Such as "wrap-angle: 120 → 150".' }),
  place: Optional(
    Text({ description: 'Where it is about one value: the place that `text` names, such as "wrap-angle".' }),
  ),
  entry: Optional(Text({ description: 'The rule or product.' })),
  row: Optional(Text({ description: 'The row of a table, in words.' })),
  path: Optional(
    Type.Array(Type.Unsafe<string | number>({ type: ['string', 'integer'] }), {
      description: "The path into the later file's JSON. Absent for something that was removed.",
    }),
  ),
  before: Optional(Type.Unknown({ description: 'The value that was changed or removed.' })),
  after: Optional(Type.Unknown({ description: 'The new value, or all that was added.' })),
});
export type Difference = Static<typeof Difference>;

/** One difference, with the parts that it is about. */
export interface Change {
  readonly difference: Difference;
  /** `location` is a move to another file or list, and `order` an order that can carry a meaning. */
  readonly aspect: 'value' | 'location' | 'order';
  /** Absent on the side that lacks it. Where values were added to a set or removed from it, both are the set. */
  readonly before?: Part;
  readonly after?: Part;
  /** The values that were added to a set, or removed from it. */
  readonly items?: readonly unknown[];
  /** The parts that contain it, outermost first. */
  readonly parents: readonly PartPair[];
}

type PartPair = Readonly<Record<'before' | 'after', Part>>;

function difference(kind: Difference['kind'], at: Part, words: string): Difference {
  const { file, entry, row, path } = at;
  const where = {
    place: describePart(at),
    ...(entry && { entry }),
    ...(row && { row }),
    ...(kind !== 'removed' && { path: [...path] }),
  };
  return { file, kind, text: `${where.place}: ${words}`, ...where };
}

const moved = (moveText: Difference): Change => ({ difference: moveText, aspect: 'location', parents: [] });

const movedInFile = (file: string, text: string, path: string[]): Change =>
  moved({ file, kind: 'changed', text, path });

const SHOW = { added: showAdded, removed: showValue };
const SIDES = { added: 'after', removed: 'before' } as const;

/** What to show of an added or removed part: a row's result, the members of a new entry, or else the value. */
function detailOf(kind: 'added' | 'removed', { value, name, entry, within }: Part): string {
  if (name === 'row' && isRecord(value))
    return ` ${showValue(value.result ?? value.value ?? value.expression ?? null)}`;
  if (within.length > 0) return ` ${SHOW[kind](value)}`;
  const members = kind === 'added' ? showMembers(value, entry) : '';
  return members && ` with ${members}`;
}

function onlyOnOneSide(kind: 'added' | 'removed', part: Part, parents: Change['parents']): Change {
  const side = SIDES[kind];
  const described = { ...difference(kind, part, `${kind}${detailOf(kind, part)}`), [side]: part.value };
  return { difference: described, aspect: 'value', [side]: part, parents };
}

function compareSets(pair: PartPair, before: Parts, after: Parts, parents: Change['parents']): Change[] {
  const onlyIn = (these: Parts, those: Parts, kind: 'added' | 'removed'): Change[] => {
    const items = [...these].filter(([key]) => !those.has(key)).map(([, { value }]) => value);
    const words = `${kind} ${SHOW[kind](items).replace(/^\[|\]$/g, '')}`;
    if (items.length === 0) return [];
    const described = { ...difference(kind, pair.after, words), [SIDES[kind]]: items };
    return [{ difference: described, aspect: 'value', ...pair, items, parents }];
  };
  return [...onlyIn(before, after, 'removed'), ...onlyIn(after, before, 'added')];
}

/** Whether two entries whose order matters have changed places. */
function swapsOrderedEntries(before: Parts, after: Parts, { kind, ordered }: Split): boolean {
  if (ordered === undefined) return kind === 'set';
  const oldKeys = [...before.keys()];
  const kept = [...after].filter(([key]) => before.has(key));
  const isSwapped = ([key, { value }]: [string, Part], index: number): boolean =>
    kept
      .slice(index + 1)
      .some(([laterKey, later]) => oldKeys.indexOf(laterKey) < oldKeys.indexOf(key) && ordered(value, later.value));
  return kind === 'set' || kept.some(isSwapped);
}

function compareParts(pair: PartPair, old: Split, edited: Split, parents: Change['parents']): Change[] {
  const kind = edited.parts.size > 0 ? edited.kind : old.kind;
  const before = old.parts;
  const after = kind === 'unnamed' || kind === 'translations' ? alignEditedEntries(before, edited.parts) : edited.parts;
  const keys = [...new Set([...before.keys(), ...after.keys()])];
  const changes =
    kind === 'set'
      ? compareSets(pair, before, after, parents)
      : keys.flatMap((key) => compare(before.get(key), after.get(key), [...parents, pair]));
  if (kind === 'members' || !isReordered([...before.keys()], [...after.keys()])) return changes;
  const aspect = swapsOrderedEntries(before, after, edited) ? 'order' : 'location';
  return [...changes, { difference: difference('changed', pair.after, 'the order changed'), aspect, ...pair, parents }];
}

/** Treats an absent list as empty, so that its first entry is reported like any other. */
const orEmpty = (part: Part | undefined, other: Part | undefined): Part | undefined =>
  part ?? (other && isList(other.value) && other.value.some(isRecord) ? { ...other, value: [] } : undefined);

function compare(oldPart: Part | undefined, newPart: Part | undefined, parents: Change['parents'] = []): Change[] {
  if (jsonEqual(oldPart?.value, newPart?.value)) return [];
  const [before, after] = [orEmpty(oldPart, newPart), orEmpty(newPart, oldPart)];
  if (!before) return after ? [onlyOnOneSide('added', after, parents)] : [];
  if (!after) return [onlyOnOneSide('removed', before, parents)];
  // A row is named by its old conditions, so that an edited one reads "<= 30 → <= 35".
  const pair = { before, after: { ...after, row: before.row || after.row } };
  const [old, edited] = [splitPart(before), splitPart(pair.after)];
  const sameKind =
    old?.kind === edited?.kind ||
    (isList(before.value) && isList(after.value) && !(old?.parts.size && edited?.parts.size));
  const isComparable = old && edited && sameKind && old.table?.heading === edited.table?.heading;
  const inner = isComparable ? compareParts(pair, old, edited, parents) : [];
  if (inner.length > 0) return inner;
  const words = showPair(before.value, after.value).join(' → ');
  const described = { ...difference('changed', pair.after, words), before: before.value, after: after.value };
  return [{ difference: described, aspect: 'value', ...pair, parents }];
}

function compareRule(before: Rule | undefined, after: Rule | undefined): Change[] {
  if (!before || !after) return compare(before, after);
  const moves = [
    ...(before.file === after.file ? [] : [`moved here from ${before.file}`]),
    ...(before.member === after.member ? [] : [`now one of the ${after.member}`]),
  ];
  return [...moves.map((words) => moved(difference('changed', after, words))), ...compare(before, after)];
}

function compareFile(file: string, before: RuleIndex, after: RuleIndex): Change[] {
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
      .map((list) => movedInFile(file, `${list}: the order changed`, [list])),
  ];
}

function changesInFiles(earlier: Files, later: Files): Change[] {
  const [old, after] = [indexRules(earlier), indexRules(later)];
  const names = renamedFiles(old, after);
  const before = withFileNames(old, names);
  const files = new Set([...before.files.keys(), ...after.files.keys()]);
  return [
    ...[...names].map(([from, to]) => movedInFile(to, `${from}: renamed to ${to}`, [])),
    ...[...files].flatMap((file) => compareFile(file, before, after)),
  ];
}

/** Compares two rulebooks of one format. */
export const diffFiles = (earlier: Files, later: Files): Difference[] =>
  changesInFiles(earlier, later).map((change) => change.difference);

const MANIFEST = 'rules/rulebook.json';

export function changesBetween(before: Files, after: Files): Change[] {
  if (formatOf(before) === formatOf(after)) return changesInFiles(before, after);
  // Both are upgraded first, so that a changed figure is not lost among those that the upgrade only rewrote.
  const comparable = (files: Files): Files => ({ ...(tryUpgradeFiles(files) ?? files), [MANIFEST]: files[MANIFEST] });
  return changesInFiles(comparable(before), comparable(after));
}

const MAX_LISTED_TRANSLATIONS = 20;

/** Gives one line for a whole language, and one for many translations that are added or removed together. */
function summarizeTranslations(changes: readonly Change[]): Difference[] {
  const groupOf = ({ difference: { file, kind }, before, after }: Change): string =>
    isTranslationFile(file) && kind !== 'changed' && ((after ?? before)?.path[0] ?? 'texts') === 'texts'
      ? `${file} ${kind}`
      : '';
  const groups = new Map(changes.map((change) => [groupOf(change), [] as Change[]]));
  for (const change of changes) groups.get(groupOf(change))?.push(change);
  return changes.flatMap((change): Difference[] => {
    const { file, kind } = change.difference;
    const [group = [], part] = [groups.get(groupOf(change)), change.after ?? change.before];
    const isWholeFile = part?.path.length === 0;
    if (groupOf(change) === '' || (!isWholeFile && group.length <= MAX_LISTED_TRANSLATIONS)) return [change.difference];
    const count = countText(isWholeFile ? listAt(part.value, ['texts']).length : group.length, 'translation');
    const text = `${baseName(file)}: ${kind} ${isWholeFile ? `the language, with ${count}` : count}`;
    return change === group[0]
      ? [{ file, kind, text, entry: baseName(file), ...(kind === 'added' && { path: [] }) }]
      : [];
  });
}

/** Lists what changed between two rulebooks: one line for each figure, naming its rule, row or product. */
export function diffRulebooks(before: Files, after: Files): Difference[] {
  const differences = summarizeTranslations(changesBetween(before, after));
  return formatOf(after) >= formatOf(before) ? differences : differences.map(({ path, ...rest }) => rest);
}
