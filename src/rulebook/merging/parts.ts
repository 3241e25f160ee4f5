/** How a value of a rulebook falls into parts, and what each part is known by. The merge and the diff share it. */
import { conditionsOf, gridOf, keyOfConditions, mayOverlap, rowInWords, stepsInGrid, type Grid } from './grids.js';
import { addUnique, fingerprint, isList, isRecord, type Step } from './json.js';

/** A value, and where it stands. */
export interface Part {
  readonly value: unknown;
  /** The member that holds it; `row` or `entry` within a list. */
  readonly name: string;
  readonly file: string;
  readonly path: readonly Step[];
  /** The rule or product that it belongs to, if any. */
  readonly entry: string;
  readonly row: string;
  /** The steps from that entry or row. */
  readonly within: readonly Step[];
  readonly grid?: Grid;
}

export type Parts = ReadonlyMap<string, Part>;

export interface Split {
  /** `named` entries have an id; `loose` ones are known by what they say; a `set` holds plain values. */
  readonly kind: 'members' | 'named' | 'loose' | 'set';
  readonly parts: Parts;
  /** Present where the value is a table. */
  readonly grid?: Grid;
  /** Whether it matters which of two entries stands first. Absent where order never does. */
  readonly ordered?: (a: unknown, b: unknown) => boolean;
  join(parts: readonly (readonly [key: string, value: unknown])[]): unknown;
}

const NAME_MEMBERS = ['id', 'field', 'fact', 'name', 'label'];
const NAMED_BY = new Map([
  ['alternatives', ['reason']],
  ['boreOverrides', ['chain', 'teeth']],
  ['confirmed', ['row', 'speedRpm']],
]);
const RANKED = new Set(['accepted', 'nearestMiss', 'alternatives', 'order', 'couplings']);
const SETS_OF_NUMBERS = new Set(['teeth', 'speedsRpm']);

export const isComparison = (value: unknown): boolean => isRecord(value) && 'operator' in value;

export function nameOf(list: string, entry: unknown): string | undefined {
  if (!isRecord(entry) || isComparison(entry) || 'words' in entry) return undefined;
  const members = NAMED_BY.get(list) ?? NAME_MEMBERS.filter((member) => member in entry).slice(0, 1);
  const names = members.map((member) => entry[member]);
  const sound = names.length > 0 && names.every((name) => typeof name === 'string' || typeof name === 'number');
  return sound ? names.join(' ') : undefined;
}

function splitRecord(part: Part, record: Record<string, unknown>): Split {
  const own = gridOf(record);
  const members = Object.entries(own?.named ?? record).map(([name, value]): [string, Part] => {
    const steps = part.grid ? stepsInGrid(part.grid, part.name, name) : [name];
    const [path, within] = [
      [...part.path, ...steps],
      [...part.within, name],
    ];
    return [name, { ...part, value, name, path, within, grid: own ?? part.grid }];
  });
  const join: Split['join'] = (parts) => (own ? own.restore(Object.fromEntries(parts)) : Object.fromEntries(parts));
  return { kind: 'members', parts: new Map(members), grid: own, join };
}

