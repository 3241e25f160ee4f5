/** Gives things of the shipped rulebook other names, wherever a name stands. */
import { isList, isRecord } from '../../../rulebook/merging/json.js';
import { folderOf } from '../../../rulebook/merging/spread.js';
import { fillIn } from '../../../rulebook/placeholders.js';
import type { Files } from '../../../rulebook/schemas/files.js';
import { factOfInput, FOLDER_OF_COLUMNS, RATINGS, shippedName, type Name } from './names.js';

type Json = Record<string, unknown>;
type Space = Name['space'];

/** Members that hold a name, or a list of names. */
const HOLDS = new Map<string, Space>([
  ...['fact', 'override', 'startFrom', 'largeSprocketsWithin', 'columns'].map((member) => [member, 'fact'] as const),
  ...['field', 'fields', 'with', 'without'].map((member) => [member, 'input'] as const),
  ...['chartStopsAt', 'rejects', 'findings'].map((member) => [member, 'check'] as const),
  ...['source', 'ref'].map((member) => [member, 'source'] as const),
  ['series', 'series'],
  ['chain', 'chain'],
  ['ratingTable', 'rating table'],
]);

/** Lists whose entries have an `id`, and may be `like` another. */
const LISTS = new Map<string, Space>([
  ['checks', 'check'],
  ['sources', 'source'],
  ['series', 'series'],
  ['chains', 'chain'],
]);

/** Objects whose members are named after something. */
const KEYED_BY = new Map<string, Space>([
  ['duty', 'input'],
  ['facts', 'fact'],
  ['attested', 'source'],
  ['phrases', 'check'],
  ...['chains', 'couplings', 'sources'].map((holder) => [holder, 'fact'] as const),
]);

/** Their headings are those of lists of drives. */
const WORDS = 'catalog/words/';

const ARITHMETIC = new Set(['expression', 'figure', 'atLeast', 'atMost']);
const WORDINGS = new Set(['message', 'advice', 'whenMissing']);

/** Scenarios and the guard stand apart from the rules that they speak of. */
function folderWithin(holder: string, { kind, of }: Json, outer: string): string {
  const subject = holder === 'scenarios' ? kind : holder === 'ranges' || holder === 'invariants' ? of : undefined;
  if (typeof subject !== 'string') return outer;
  return subject.startsWith('coupling') ? 'rules/coupling/' : 'rules/drive/';
}

export function renamed(files: Files, names: readonly Name[]): Files {
  if (names.length === 0) return files;
  const rename = (space: Space, folder: string, value: unknown): unknown => {
    if (isList(value)) return value.map((one) => (isRecord(one) ? one : rename(space, folder, one)));
    const found = names.find((one) => one.space === space && one.name === value && [folder, ''].includes(one.folder));
    return found ? shippedName(found) : value;
  };
  const inArithmetic = (text: string, folder: string): string =>
    text.replace(/\b[a-z]\w*/gi, (word) => String(rename('fact', folder, word)));

  /** A value that is compared with a fact may be the id of a series or of a chain. */
  const asValueOf = (fact: unknown, value: unknown): unknown =>
    fact === 'series' || fact === 'chain' ? rename(fact, '', value) : value;

  const renameRow = (row: unknown[], columns: readonly unknown[], folder: string): unknown[] =>
    row.map((cell, at) => {
      if (at > columns.length) return rename('source', '', cell);
      const [, sign, rest = ''] = (typeof cell === 'string' && /^([<>=!≤≥≠]+\s*)(.*)$/s.exec(cell)) || [];
      return sign === undefined
        ? asValueOf(columns[at], cell)
        : sign + inArithmetic(String(asValueOf(columns[at], rest)), folder);
    });

  const renameMember = (record: Json, holder: string, member: string, folder: string): unknown => {
    const value = record[member];
    if (member === 'with' && holder !== 'idle') return value;
    const own = member === 'id' || member === 'like' ? LISTS.get(holder) : HOLDS.get(member);
    const space =
      member === 'of' && holder === 'coreFacts'
        ? record.role === 'given'
          ? 'input'
          : 'fact'
        : holder === 'sources' && !('id' in record)
          ? 'source'
          : own;
    if (space) return rename(space, folder, value);
    if (member === 'value' || member === 'order') return asValueOf(record.fact ?? record.field, value);
    const { columns } = record;
    if (member === 'rows' && isList(value) && isList(columns))
      return value.map((row) => renameRow(row as unknown[], columns, folder));
    if (typeof value !== 'string') return value;
    if (ARITHMETIC.has(member)) return inArithmetic(value, folder);
    return WORDINGS.has(member) ? fillIn(value, (fact) => `{${String(rename('fact', folder, fact))}}`) : value;
  };

  const walk = (value: unknown, holder: string, outer: string): unknown => {
    if (isList(value)) return value.map((item) => walk(item, holder, outer));
    if (!isRecord(value)) return value;
    const folder = folderWithin(holder, value, outer);
    // An input that does not name its fact would take it along, or leave it behind.
    const parted =
      holder === 'inputs' &&
      (rename('input', folder, value.field) !== value.field ||
        rename('fact', folder, factOfInput(value)) !== factOfInput(value));
    const record = parted ? { ...value, fact: factOfInput(value) } : value;
    const keys = KEYED_BY.get(holder);
    return Object.fromEntries(
      Object.keys(record).map((member) => [
        keys ? String(rename(keys, folder, member)) : member,
        walk(renameMember(record, holder, member, folder), member, folder),
      ]),
    );
  };

  return Object.fromEntries(
    Object.entries(files).map(([file, content]) => [
      file.startsWith(RATINGS)
        ? `${RATINGS}${String(rename('rating table', '', file.slice(RATINGS.length, -'.json'.length)))}.json`
        : file,
      walk(content, '', file.startsWith(WORDS) ? 'rules/drive/' : (FOLDER_OF_COLUMNS.get(file) ?? folderOf(file))),
    ]),
  );
}
