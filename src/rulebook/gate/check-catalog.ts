import { foldName } from '../../quantities/names.js';
import { findSuspects, type Suspect } from '../../ratings/suspects.js';
import type { Catalog, CatalogChain } from '../catalog.js';
import type { Declarations } from '../declarations.js';
import { isRecord } from '../document.js';
import { problem, within, type Place, type Problem } from '../problem.js';
import type { ChainSources, RatingTable } from '../schemas/catalog.js';
import { filesIn, fixedFile, type Files } from '../schemas/files.js';
import { checkName, checkUnique } from './check-condition.js';
import { RULEBOOK_LIMITS } from './check-shape.js';

function placed<T>(file: string, list: string, items: readonly T[]): (T & { at: Place })[] {
  return items.map((item, index) => ({ ...item, at: { file, place: `${list}[${index}]` } }));
}

/** Wherever an object has a `ref` and a `standing`, it is a source. */
function checkSources(value: unknown, ids: readonly string[], at: Place): Problem[] {
  if (Array.isArray(value)) return value.flatMap((item, index) => checkSources(item, ids, within(at, index)));
  if (!isRecord(value)) return [];
  if (typeof value.ref === 'string' && 'standing' in value)
    return checkName('source', value.ref, ids, within(at, 'ref'));
  return Object.entries(value).flatMap(([key, member]) => checkSources(member, ids, within(at, key)));
}

function checkTableName(name: string, rowsBy: RatingTable['rowsBy'], { tables }: Catalog, at: Place): Problem[] {
  const names = [...tables].filter(([, table]) => table.rowsBy === rowsBy).map(([tableName]) => tableName);
  return checkName(`rating table by ${rowsBy}`, name, names, within(at, 'ratingTable'));
}

function checkChain(chain: CatalogChain & { at: Place }, catalog: Catalog): Problem[] {
  const { at, ratingTable, allowableTensionKn, minTensileKn } = chain;
  const seriesIds = catalog.series.map(({ id }) => id);
  if (!seriesIds.includes(chain.series)) return checkName('series', chain.series, seriesIds, within(at, 'series'));
  const figures: Record<keyof ChainSources, unknown> = {
    dimensions: chain.pitchMm,
    strands: chain.maxStrands,
    allowableTension: allowableTensionKn,
    ratingFormula: chain.ratingFormula,
    lubrication: chain.dripUpToMPerMin ?? chain.bathUpToMPerMin,
  };
  const faults = [
    ratingTable !== undefined && chain.ratingFormula && 'A chain has a rating table or a rating formula, not both.',
    (allowableTensionKn ?? 0) >= (minTensileKn ?? Infinity) && 'The allowable tension is not below the breaking load.',
    (chain.dripUpToMPerMin ?? 0) > (chain.bathUpToMPerMin ?? Infinity) &&
      'The drip limit lies above the oil-bath limit.',
    ...Object.entries(figures).map(
      ([name, figure]) =>
        figure !== undefined &&
        !(name in chain.sources) &&
        `Neither the chain nor its series has "${name}" in its sources.`,
    ),
  ];
  return [
    ...faults.filter((fault) => typeof fault === 'string').map((fault) => problem(at, fault)),
    ...(ratingTable === undefined ? [] : checkTableName(ratingTable, 'teeth', catalog, at)),
  ];
}

function checkCouplings(catalog: Catalog): Problem[] {
  const { ratingTable, couplings } = catalog.couplings;
  const file = 'catalog/couplings.json';
  const unknownTable = checkTableName(ratingTable, 'coupling', catalog, { file, place: '' });
  if (unknownTable.length > 0) return unknownTable;
  const labels = catalog.tables.get(ratingTable)?.rows.map(({ label }) => label) ?? [];
  const listed = placed(file, 'couplings', couplings);
  return [
    ...checkUnique('id', listed, ({ id }) => id),
    ...listed
      .filter(({ id }) => !labels.includes(id))
      .map(({ id, at }) => problem(at, `The rating table has no row "${id}".`)),
    ...listed
      .filter((one) => one.minBoreMm > one.maxBoreMm)
      .map(({ at }) => problem(at, 'The smallest bore exceeds the largest.')),
  ];
}

/** The likely misprints of a table, less the cells that it lists as confirmed. */
export function suspectsIn(table: Omit<RatingTable, 'source'>, files: Files): Suspect[] {
  const confirmed = ({ row, speedRpm, value }: Suspect): boolean =>
    (table.confirmed ?? []).some((cell) => cell.row === row && cell.speedRpm === speedRpm && cell.value === value);
  return findSuspects(table, fixedFile(files, 'catalog/rating-check.json').settings).filter((one) => !confirmed(one));
}

function checkTable(file: string, table: RatingTable, files: Files): Problem[] {
  const at = { file, place: '' };
  const unlabelled = placed(file, 'rows', table.rows).filter(
    ({ label }) => table.rowsBy === 'teeth' && !/^[1-9]\d*$/.test(label),
  );
  if (unlabelled.length > 0) return unlabelled.map((row) => problem(row.at, `"${row.label}" is not a tooth count.`));
  return suspectsIn(table, files).map(({ row, speedRpm, message }) => {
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
  return count > RULEBOOK_LIMITS.candidates ? [{ file: 'catalog/chains.json', place: 'chains', message }] : [];
}

/** The catalog's references, and its rating tables' own shape. */
export function checkCatalog(files: Files, catalog: Catalog, drive: Declarations): Problem[] {
  const chains = placed('catalog/chains.json', 'chains', catalog.chains);
  const machines = placed('catalog/machines.json', 'machines', catalog.machines.machines);
  const overrides = placed('catalog/sprockets.json', 'boreOverrides', catalog.sprockets.boreOverrides);
  const sources = placed('catalog/sources.json', 'sources', fixedFile(files, 'catalog/sources.json').sources);
  const [chainIds, sourceIds] = [chains.map(({ id }) => id), sources.map(({ id }) => id)];
  const loads = (drive.facts.get('load')?.values ?? []).map(String);
  return [
    ...checkUnique('id', sources, ({ id }) => id),
    ...Object.entries(files).flatMap(([file, content]) => checkSources(content, sourceIds, { file, place: '' })),
    ...checkUnique('id', placed('catalog/chains.json', 'series', catalog.series), ({ id }) => id),
    ...checkUnique('id', chains, ({ id }) => id.toUpperCase()),
    ...chains.flatMap((chain) => checkChain(chain, catalog)),
    ...checkCandidateCount(catalog, drive),
    ...overrides.flatMap(({ chain, at }) => checkName('chain', chain, chainIds, within(at, 'chain'))),
    ...checkUnique('sprocket', overrides, ({ chain, teeth }) => `${chain}, ${teeth} teeth`),
    ...checkUnique('machine', machines, ({ name }) => foldName(name)),
    ...machines.flatMap(({ load, at }) => checkName('load', load, loads, within(at, 'load'))),
    ...checkCouplings(catalog),
    ...filesIn(files, 'catalog/ratings/').flatMap(({ path, content }) => checkTable(path, content, files)),
  ];
}
