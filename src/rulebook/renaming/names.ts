/** Lists the names that a rulebook declares, each with the namespace in which it must be unique. */
import { isRatingTable, listAt } from '../editing/paths.js';
import { isRecord } from '../merging/json.js';
import { folderOf, indexRules } from '../merging/rule-index.js';
import type { Files } from '../schemas/files.js';

export const CHAINS_FILE = 'catalog/chains.json';
export const RATINGS_FOLDER = 'catalog/ratings/';

/** A catalog's columns are facts of the rules that judge its products. */
export const FOLDER_OF_COLUMNS = new Map([
  [CHAINS_FILE, 'rules/drive/'],
  ['catalog/couplings.json', 'rules/coupling/'],
]);

export interface DeclaredName {
  readonly space: 'fact' | 'input' | 'check' | 'source' | 'series' | 'chain' | 'rating table';
  /** Facts and inputs are scoped to their folder of rules. It is empty for the other namespaces. */
  readonly folder: string;
  readonly name: string;
  readonly entry: unknown;
}

export type Json = Record<string, unknown>;

export function entriesIn(files: Files, file: string, list: string): Json[] {
  return listAt(files, [file, list]).filter(isRecord);
}

export const factOfInput = ({ fact, field }: Json): string =>
  typeof fact === 'string' ? fact : String(field).replace(/^.*\./, '');

function declare(space: DeclaredName['space'], name: unknown, entry: unknown, folder = ''): DeclaredName {
  return { space, folder, name: String(name), entry };
}

export function namesIn(files: Files): DeclaredName[] {
  const ruleNames = [...indexRules(files).rules.values()].flatMap(({ file, member, listed, value }) => {
    if (!listed || !isRecord(value) || member === 'remedies' || member === 'scenarios') return [];
    if (member === 'checks') return [declare('check', value.id, value)];
    const fact = declare('fact', factOfInput(value), value, folderOf(file));
    return 'field' in value ? [declare('input', value.field, value, folderOf(file)), fact] : [fact];
  });
  return [
    ...ruleNames,
    ...[...FOLDER_OF_COLUMNS].flatMap(([file, folder]) =>
      entriesIn(files, file, 'columns').map((entry) => declare('fact', entry.fact, entry, folder)),
    ),
    ...entriesIn(files, 'catalog/sources.json', 'sources').map((entry) => declare('source', entry.id, entry)),
    ...entriesIn(files, CHAINS_FILE, 'series').map((entry) => declare('series', entry.id, entry)),
    ...entriesIn(files, CHAINS_FILE, 'chains').map((entry) => declare('chain', entry.id, entry)),
    ...Object.keys(files)
      .filter(isRatingTable)
      .map((file) => declare('rating table', file.slice(RATINGS_FOLDER.length, -'.json'.length), files[file])),
  ];
}
