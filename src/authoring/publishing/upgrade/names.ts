/** The names that a rulebook gives out, by the space in which each must be unique. */
import { isList, isRecord } from '../../../rulebook/merging/json.js';
import { folderOf, spread } from '../../../rulebook/merging/spread.js';
import type { Files } from '../../../rulebook/schemas/files.js';

export const CHAINS = 'catalog/chains.json';
export const RATINGS = 'catalog/ratings/';

/** A catalog's columns are facts of the rules that judge its products. */
export const FOLDER_OF_COLUMNS = new Map([
  [CHAINS, 'rules/drive/'],
  ['catalog/couplings.json', 'rules/coupling/'],
]);

export interface Name {
  readonly space: 'fact' | 'input' | 'check' | 'source' | 'series' | 'chain' | 'rating table';
  /** Each folder of rules has facts and inputs of its own. Empty for the other spaces. */
  readonly folder: string;
  readonly name: string;
}

export interface Declared extends Name {
  readonly entry: unknown;
}

type Json = Record<string, unknown>;

export function entriesIn(files: Files, file: string, list: string): Json[] {
  const content = files[file];
  return isRecord(content) && isList(content[list]) ? content[list].filter(isRecord) : [];
}

export const factOfInput = ({ fact, field }: Json): string =>
  typeof fact === 'string' ? fact : String(field).replace(/^.*\./, '');

export function namesIn(files: Files): Declared[] {
  const declare = (space: Name['space'], name: unknown, entry: unknown, folder = ''): Declared => ({
    space,
    folder,
    name: String(name),
    entry,
  });
  const ruleNames = [...spread(files).rules.values()].flatMap(({ file, member, listed, value }) => {
    if (!listed || !isRecord(value) || member === 'remedies' || member === 'scenarios') return [];
    if (member === 'checks') return [declare('check', value.id, value)];
    const fact = declare('fact', factOfInput(value), value, folderOf(file));
    return 'field' in value ? [declare('input', value.field, value, folderOf(file)), fact] : [fact];
  });
  return [
    ...ruleNames,
    ...[...FOLDER_OF_COLUMNS].flatMap(([file, folder]) =>
      entriesIn(files, file, 'columns').map((one) => declare('fact', one.fact, one, folder)),
    ),
    ...entriesIn(files, 'catalog/sources.json', 'sources').map((one) => declare('source', one.id, one)),
    ...entriesIn(files, CHAINS, 'series').map((one) => declare('series', one.id, one)),
    ...entriesIn(files, CHAINS, 'chains').map((one) => declare('chain', one.id, one)),
    ...Object.keys(files)
      .filter((file) => file.startsWith(RATINGS))
      .map((file) => declare('rating table', file.slice(RATINGS.length, -'.json'.length), files[file])),
  ];
}

/** What ours is called where the user has taken its name. */
export function shippedName({ space, name }: Name): string {
  return space === 'fact' || space === 'input'
    ? `shipped${name.charAt(0).toUpperCase()}${name.slice(1)}`
    : `shipped-${name}`;
}
