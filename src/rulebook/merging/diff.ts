import type { Files } from '../schemas/files.js';
import { alike, isList, isRecord, type Step } from './json.js';
import { reordered } from './order.js';
import { aligned, placeOf, splitPart, type Part, type Parts, type Split } from './parts.js';
import { show, showPair } from './show.js';
import { holdsRules, isSection, renamedFiles, spread, withNames, type Rule, type Spread } from './spread.js';

export interface Change {
  readonly file: string;
  readonly kind: 'added' | 'removed' | 'changed';
  /** Such as "wrap-angle: 120 → 150". */
  readonly text: string;
  /** The rule or product. */
  readonly entry?: string;
  /** The row of a table, in words. */
  readonly row?: string;
  /** Steps into the later file, for what stands in it. */
  readonly path?: Step[];
  readonly before?: unknown;
  readonly after?: unknown;
}

function change(kind: Change['kind'], at: Part, words: string, values: Pick<Change, 'before' | 'after'> = {}): Change {
  const { file, entry, row, path } = at;
  const place = { ...(entry && { entry }), ...(row && { row }), ...(kind !== 'removed' && { path: [...path] }) };
  return { file, kind, text: `${placeOf(at)}: ${words}`, ...place, ...values };
}

/** An entry is told by its name, and a row by its conditions and result. */
function detailOf({ value, name, within }: Part): string {
  if (name === 'row' && isRecord(value)) return ` ${show(value.result ?? value.value ?? value.expression ?? null)}`;
  return within.length === 0 ? '' : ` ${show(value)}`;
}

function compareSets(at: Part, before: Parts, after: Parts): Change[] {
  const only = (these: Parts, those: Parts): string =>
    show([...these].filter(([key]) => !those.has(key)).map(([, { value }]) => value)).replace(/^\[|\]$/g, '');
  const [added, removed] = [only(after, before), only(before, after)];
  return [
    ...(removed ? [change('removed', at, `removed ${removed}`)] : []),
    ...(added ? [change('added', at, `added ${added}`)] : []),
  ];
}

function compareParts(at: Part, old: Split, now: Split): Change[] {
  const kind = now.parts.size > 0 ? now.kind : old.kind;
  const [before, after] = [old.parts, kind === 'loose' ? aligned(old.parts, now.parts) : now.parts];
  const keys = [...new Set([...before.keys(), ...after.keys()])];
  const moved = kind !== 'members' && reordered([...before.keys()], [...after.keys()]);
  return [
    ...(kind === 'set'
      ? compareSets(at, before, after)
      : keys.flatMap((key) => compare(before.get(key), after.get(key)))),
    ...(moved ? [change('changed', at, 'the order changed')] : []),
  ];
}

/** A list that is absent is an empty one, so that its first entry is named like any other. */
const orEmpty = (part: Part | undefined, other: Part | undefined): Part | undefined =>
  part ?? (other && isList(other.value) && other.value.some(isRecord) ? { ...other, value: [] } : undefined);

function compare(oldPart: Part | undefined, newPart: Part | undefined): Change[] {
  if (alike(oldPart?.value, newPart?.value)) return [];
  const [before, after] = [orEmpty(oldPart, newPart), orEmpty(newPart, oldPart)];
  if (!before) return after ? [change('added', after, `added${detailOf(after)}`)] : [];
  if (!after) return [change('removed', before, `removed${detailOf(before)}`)];
  // A row goes by the conditions that it had, so that an edited one reads "<= 30 → <= 35".
  const at = { ...after, row: before.row || after.row };
  const [old, now] = [splitPart(before), splitPart(at)];
  const sameKind =
    old?.kind === now?.kind || (isList(before.value) && isList(at.value) && !(old?.parts.size && now?.parts.size));
  const inner = old && now && sameKind && old.grid?.heading === now.grid?.heading ? compareParts(at, old, now) : [];
  if (inner.length > 0) return inner;
  return [
    change('changed', at, showPair(before.value, at.value).join(' → '), { before: before.value, after: at.value }),
  ];
}

function compareRule(before: Rule | undefined, after: Rule | undefined): Change[] {
  if (!before || !after) return compare(before, after);
  const moved = before.file === after.file ? [] : [change('changed', after, `moved here from ${before.file}`)];
  const reformed = before.member === after.member ? [] : [change('changed', after, `now one of the ${after.member}`)];
  return [...moved, ...reformed, ...compare(before, after)];
}

function compareFile(file: string, before: Spread, after: Spread): Change[] {
  const [old, now] = [before.files.get(file), after.files.get(file)];
  const held = ({ rules }: Spread): [string, Rule][] => [...rules].filter(([, rule]) => rule.file === file);
  const [oldRules, newRules] = [held(before), held(after)];
  // The places that rules were taken from are not compared: the rules are.
  const vacated = new Set([...oldRules, ...newRules].map(([, { member }]) => member));
  const own = (part: Part | undefined): Part | undefined => {
    if (!part || !holdsRules(file) || !isRecord(part.value)) return part;
    const isPlace = ([member, value]: [string, unknown]): boolean =>
      vacated.has(member) && (isSection(member) || alike(value, []));
    return { ...part, value: Object.fromEntries(Object.entries(part.value).filter((one) => !isPlace(one))) };
  };
  const keysIn = (rules: [string, Rule][], list: string): string[] =>
    rules.filter(([, { member }]) => member === list).map(([key]) => key);
  return [
    ...compare(own(old), own(now)),
    ...oldRules.filter(([key]) => !after.rules.has(key)).flatMap(([, rule]) => compareRule(rule, undefined)),
    ...newRules.flatMap(([key, rule]) => compareRule(before.rules.get(key), rule)),
    ...[...vacated]
      .filter((list) => reordered(keysIn(oldRules, list), keysIn(newRules, list)))
      .map((list): Change => ({ file, kind: 'changed', text: `${list}: the order changed`, path: [list] })),
  ];
}

/** What changed between two rulebooks, a line for each figure, in words that name the rule, row or product. */
export function diffFiles(earlier: Files, later: Files): Change[] {
  const [old, after] = [spread(earlier), spread(later)];
  const names = renamedFiles(old, after);
  const before = withNames(old, names);
  return [
    ...[...names].map(([from, file]): Change => ({
      file,
      kind: 'changed',
      text: `${from}: renamed to ${file}`,
      path: [],
    })),
    ...[...new Set([...before.files.keys(), ...after.files.keys()])].flatMap((file) =>
      compareFile(file, before, after),
    ),
  ];
}
