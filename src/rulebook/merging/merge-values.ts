import { conditionsOf, keyOfConditions } from './row-conditions.js';
import { jsonEqual, isComparison, isList, isRecord, type Versions } from './json.js';
import { isOrderDisputed, mergeOrders } from './order.js';
import { alignEditedEntries, describePart, splitPart, type Part, type Parts, type Split } from './parts.js';
import { showValue, showPair } from './show.js';

export type Side = 'mine' | 'theirs';

/** A place that both sides changed differently. A value is undefined if that version has none there. */
export interface Conflict extends Versions<unknown> {
  /** Stable from one merge to the next, as long as the place keeps its name. */
  readonly id: string;
  readonly file: string;
  /** A description that names the rule or product. */
  readonly place: string;
  readonly message: string;
}

export type ConflictResolver = (conflict: Conflict) => Side;

function describeConflict({ base, mine, theirs }: Versions<unknown>): string {
  const isWholeEntry = (value: unknown): boolean => isRecord(value) && !isComparison(value) && !conditionsOf(value);
  if (theirs === undefined)
    return `its removal was published, and this edit ${isWholeEntry(mine) ? 'changes it' : `says ${showValue(mine)}`}`;
  if (mine === undefined)
    return `${isWholeEntry(theirs) ? 'a change of it' : showValue(theirs)} was published, and this edit removes it`;
  const [published, edited] = showPair(theirs, mine);
  return `${published} was published, and this edit ${base === undefined ? 'adds' : 'says'} ${edited}`;
}

/** Reports a conflict to the resolver, and returns the side that it chooses. */
function resolveConflict(resolve: ConflictResolver, at: Part, values: Versions<unknown>, aspect = ''): Side {
  const place = describePart(at) + aspect;
  const message = `${place}: ${describeConflict(values)}.`;
  return resolve({ id: `${at.file}: ${place}`, file: at.file, place, ...values, message });
}

/** Whether a value must come whole from one side because its parts belong together, like a figure and its unit. */
function isIndivisible({ base, mine, theirs }: Versions<Part>, splits: Versions<Split>): boolean {
  const differs = (trait: (value: Record<string, unknown>) => unknown): boolean =>
    [mine, theirs].some(
      ({ value }) => isRecord(value) && isRecord(base.value) && !jsonEqual(trait(value), trait(base.value)),
    );
  if (base.name === 'source' || isComparison(base.value)) return true;
  if (base.name === 'row') return differs((row) => keyOfConditions(conditionsOf(row)));
  if (base.name === 'meaning') return differs(({ words, note, with: partners, ...meaning }) => meaning);
  const lostColumn = [splits.mine, splits.theirs].some(
    ({ table }) =>
      table?.heading !== splits.base.table?.heading ||
      splits.base.table?.columns.some((column) => !table?.columns.includes(column)),
  );
  return (
    lostColumn ||
    differs(({ unit }) => unit) ||
    differs((value) => ['all', 'any', 'not'].filter((group) => group in value))
  );
}

function splitAll(versions: Versions<Part>): Versions<Split> | undefined {
  const [base, mine, theirs] = [versions.base, versions.mine, versions.theirs].map(splitPart);
  if (!base || !mine || !theirs) return undefined;
  const all = [base, mine, theirs];
  const kinds = new Set(all.filter(({ kind, parts }) => kind === 'members' || parts.size > 0).map(({ kind }) => kind));
  const shapes = new Set(all.map(({ kind }) => kind === 'members'));
  const splits = { base, mine, theirs };
  return kinds.size > 1 || shapes.size > 1 || isIndivisible(versions, splits) ? undefined : splits;
}

function mergeParts(at: Part, splits: Versions<Split>, resolve: ConflictResolver): unknown {
  const base = splits.base.parts;
  const partsOf = (split: Split, other: Split): Parts =>
    split.kind === 'unnamed' ? alignEditedEntries(base, split.parts, other.parts) : split.parts;
  const [mine, theirs] = [partsOf(splits.mine, splits.theirs), partsOf(splits.theirs, splits.mine)];
  const merged = new Map<string, unknown>();
  for (const key of new Set([...theirs.keys(), ...mine.keys()])) {
    const value = mergeValue({ base: base.get(key), mine: mine.get(key), theirs: theirs.get(key) }, resolve);
    if (value !== undefined) merged.set(key, value);
  }

  const orders = { base: [...base.keys()], mine: [...mine.keys()], theirs: [...theirs.keys()] };
  const order = mergeOrders(new Set(merged.keys()), orders);
  const { ordered } = splits.mine;
  let keys = order.agreed;
  if (ordered && isOrderDisputed(orders, order, (a, b) => ordered(merged.get(a), merged.get(b)))) {
    const named = (list: readonly string[]): string[] =>
      list.map((key) => (mine.get(key) ?? theirs.get(key) ?? base.get(key))?.row || key);
    const values = { base: named(orders.base), mine: named(order.mine), theirs: named(order.theirs) };
    keys = order[resolveConflict(resolve, at, values, ' (their order)')];
  }
  return splits.mine.join(keys.map((key) => [key, merged.get(key)]));
}

/** An empty base for a collection that both sides added, such as aliases, so that their entries are pooled. */
function emptyLike(part: Part): Part | undefined {
  if (isList(part.value)) return { ...part, value: [] };
  const isCollection = part.name === 'aliases' || (part.name === '' && !part.file.startsWith('catalog/ratings/'));
  return isCollection ? { ...part, value: {} } : undefined;
}

/** Merges one value; undefined means removed. With `whole`, the result is one side's value, never a mix. */
export function mergeValue(versions: Versions<Part | undefined>, resolve: ConflictResolver, whole = false): unknown {
  const { mine, theirs } = versions;
  const values = { base: versions.base?.value, mine: mine?.value, theirs: theirs?.value };
  if (jsonEqual(values.mine, values.base) || jsonEqual(values.mine, values.theirs)) return values.theirs;
  if (jsonEqual(values.theirs, values.base)) return values.mine;
  const at = (versions.base ?? theirs ?? mine) as Part;
  const base = versions.base ?? emptyLike(at);
  const splits = !whole && base && mine && theirs && splitAll({ base, mine, theirs });
  return splits ? mergeParts(at, splits, resolve) : values[resolveConflict(resolve, at, values)];
}
