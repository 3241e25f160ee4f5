/** Splits a rulebook's values into parts, and gives each part a stable key. The merge and the diff share this. */
import { namedTableOf, stepsInTable, type NamedTable } from './named-tables.js';
import { conditionsOf, keyOfConditions, mayOverlap, rowInWords } from './row-conditions.js';
import { asText, addUnique, fingerprint, isComparison, isList, isRecord, type Step } from './json.js';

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
  readonly table?: NamedTable;
}

export type Parts = ReadonlyMap<string, Part>;

export interface Split {
  /** `members` is an object. List entries are `named` by an id, `unnamed`, `translations`, or the values of a `set`. */
  readonly kind: 'members' | 'named' | 'unnamed' | 'translations' | 'set';
  readonly parts: Parts;
  readonly table?: NamedTable;
  /** Whether the order of two entries matters. Absent if it never does. */
  readonly ordered?: (a: unknown, b: unknown) => boolean;
  join(parts: readonly (readonly [key: string, value: unknown])[]): unknown;
}

const NAME_MEMBERS = ['id', 'field', 'fact', 'name', 'label'];
/** The lists whose entries are named by other members than the usual ones. */
export const NAMED_BY: ReadonlyMap<string, readonly string[]> = new Map([
  ['alternatives', ['reason']],
  ['articles', ['partNumber', 'chain']],
  ['boreOverrides', ['chain', 'teeth']],
  ['stockBores', ['toothForm', 'size', 'fromTeeth']],
  ['metric', ['overMm', 'upToMm']],
  ['inch', ['overIn', 'upToIn']],
  ['confirmed', ['row', 'speedRpm']],
]);
const ORDERED_LISTS = new Set(['accepted', 'nearestMiss', 'alternatives', 'order', 'couplings']);
const SETS_OF_NUMBERS = new Set(['teeth', 'speedsRpm']);

export function entryNameOf(list: string, entry: unknown): string | undefined {
  if (!isRecord(entry) || isComparison(entry) || 'words' in entry) return undefined;
  const members = NAMED_BY.get(list) ?? NAME_MEMBERS.filter((member) => member in entry).slice(0, 1);
  const names = members.map((member) => entry[member]);
  const isUsable = names.length > 0 && names.every((name) => typeof name === 'string' || typeof name === 'number');
  return isUsable ? names.join(' ') : undefined;
}

/** Whether a translation's code is that of rule text, and not of program text. */
export const isRuleCode = (code: string): boolean => /^(rule|source|catalog)\./.test(code);

const isTranslation = (entry: unknown): entry is { code: string; english: string } =>
  isRecord(entry) && typeof entry.code === 'string' && typeof entry.english === 'string';

function splitRecord(part: Part, record: Record<string, unknown>): Split {
  const table = namedTableOf(record);
  const members = Object.entries(table?.named ?? record).map(([name, value]): [string, Part] => {
    const steps = part.table ? stepsInTable(part.table, part.name, name) : [name];
    const path = [...part.path, ...steps];
    const within = [...part.within, name];
    return [name, { ...part, value, name, path, within, table: table ?? part.table }];
  });
  const join: Split['join'] = (parts) => (table ? table.restore(Object.fromEntries(parts)) : Object.fromEntries(parts));
  return { kind: 'members', parts: new Map(members), table, join };
}

