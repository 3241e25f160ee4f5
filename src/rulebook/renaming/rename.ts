/** Renames items of a rulebook, together with every reference to them. */
import { baseName, isRatingTable, isTranslationFile } from '../editing/paths.js';
import { translationsIn } from '../editing/translations.js';
import { isList, isRecord } from '../merging/json.js';
import { folderOf } from '../merging/rule-index.js';
import { fillPlaceholders } from '../../common/messages/placeholders.js';
import type { Files } from '../schemas/files.js';
import { factOfInput, FOLDER_OF_COLUMNS, RATINGS_FOLDER, type Json, type DeclaredName } from './names.js';
import { renameTranslations } from './rename-translations.js';

type Space = DeclaredName['space'];

/** The namespace of each JSON member whose value is a name or a list of names. */
const SPACE_OF_VALUE = new Map<string, Space>([
  ...['fact', 'override', 'startFrom', 'largeSprocketsWithin', 'columns'].map((member) => [member, 'fact'] as const),
  ...['field', 'fields', 'without'].map((member) => [member, 'input'] as const),
  ...['chartStopsAt', 'rejects', 'findings', 'passes'].map((member) => [member, 'check'] as const),
  ...['source', 'ref'].map((member) => [member, 'source'] as const),
  ['series', 'series'],
  ['chain', 'chain'],
  ['ratingTable', 'rating table'],
]);

/** The namespace of `of` and `with`, by the list whose entries have them. Elsewhere they hold no names. */
const SPACE_OF_COMPANIONS = new Map<string, Space>([
  ['inputs', 'input'],
  ['idle', 'input'],
  ['worstOf', 'fact'],
]);

/** The namespace of each list whose entries have an `id`, and may be `like` another entry. */
const SPACE_OF_IDS = new Map<string, Space>([
  ['checks', 'check'],
  ['sources', 'source'],
  ['series', 'series'],
  ['chains', 'chain'],
]);

/** The namespace of each object whose keys are names. */
const SPACE_OF_KEYS = new Map<string, Space>([
  ['duty', 'input'],
  ['facts', 'fact'],
  ['attested', 'source'],
  ['phrases', 'check'],
  ...['chains', 'couplings', 'sources'].map((parent) => [parent, 'fact'] as const),
]);

/** Word files name the columns of drive lists, so their fields are the drive's inputs. */
const WORDS_FOLDER = 'catalog/words/';

const EXPRESSION_MEMBERS = new Set(['expression', 'figure', 'atLeast', 'atMost']);
const MESSAGE_MEMBERS = new Set(['message', 'advice', 'whenMissing']);

/** Scenarios and the guard's entries lie outside the folders of rules, and name their subject instead. */
function folderWithin(parent: string, { kind, of }: Json, outer: string): string {
  const subject = parent === 'scenarios' ? kind : parent === 'ranges' || parent === 'invariants' ? of : undefined;
  if (typeof subject !== 'string') return outer;
  return subject.startsWith('coupling') ? 'rules/coupling/' : 'rules/drive/';
}

function spaceOfMember(record: Json, parent: string, member: string): Space | undefined {
  if (member === 'of' && parent === 'coreFacts') return record.role === 'given' ? 'input' : 'fact';
  if (member === 'of' || member === 'with') return SPACE_OF_COMPANIONS.get(parent);
  if (parent === 'sources' && !('id' in record)) return 'source';
  return member === 'id' || member === 'like' ? SPACE_OF_IDS.get(parent) : SPACE_OF_VALUE.get(member);
}

export type Rename = DeclaredName & { readonly newName: string };

export function withRenames(files: Files, names: readonly Rename[]): Files {
  const rename = (space: Space, folder: string, value: unknown): unknown => {
    if (isList(value)) return value.map((item) => (isRecord(item) ? item : rename(space, folder, item)));
    const match = names.find(
      (item) => item.space === space && item.name === value && [folder, ''].includes(item.folder),
    );
    return match?.newName ?? value;
  };
  const renameInExpression = (text: string, folder: string): string =>
    text.replace(/\b[a-z]\w*/gi, (word) => String(rename('fact', folder, word)));

  /** A value that is compared with a fact may be the id of a series or of a chain. */
  const renameValueOf = (fact: unknown, value: unknown): unknown =>
    fact === 'series' || fact === 'chain' ? rename(fact, '', value) : value;

  const renameRow = (row: unknown[], columns: readonly unknown[], folder: string): unknown[] =>
    row.map((cell, index) => {
      if (index > columns.length) return rename('source', '', cell);
      const [, sign, rest = ''] = (typeof cell === 'string' && /^([<>=!≤≥≠]+\s*)(.*)$/s.exec(cell)) || [];
      return sign === undefined
        ? renameValueOf(columns[index], cell)
        : sign + renameInExpression(String(renameValueOf(columns[index], rest)), folder);
    });

  const successors = new Map<string, Set<string>>();
  const renameMember = (record: Json, parent: string, member: string, folder: string): unknown => {
    const value = record[member];
    const space = spaceOfMember(record, parent, member);
    if (space) return rename(space, folder, value);
    if (member === 'value' || member === 'order') return renameValueOf(record.fact ?? record.field, value);
    const { columns } = record;
    if (member === 'rows' && isList(value) && isList(columns))
      return value.map((row) => renameRow(row as unknown[], columns, folder));
    if (typeof value !== 'string') return value;
    if (EXPRESSION_MEMBERS.has(member)) return renameInExpression(value, folder);
    if (!MESSAGE_MEMBERS.has(member)) return value;
    const renamed = fillPlaceholders(value, (fact) => `{${String(rename('fact', folder, fact))}}`);
    successors.set(value, new Set(successors.get(value)).add(renamed));
    return renamed;
  };

  const walk = (value: unknown, parent: string, outer: string): unknown => {
    if (isList(value)) return value.map((item) => walk(item, parent, outer));
    if (!isRecord(value)) return value;
    const folder = folderWithin(parent, value, outer);
    // An input's fact defaults to its field. If only one of them is renamed, the fact must be written out.
    const needsFact =
      parent === 'inputs' &&
      (rename('input', folder, value.field) !== value.field ||
        rename('fact', folder, factOfInput(value)) !== factOfInput(value));
    const record = needsFact ? { ...value, fact: factOfInput(value) } : value;
    const keys = SPACE_OF_KEYS.get(parent);
    return Object.fromEntries(
      Object.keys(record).map((member) => [
        keys ? String(rename(keys, folder, member)) : member,
        // A list in a duty holds load cases, whose keys are inputs too.
        walk(
          renameMember(record, parent, member, folder),
          parent === 'duty' && isList(record[member]) ? parent : member,
          folder,
        ),
      ]),
    );
  };

  const renameFile = (file: string): string =>
    isRatingTable(file) ? `${RATINGS_FOLDER}${String(rename('rating table', '', baseName(file)))}.json` : file;
  const scopeOf = (file: string): string =>
    file.startsWith(WORDS_FOLDER) ? 'rules/drive/' : (FOLDER_OF_COLUMNS.get(file) ?? folderOf(file));
  const renamed = Object.entries(files).map(
    ([file, json]) => [renameFile(file), isTranslationFile(file) ? json : walk(json, '', scopeOf(file))] as const,
  );
  const renameName = (space: Space, folder: string, name: string): string => String(rename(space, folder, name));
  const withTranslations = (file: string, json: unknown): unknown =>
    isTranslationFile(file)
      ? { ...(json as Json), texts: renameTranslations(translationsIn(files, file), successors, renameName) }
      : json;
  return Object.fromEntries(renamed.map(([file, json]) => [file, withTranslations(file, json)]));
}
