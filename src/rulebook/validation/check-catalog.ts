import { foldName } from '../../common/quantities/names.js';
import { findSuspects, type Suspect } from '../ratings/find-suspects.js';
import type { Catalog } from '../catalog/catalog.js';
import type { Declarations } from '../topics/declarations.js';
import { RULEBOOK_LIMITS } from '../limits.js';
import { inFile, placed, problem, problemIf, within, type Place, type Problem } from '../problem.js';
import type { RatingTable } from '../schemas/catalog.js';
import { filesIn, fixedFile, isOwnRange, type Files } from '../schemas/files.js';
import { checkChains, checkColumns } from './check-chains.js';
import { checkKeyways } from './check-keyways.js';
import { checkName, checkUnique } from './check-names.js';

function checkTableName(name: string, rowsBy: RatingTable['rowsBy'], { tables }: Catalog, at: Place): Problem[] {
  const names = [...tables].filter(([, table]) => table.rowsBy === rowsBy).map(([tableName]) => tableName);
  return checkName(`rating table by ${rowsBy}`, name, names, within(at, 'ratingTable'));
}

function checkCouplings(files: Files, catalog: Catalog): Problem[] {
  const file = 'catalog/couplings.json';
  const { ratingTable, couplings } = fixedFile(files, file);
  if (couplings.length === 0) return checkColumns(files, 'couplings');
  if (ratingTable === undefined)
    return [problem(inFile(file, 'ratingTable'), 'Couplings need a rating table. Add one, and give its name here.')];
  const unknownTable = checkTableName(ratingTable, 'coupling', catalog, inFile(file));
  if (unknownTable.length > 0) return unknownTable;
  const labels = catalog.tables.get(ratingTable)?.rows.map(({ label }) => label) ?? [];
  const entries = placed(file, 'couplings', couplings);
  return [
    ...checkUnique('id', entries, ({ id }) => id),
    ...checkColumns(files, 'couplings'),
    ...entries.flatMap(({ id, at }) => problemIf(!labels.includes(id), at, `The rating table has no row "${id}".`)),
    ...entries.flatMap(({ minBoreMm, maxBoreMm, at }) =>
      problemIf(minBoreMm > maxBoreMm, at, 'The smallest bore exceeds the largest.'),
    ),
  ];
}

/** The likely misprints of a table, except the cells that it lists as confirmed. */
export function unconfirmedSuspects(table: Omit<RatingTable, 'source'>, files: Files): Suspect[] {
  const isConfirmed = ({ row, speedRpm, value }: Suspect): boolean =>
    (table.confirmed ?? []).some((cell) => cell.row === row && cell.speedRpm === speedRpm && cell.value === value);
  const { settings } = fixedFile(files, 'catalog/rating-check.json');
  return findSuspects(table, settings).filter((suspect) => !isConfirmed(suspect));
}

function checkTable(file: string, table: RatingTable, files: Files): Problem[] {
  const at = inFile(file);
  const unlabelled = placed(file, 'rows', table.rows).filter(({ label }) => !/^[1-9]\d*$/.test(label));
  if (table.rowsBy === 'teeth' && unlabelled.length > 0)
    return unlabelled.map((row) => problem(row.at, `"${row.label}" is not a tooth count.`));
  return unconfirmedSuspects(table, files).map(({ row, speedRpm, message }) => {
    const index = table.rows.findIndex(({ label }) => label === row);
    const column = table.speedsRpm.indexOf(speedRpm ?? NaN);
    if (index < 0) return problem(column < 0 ? at : within(at, 'speedsRpm', column), message);
    return problem(column < 0 ? within(at, 'rows', index) : within(at, 'rows', index, 'kw', column), message);
  });
}

function checkCandidateCount({ chains }: Catalog, { topics }: Declarations): Problem[] {
  const { from = 0, to = 0 } = topics.find(({ search }) => search)?.search?.smallTeeth ?? {};
  const count = (to - from + 1) * chains.reduce((sum, { maxStrands }) => sum + maxStrands, 0);
  const message = `Chains, strands and tooth counts make ${count} candidates, and ${RULEBOOK_LIMITS.candidates} is the limit.`;
  return problemIf(count > RULEBOOK_LIMITS.candidates, inFile('catalog/chains.json', 'chains'), message);
}

/** A chain of any size may be added later, and the rules could not judge it without a stock bore. */
function checkStockBoreFallback({ sprockets }: Catalog, { coreFacts }: Declarations): Problem[] {
  const isRead = coreFacts.some(({ role }) => role === 'smallStockBore' || role === 'largeStockBore');
  const message = 'The rules read stock bores, so this file needs "unlistedStockBore" for a size that is not listed.';
  return problemIf(isRead && !sprockets.unlistedStockBore, inFile('catalog/sprockets.json'), message);
}

/** An own range starts without products, and need never have couplings. */
function checkNotEmpty(files: Files, { chains, couplings }: Catalog): Problem[] {
  const message = 'This list is empty. Only an own range may have none: set "catalog": "own" in rules/rulebook.json.';
  return Object.entries({ chains, couplings: couplings.couplings }).flatMap(([list, products]) =>
    problemIf(products.length === 0 && !isOwnRange(files), inFile(`catalog/${list}.json`, list), message),
  );
}

/** Checks the references between catalog files, and searches the rating tables for misprints. */
export function checkCatalog(files: Files, catalog: Catalog, drive: Declarations): Problem[] {
  const chains = placed('catalog/chains.json', 'chains', catalog.chains);
  const machines = placed('catalog/machines.json', 'machines', catalog.machines.machines);
  const overrides = placed('catalog/sprockets.json', 'boreOverrides', catalog.sprockets.boreOverrides);
  const stockBores = placed('catalog/sprockets.json', 'stockBores', catalog.sprockets.stockBores ?? []);
  const loads = (drive.facts.get('load')?.values ?? []).map(String);
  return [
    ...checkNotEmpty(files, catalog),
    ...checkChains(files, catalog),
    ...chains.flatMap(({ ratingTable: name, at }) => (name ? checkTableName(name, 'teeth', catalog, at) : [])),
    ...checkCandidateCount(catalog, drive),
    ...checkUnique('sprocket', overrides, ({ chain, teeth }) => `${chain}, ${teeth} teeth`),
    ...checkUnique('stock bore', stockBores, (row) => `${row.toothForm} size ${row.size}, from ${row.fromTeeth} teeth`),
    ...checkStockBoreFallback(catalog, drive),
    ...checkUnique('machine', machines, ({ name }) => foldName(name)),
    ...machines.flatMap(({ load, at }) => checkName('load', load, loads, within(at, 'load'))),
    ...checkCouplings(files, catalog),
    ...checkKeyways(catalog),
    ...filesIn(files, 'catalog/ratings/').flatMap(({ path, content }) => checkTable(path, content, files)),
  ];
}
