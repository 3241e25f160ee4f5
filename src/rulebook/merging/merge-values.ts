import { conditionsOf, keyOfConditions } from './grids.js';
import { alike, isList, isRecord } from './json.js';
import { contested, mergeOrders } from './order.js';
import { aligned, isComparison, placeOf, splitPart, type Part, type Parts, type Split } from './parts.js';
import { show, showPair } from './show.js';

/** `theirs` is what was published since the base; `mine` is a draft, an edit of the files, or a new release. */
export type Side = 'mine' | 'theirs';

export interface Versions<T> {
  readonly base: T;
  readonly mine: T;
  readonly theirs: T;
}

/** A place that both sides changed, each in its own way. A value is undefined where that version has none. */
export interface Conflict extends Versions<unknown> {
  /** Stays the same for as long as the place does. */
  readonly id: string;
  readonly file: string;
  /** In words that name the rule or product. */
  readonly place: string;
  readonly message: string;
}

export type Settle = (conflict: Conflict) => Side;

type Three = Versions<Part | undefined>;

function inWords({ base, mine, theirs }: Versions<unknown>): string {
  const whole = (value: unknown): boolean => isRecord(value) && !isComparison(value) && !conditionsOf(value);
  if (theirs === undefined)
    return `its removal was published, and this edit ${whole(mine) ? 'changes it' : `says ${show(mine)}`}`;
  if (mine === undefined)
    return `${whole(theirs) ? 'a change of it' : show(theirs)} was published, and this edit removes it`;
  const [published, edited] = showPair(theirs, mine);
  return `${published} was published, and this edit ${base === undefined ? 'adds' : 'says'} ${edited}`;
}

/** Asks which side stands at a place. */
export function ask(settle: Settle, at: Part, values: Versions<unknown>, aspect = ''): Side {
  const place = placeOf(at) + aspect;
  return settle({
    id: `${at.file}: ${place}`,
    file: at.file,
    place,
    ...values,
    message: `${place}: ${inWords(values)}.`,
  });
}

/** Parts that were written for each other must not be mixed: a figure and its unit, a result and its conditions. */
function holdsTogether({ base, mine, theirs }: Versions<Part>, splits: Versions<Split>): boolean {
  const differs = (trait: (value: Record<string, unknown>) => unknown): boolean =>
    [mine, theirs].some(
      ({ value }) => isRecord(value) && isRecord(base.value) && !alike(trait(value), trait(base.value)),
    );
  if (base.name === 'source' || isComparison(base.value)) return true;
  if (base.name === 'row') return differs((row) => keyOfConditions(conditionsOf(row)));
  if (base.name === 'meaning') return differs(({ words, note, with: partners, ...meaning }) => meaning);
  const lostColumn = [splits.mine, splits.theirs].some(
    ({ grid }) =>
      grid?.heading !== splits.base.grid?.heading ||
      splits.base.grid?.columns.some((column) => !grid?.columns.includes(column)),
  );
  return (
    lostColumn || differs(({ unit }) => unit) || differs((value) => ['all', 'any', 'not'].filter((one) => one in value))
  );
}

function splitAll(versions: Versions<Part>): Versions<Split> | undefined {
  const [base, mine, theirs] = [versions.base, versions.mine, versions.theirs].map(splitPart);
  if (!base || !mine || !theirs) return undefined;
  const all = [base, mine, theirs];
  const kinds = new Set(all.filter(({ kind, parts }) => kind === 'members' || parts.size > 0).map(({ kind }) => kind));
  const shapes = new Set(all.map(({ kind }) => kind === 'members'));
  const splits = { base, mine, theirs };
  return kinds.size > 1 || shapes.size > 1 || holdsTogether(versions, splits) ? undefined : splits;
}

function mergeParts(at: Part, splits: Versions<Split>, settle: Settle): unknown {
  const base = splits.base.parts;
  const side = (own: Split, other: Split): Parts =>
    own.kind === 'loose' ? aligned(base, own.parts, other.parts) : own.parts;
  const [mine, theirs] = [side(splits.mine, splits.theirs), side(splits.theirs, splits.mine)];
  const merged = new Map<string, unknown>();
  for (const key of new Set([...theirs.keys(), ...mine.keys()])) {
    const value = mergeValue({ base: base.get(key), mine: mine.get(key), theirs: theirs.get(key) }, settle);
    if (value !== undefined) merged.set(key, value);
  }

  const orders = { base: [...base.keys()], mine: [...mine.keys()], theirs: [...theirs.keys()] };
  const order = mergeOrders(new Set(merged.keys()), orders);
  const { ordered } = splits.mine;
  let keys = order.agreed;
  if (ordered && contested(orders, order, (a, b) => ordered(merged.get(a), merged.get(b)))) {
    const named = (list: readonly string[]): string[] =>
      list.map((key) => (mine.get(key) ?? theirs.get(key) ?? base.get(key))?.row || key);
    const values = { base: named(orders.base), mine: named(order.mine), theirs: named(order.theirs) };
    keys = order[ask(settle, at, values, ' (their order)')];
  }
  return splits.mine.join(keys.map((key) => [key, merged.get(key)]));
}

/** What both sides added can be pooled where it only collects things, as a list of other names does. */
function emptyLike(part: Part): Part | undefined {
  if (isList(part.value)) return { ...part, value: [] };
  const collects = part.name === 'aliases' || (part.name === '' && !part.file.startsWith('catalog/ratings/'));
  return collects ? { ...part, value: {} } : undefined;
}

/** The merged value; undefined where it is gone. With `whole`, it is one side's or the other's. */
export function mergeValue(versions: Three, settle: Settle, whole = false): unknown {
  const { mine, theirs } = versions;
  const values = { base: versions.base?.value, mine: mine?.value, theirs: theirs?.value };
  if (alike(values.mine, values.base) || alike(values.mine, values.theirs)) return values.theirs;
  if (alike(values.theirs, values.base)) return values.mine;
  const at = (versions.base ?? theirs ?? mine) as Part;
  const base = versions.base ?? emptyLike(at);
  const splits = !whole && base && mine && theirs && splitAll({ base, mine, theirs });
  return splits ? mergeParts(at, splits, settle) : values[ask(settle, at, values)];
}
