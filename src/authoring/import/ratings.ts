/** Imports rating tables, after comparing each with the table that it replaces. */
import { isDeepStrictEqual } from 'node:util';
import { didYouMean } from '../../common/quantities/names.js';
import { quote } from '../../common/quantities/quote.js';
import { Refusal } from '../../common/refusal.js';
import { ratingFileOf, valueAt, withValue } from '../../rulebook/editing/paths.js';
import { isRecord } from '../../rulebook/merging/json.js';
import { compareGrids, describeGrid, isSameTable, looksTransposed } from '../../rulebook/ratings/compare.js';
import type { TableComparison } from '../../rulebook/ratings/compare.js';
import type { RatingGrid } from '../../rulebook/ratings/grid.js';
import { cellOfRating, type RatingsInFile } from '../../rulebook/ratings/rating-file.js';
import { refuseRecords } from '../../rulebook/records/read-records.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { RatingTable } from '../../rulebook/schemas/catalog.js';
import { Id } from '../../rulebook/schemas/common.js';
import { fixedFile, type Files } from '../../rulebook/schemas/files.js';
import { keyOfSubstance } from '../guard/digests.js';
import { ChainFinder } from './chain-finder.js';
import type { CatalogEdit, ImportContext } from './plan.js';
import { publicationOf, SOURCE_ADVICE, type ImportSource } from './source.js';

/** Compares an imported table with the rulebook's table of that name, and asks about likely mistakes. */
export function compareImport(
  grid: RatingGrid,
  name: string | undefined,
  rulebook: Rulebook | undefined,
  newUser?: string,
): TableComparison {
  const summary = [`The file has ${describeGrid(grid)}.`];
  const questions = looksTransposed(grid)
    ? ['Its rows look like speeds and its columns like teeth. Speeds go across, and teeth go down.']
    : [];
  if (name === undefined || rulebook === undefined) return { summary, questions };

  const { tables, chains, couplings } = rulebook.catalog;
  const old = tables.get(name);
  const duplicate = [...tables].find(([other, table]) => other !== name && isSameTable(grid, table))?.[0];
  if (duplicate && !(old && isSameTable(grid, old)))
    (old ? questions : summary).push(`Its ratings are those of the table ${duplicate}.`);
  if (old) {
    const { tolerancePercent } = fixedFile(rulebook.document.files, 'catalog/rating-check.json').settings;
    const compared = compareGrids(grid, old, tolerancePercent);
    summary.push(...compared.summary);
    questions.push(...compared.questions);
  } else summary.push(`There is no table ${name} yet.${didYouMean(name, [...tables.keys()])}`);
  const users = chains.filter(({ id, ratingTable }) => ratingTable === name || id === newUser).map(({ id }) => id);
  if (couplings.ratingTable === name) users.push('the couplings');
  const advice =
    grid.rowsBy === 'teeth'
      ? `Name its chain, as in --map "every row=chain:50", or set "ratingTable": "${name}" in catalog/chains.json.`
      : `Set "ratingTable": "${name}" in catalog/couplings.json, unless the couplings are still to be imported.`;
  summary.push(users.length > 0 ? `It rates ${users.join(', ')}.` : `No chain or coupling uses this table. ${advice}`);
  return { summary, questions };
}

/** Builds the table's file. Changed ratings count as assumed, unless the user states their standing. */
export function importedTable(
  grid: RatingGrid,
  name: string,
  files: Files,
  { source, standing }: ImportSource = {},
): Partial<RatingTable> {
  const old = (files[ratingFileOf(name)] ?? {}) as Partial<RatingTable>;
  const { confirmed: before = [], ...otherMembers } = old;
  const confirmed = before.filter(
    ({ row, speedRpm, value }) =>
      grid.rows.find(({ label }) => label === row)?.kw[grid.speedsRpm.indexOf(speedRpm)] === value,
  );
  const table = { ...otherMembers, ...grid, ...(confirmed.length > 0 && { confirmed }) };
  const cited = source ?? old.source;
  if (cited === undefined || (isDeepStrictEqual(table, old) && !source && !standing)) return table;
  const note = 'The table was imported, and has not been compared with the source that it names.';
  const ref = publicationOf(files, cited);
  return { ...table, source: standing ? { ref, standing } : { ref, standing: 'assumed', note } };
}

interface NamedTable extends RatingsInFile {
  readonly name: string;
  /** The id of the chain that is to be rated by it. */
  readonly user?: string;
  readonly question?: string;
}