function splitList(part: Part, list: readonly unknown[]): Split | undefined {
  const split = (kind: Split['kind'], identify: (value: unknown, index: number) => [string, Partial<Part>]): Split => {
    const parts = new Map<string, Part>();
    for (const [index, value] of list.entries()) {
      const [key, overrides] = identify(value, index);
      const place = { path: [...part.path, index], within: [...part.within, index] };
      addUnique(parts, key, { ...part, ...place, value, name: 'entry', ...overrides });
    }
    const firstMatch = part.name === 'rows' && part.table?.heading === 'columns';
    const ordered = firstMatch ? mayOverlap : ORDERED_LISTS.has(part.name) ? (): boolean => true : undefined;
    return { kind, parts, ordered, join: (merged) => merged.map(([, value]) => value) };
  };

  if (part.name === 'texts' && list.every(isTranslation)) {
    // Keyed by its English, a translation can never be merged onto English that it does not translate.
    return split('translations', (entry) => {
      const { code, english } = entry as (typeof list)[number];
      return [
        isRuleCode(code) ? english : `${code} ${english}`,
        { entry: `${entryOrFileName(part)} ${code}`, within: [] },
      ];
    });
  }
  if (part.name === 'rows' && list.every((row) => conditionsOf(row) !== undefined)) {
    return split('unnamed', (row) => [
      keyOfConditions(conditionsOf(row)),
      { name: 'row', row: rowInWords(row as Record<string, unknown>), within: [] },
    ]);
  }
  if (list.every((row) => isRecord(row) && 'words' in row)) {
    // Many rows of a word file name the same field, so each is keyed by the meaning of its words.
    return split('unnamed', (row) => {
      const { words, note, ...meaning } = row as Record<string, unknown>;
      const terms = [meaning.field ?? meaning.means ?? meaning.number, meaning.value].filter(
        (name) => name !== undefined,
      );
      const entry = [entryOrFileName(part), part.name, ...terms.map(asText)].join(' ');
      return [fingerprint(meaning), { name: 'meaning', entry, within: [] }];
    });
  }
  if (list.every((entry) => entryNameOf(part.name, entry) !== undefined)) {
    return split('named', (entry) => {
      const name = entryNameOf(part.name, entry) ?? '';
      if (part.name === 'rows') return [name, { entry: entryOrFileName(part), row: `row ${name}`, within: [] }];
      // A fact is named in many lists, so the list is part of its name.
      const isUniqueName =
        isRecord(entry) && ('id' in entry || 'field' in entry || 'name' in entry) && part.entry === '';
      return [name, { entry: isUniqueName ? name : `${describePart(part)} ${name}`, within: [] }];
    });
  }
  if (list.every((entry) => typeof entry === 'object' && entry !== null)) {
    return split('unnamed', (entry) => [fingerprint(isComparison(entry) ? [entry.fact, entry.operator] : entry), {}]);
  }
  const isSet = list.every((entry) => typeof entry === 'string') || SETS_OF_NUMBERS.has(part.name);
  return isSet ? split('set', (entry) => [fingerprint(entry), {}]) : undefined;
}

const entryOrFileName = ({ entry, file }: Part): string => entry || file.replace(/^.*\/|\.json$/g, '');

/** Splits a value into its parts. Undefined for a value that is only merged as a whole. */
export function splitPart(part: Part): Split | undefined {
  const { value, name, within } = part;
  if (isRecord(value)) return splitRecord(part, value);
  const isCell = name === 'value' || within.at(-2) === 'where';
  return isList(value) && !isCell ? splitList(part, value) : undefined;
}

/** The places of an entry's main figure. A description omits them, since the entry's name says enough. */
const MAIN_FIGURE_PLACES = new Set(['require.all[0]', 'require.all[0].value', 'value', 'result']);

/** Describes a place by its rule or product, such as "CHE40 row 19 at 300 r/min". */
export function describePart({ file, entry, row, within, table }: Part): string {
  const [first, second] = within;
  const steps = within.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
  let detail = steps.replace(/^\./, '');
  if (table && first === 'kw' && second !== undefined) detail = `at ${second} r/min`;
  else if (table && first === 'where') detail = second === undefined ? '(its conditions)' : `(its ${second})`;
  else if (entry !== '' && MAIN_FIGURE_PLACES.has(detail)) detail = '';
  return [entry, row, detail].filter((words) => words !== '').join(' ') || file;
}

/** What stays the same in an entry when its condition is edited. It pairs the edited entry with the original. */
function pairingHintOf({ value }: Part): string {
  if (isComparison(value)) return fingerprint(value.fact);
  return fingerprint(
    isRecord(value) ? (value.code ?? value.words ?? value.result ?? value.value ?? value.expression) : value,
  );
}

/** The parts that `others` lacks, grouped by the last shared key before them. */
function unsharedRuns(parts: Parts, others: Parts): Map<string, [string, Part][]> {
  const found = new Map<string, [string, Part][]>();
  let anchor = '';
  for (const [key, part] of parts) {
    if (others.has(key)) anchor = key;
    else found.set(anchor, [...(found.get(anchor) ?? []), [key, part]]);
  }
  return found;
}

/**
 * Editing an entry's conditions changes its key. This gives a new entry the key of a removed one at the same position,
 * so that it counts as changed. Keys in `taken` stay as they are.
 */
export function alignEditedEntries(base: Parts, edited: Parts, taken: Parts = new Map()): Parts {
  const removed = unsharedRuns(base, edited);
  const keys = new Map<string, string>();
  for (const [anchor, added] of unsharedRuns(edited, base)) {
    const unpaired = [...(removed.get(anchor) ?? [])];
    const oneForOne = unpaired.length === added.length;
    for (const [key, part] of added) {
      const index = oneForOne ? 0 : unpaired.findIndex(([, old]) => pairingHintOf(old) === pairingHintOf(part));
      const [oldKey] = (index < 0 ? undefined : unpaired.splice(index, 1)[0]) ?? [];
      if (oldKey !== undefined && !taken.has(key)) keys.set(key, oldKey);
    }
  }
  return new Map([...edited].map(([key, part]) => [keys.get(key) ?? key, part]));
}