function splitList(part: Part, list: readonly unknown[]): Split | undefined {
  const split = (kind: Split['kind'], know: (value: unknown, at: number) => [string, Partial<Part>]): Split => {
    const parts = new Map<string, Part>();
    for (const [at, value] of list.entries()) {
      const [key, more] = know(value, at);
      const place = { path: [...part.path, at], within: [...part.within, at] };
      addUnique(parts, key, { ...part, ...place, value, name: 'entry', ...more });
    }
    const firstMatch = part.name === 'rows' && part.grid?.heading === 'columns';
    const ordered = firstMatch ? mayOverlap : RANKED.has(part.name) ? (): boolean => true : undefined;
    return { kind, parts, ordered, join: (merged) => merged.map(([, value]) => value) };
  };

  if (part.name === 'rows' && list.every((row) => conditionsOf(row) !== undefined)) {
    return split('loose', (row) => [
      keyOfConditions(conditionsOf(row)),
      { name: 'row', row: rowInWords(row as Record<string, unknown>), within: [] },
    ]);
  }
  if (list.every((row) => isRecord(row) && 'words' in row)) {
    // Many rows of a word list name one field. Each is known by what its words mean.
    return split('loose', (row) => {
      const { words, note, ...meaning } = row as Record<string, unknown>;
      const named = [meaning.field ?? meaning.means ?? meaning.number, meaning.value].filter(
        (one) => one !== undefined,
      );
      const entry = [tableOf(part), part.name, ...named.map(String)].join(' ');
      return [fingerprint(meaning), { name: 'meaning', entry, within: [] }];
    });
  }
  if (list.every((entry) => nameOf(part.name, entry) !== undefined)) {
    return split('named', (entry) => {
      const name = nameOf(part.name, entry) ?? '';
      if (part.name === 'rows') return [name, { entry: tableOf(part), row: `row ${name}`, within: [] }];
      // A fact is named in many lists, so the list is part of its name.
      const alone = isRecord(entry) && ('id' in entry || 'field' in entry || 'name' in entry) && part.entry === '';
      return [name, { entry: alone ? name : `${placeOf(part)} ${name}`, within: [] }];
    });
  }
  if (list.every((entry) => typeof entry === 'object' && entry !== null)) {
    return split('loose', (entry) => [
      fingerprint(isRecord(entry) && isComparison(entry) ? [entry.fact, entry.operator] : entry),
      {},
    ]);
  }
  const isSet = list.every((entry) => typeof entry === 'string') || SETS_OF_NUMBERS.has(part.name);
  return isSet ? split('set', (entry) => [fingerprint(entry), {}]) : undefined;
}

const tableOf = ({ entry, file }: Part): string => entry || file.replace(/^.*\/|\.json$/g, '');

/** Undefined for a value that is only taken whole. */
export function splitPart(part: Part): Split | undefined {
  const { value, name, within } = part;
  if (isRecord(value)) return splitRecord(part, value);
  const isCell = name === 'value' || within.at(-2) === 'where';
  return isList(value) && !isCell ? splitList(part, value) : undefined;
}

/** The figure that an entry is there for needs no address. */
const USUAL_PLACES = new Set(['require.all[0]', 'require.all[0].value', 'value', 'result']);

/** In words that name the rule or product, such as "CHE40 row 19 at 300 r/min". */
export function placeOf({ file, entry, row, within, grid }: Part): string {
  const [first, second] = within;
  const steps = within.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
  let detail = steps.replace(/^\./, '');
  if (grid && first === 'kw' && second !== undefined) detail = `at ${second} r/min`;
  else if (grid && first === 'where') detail = second === undefined ? '(its conditions)' : `(its ${second})`;
  else if (entry !== '' && USUAL_PLACES.has(detail)) detail = '';
  return [entry, row, detail].filter((words) => words !== '').join(' ') || file;
}

/** What an entry keeps when its condition is edited. */
function hintOf({ value }: Part): string {
  if (!isRecord(value)) return fingerprint(value);
  return fingerprint(
    isComparison(value) ? value.fact : (value.words ?? value.result ?? value.value ?? value.expression),
  );
}

/** The keys that `others` lacks, by the shared key that they follow. */
function gaps(parts: Parts, others: Parts): Map<string, [string, Part][]> {
  const found = new Map<string, [string, Part][]>();
  let anchor = '';
  for (const [key, part] of parts) {
    if (others.has(key)) anchor = key;
    else found.set(anchor, [...(found.get(anchor) ?? []), [key, part]]);
  }
  return found;
}

/**
 * An entry whose conditions were edited stands where one has gone, and takes that one's key, so that it counts as
 * changed. Keys in `taken` stay as they are.
 */
export function aligned(base: Parts, edited: Parts, taken: Parts = new Map()): Parts {
  const gone = gaps(base, edited);
  const keys = new Map<string, string>();
  for (const [anchor, added] of gaps(edited, base)) {
    const left = [...(gone.get(anchor) ?? [])];
    const oneForOne = left.length === added.length;
    for (const [key, part] of added) {
      const at = oneForOne ? 0 : left.findIndex(([, old]) => hintOf(old) === hintOf(part));
      const [oldKey] = (at < 0 ? undefined : left.splice(at, 1)[0]) ?? [];
      if (oldKey !== undefined && !taken.has(key)) keys.set(key, oldKey);
    }
  }
  return new Map([...edited].map(([key, part]) => [keys.get(key) ?? key, part]));
}