/** Names a table as the user says, or else after its chain. A table that other chains share is left to them. */
function nameTable(table: RatingsInFile, given: string | undefined, rulebook: Rulebook | undefined): NamedTable {
  const { chain, grid } = table;
  if (!chain) {
    const name = given ?? (grid.rowsBy === 'coupling' ? (rulebook?.catalog.couplings.ratingTable ?? 'couplings') : '');
    if (name !== '') return { ...table, name };
    throw new Refusal('invalid', 'Name the table with --table, or its chain with --map "every row=chain:50".');
  }
  if (!rulebook) throw new Refusal('invalid', 'The rulebook has problems, so name the table with --table alone.');
  const finder = new ChainFinder(rulebook.catalog);
  const found = finder.find(chain);
  const refuse = (message: string): Refusal =>
    refuseRecords('The chain is not clear.', [{ field: chain.place, message }]);
  if ('error' in found) throw refuse(found.error.message);
  if (found.value === undefined) {
    const name = given ?? finder.newId(chain);
    if (!new RegExp(String(Id.pattern)).test(name)) throw refuse(finder.unknown(chain));
    const question = `${finder.unknown(chain)} Its ratings become the table ${name}, for a chain that is imported later.`;
    return { ...table, name, question };
  }
  const { id, ratingTable } = found.value;
  const usersOf = (name?: string): string[] =>
    rulebook.catalog.chains.flatMap((other) => (other.id !== id && other.ratingTable === name ? other.id : []));
  const isOwn = ratingTable !== undefined && (ratingTable === id || usersOf(ratingTable).length === 0);
  return { ...table, name: given ?? (isOwn ? ratingTable : id), user: id };
}

/** Has a chain rated by the table, in place of its formula or its other table. */
function withUser(files: Files, { name, user }: NamedTable): Files {
  const chains = valueAt(files, ['catalog/chains.json', 'chains']) as { id: string; ratingFormula?: unknown }[];
  const index = user === undefined ? -1 : chains.findIndex(({ id }) => id === user);
  const { ratingFormula, ...chain } = chains[index] ?? {};
  return index < 0
    ? files
    : withValue(files, ['catalog/chains.json', 'chains', index], { ...chain, ratingTable: name });
}

export function editRatings(
  tables: readonly RatingsInFile[],
  given: string | undefined,
  { files: original, before, from }: ImportContext,
): CatalogEdit {
  if (given !== undefined && tables.length > 1)
    throw new Refusal('invalid', `The file has the ratings of ${tables.length} chains, so leave out --table.`);
  const named = tables.map((table) => nameTable(table, given, before));
  let files = original;
  const [summary, questions] = [[] as string[], [] as CatalogEdit['questions'][number][]];
  for (const table of named) {
    const { name, grid, chain, user } = table;
    const old = original[ratingFileOf(name)];
    if (named.find((other) => other.name === name) !== table) {
      const message = `${quote(chain?.name ?? name)} is ${user ?? name}, which earlier rows rate under another name.`;
      throw refuseRecords('The chain is not clear.', [{ field: chain?.place ?? name, message }]);
    }
    if (!isRecord(old) && from.source === undefined) {
      const hint = didYouMean(name, [...(before?.catalog.tables.keys() ?? [])]);
      throw new Refusal('invalid', `A new table needs ${SOURCE_ADVICE}${hint}`);
    }
    const compared = compareImport(grid, name, before, user);
    const about = (text: string): string => (named.length > 1 ? `${name}: ${text}` : text);
    summary.push(...compared.summary.map(about));
    // Each of these questions is about the two tables as a whole.
    const figuresOf = (each: unknown): unknown[] => ['speedsRpm', 'rows'].map((member) => valueAt(each, [member]));
    const key = keyOfSubstance({ code: 'rating-import', name, was: figuresOf(old), is: figuresOf(grid) });
    const messages = [...compared.questions.map(about), ...(table.question ? [table.question] : [])];
    questions.push(...messages.map((message) => ({ key, message })));
    files = withUser({ ...files, [ratingFileOf(name)]: importedTable(grid, name, files, from) }, table);
  }
  const tableIn = (file: string): NamedTable | undefined => named.find(({ name }) => ratingFileOf(name) === file);
  return {
    files,
    summary,
    questions,
    isImported: ({ file }) => tableIn(file) !== undefined,
    placeOf({ file, path = [] }) {
      const table = tableIn(file);
      return table && cellOfRating(table, path);
    },
  };
}
