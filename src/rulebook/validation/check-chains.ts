import { didYouMean, foldName } from '../../common/quantities/names.js';
import type { Catalog, CatalogChain } from '../catalog/catalog.js';
import { FIGURE_GROUPS } from '../catalog/chains.js';
import { withoutNamesakes } from '../catalog/custom-columns.js';
import { makersOf } from '../catalog/makers.js';
import { placed, problem, problemIf, within, type Place, type Placed, type Problem } from '../problem.js';
import { Chain, Coupling } from '../schemas/catalog.js';
import { fixedFile, type Files } from '../schemas/files.js';
import { lineageOf, STANDARD_SERIES } from '../catalog/inheritance.js';
import { checkLiteral } from './check-condition.js';
import { checkName, checkReserved, checkUnique } from './check-names.js';

const FILE = 'catalog/chains.json';

/** Checks that each extra member of a product is a declared column, and that no column has a reserved name. */
export function checkColumns(files: Files, list: 'chains' | 'couplings'): Problem[] {
  const file = `catalog/${list}.json` as const;
  const content = fixedFile(files, file);
  const { columns = [] } = content;
  const products: readonly object[] = 'chains' in content ? content.chains : content.couplings;
  const members = Object.keys(withoutNamesakes((list === 'chains' ? Chain : Coupling).properties, list, columns));
  const names = [...members, ...columns.map(({ fact }) => fact)];
  const checkMember = (name: string, value: unknown, at: Place): Problem[] => {
    if (members.includes(name)) return [];
    const column = columns.find(({ fact }) => fact === name);
    if (column) return checkLiteral(value as string, { ...column, name }, at);
    return [problem(at, `There is no such field.${didYouMean(name, names) || ' Declare it under "columns".'}`)];
  };
  const reserved = [...members, 'at', 'columns', 'sources', 'table', ...Object.keys(FIGURE_GROUPS)];
  return [
    ...checkReserved(placed(file, 'columns', columns), reserved),
    ...products.flatMap((product, index) =>
      Object.entries(product).flatMap(([name, value]) =>
        checkMember(name, value, { file, place: `${list}[${index}].${name}` }),
      ),
    ),
  ];
}

type Heir = { id: string; like?: string };

function checkLikes(what: string, entries: readonly Placed<Heir>[], standard: readonly Heir[] = []): Problem[] {
  const ancestors = [...entries, ...standard];
  const ids = ancestors.map(({ id }) => id);
  return entries.flatMap(({ id, like, at }) => {
    if (like === undefined) return [];
    const lineage = lineageOf(like, ancestors).map((ancestor) => ancestor.id);
    if (!lineage.includes(id)) return checkName(what, like, ids, within(at, 'like'));
    return [problem(within(at, 'like'), `These are like each other in a circle: ${[id, ...lineage].join(' → ')}.`)];
  });
}

function checkChain(chain: Placed<CatalogChain>, catalog: Catalog): Problem[] {
  const { at, allowableTensionKn = 0, minTensileKn = Infinity } = chain;
  const { dripUpToMPerMin = 0, bathUpToMPerMin = Infinity } = chain;
  const seriesIds = catalog.series.map(({ id }) => id);
  if (!seriesIds.includes(chain.series)) return checkName('series', chain.series, seriesIds, within(at, 'series'));
  const missing = (['size', 'pitchMm', 'maxStrands'] as const).filter((member) => !chain[member]);
  if (missing.length > 0) return missing.map((member) => problem(within(at, member), 'This is missing.'));
  const figures = new Map<string, unknown>(Object.entries(chain));
  const unsourced = Object.entries(FIGURE_GROUPS).filter(
    ([name, members]) => !(name in chain.sources) && members.some((member) => figures.get(member) !== undefined),
  );
  const ratedTwice = chain.ratingTable !== undefined && chain.ratingFormula !== undefined;
  const tensionMessage = `The allowable tension is not below the breaking load of ${minTensileKn} kN.`;
  return [
    ...problemIf(allowableTensionKn >= minTensileKn, within(at, 'allowableTensionKn'), tensionMessage),
    ...problemIf(ratedTwice, at, 'A chain has a rating table or a rating formula, not both.'),
    ...problemIf(dripUpToMPerMin > bathUpToMPerMin, at, 'The drip limit lies above the oil-bath limit.'),
    ...unsourced.map(([name]) => problem(at, `Neither the chain nor its series has "${name}" in its sources.`)),
  ];
}

export function checkChains(files: Files, catalog: Catalog): Problem[] {
  const content = fixedFile(files, FILE);
  const [series, chains] = [placed(FILE, 'series', catalog.series), placed(FILE, 'chains', catalog.chains)];
  const groups = [...Object.keys(FIGURE_GROUPS), ...catalog.chainColumns.map(({ fact }) => fact)];
  const nameProblems = [
    ...checkUnique('id', series, ({ id }) => id),
    ...checkUnique('id', chains, ({ id }) => id.toUpperCase()),
    ...checkLikes('series', series, STANDARD_SERIES),
    ...checkLikes('chain', chains),
    ...checkColumns(files, 'chains'),
    ...[...series, ...placed(FILE, 'chains', content.chains)].flatMap(({ sources = {}, at }) =>
      Object.keys(sources).flatMap((name) => checkName('kind of figure', name, groups, within(at, 'sources', name))),
    ),
  ];
  return nameProblems.length > 0 ? nameProblems : chains.flatMap((chain) => checkChain(chain, catalog));
}

/** One maker must not count as two, which would hide half of its products from a request. */
function findMakerSpellings({ series, couplings: { couplings } }: Catalog): Problem[] {
  const entries = [...placed(FILE, 'series', series), ...placed('catalog/couplings.json', 'couplings', couplings)];
  const makers = makersOf(entries);
  return entries.flatMap(({ maker = '', at }) => {
    const first = makers.find((other) => foldName(other) === foldName(maker)) ?? maker;
    return problemIf(first !== maker, within(at, 'maker'), `Elsewhere this maker is "${first}". Write it alike.`);
  });
}

/** Finds aliases that name two chains of one maker, and chains that have no capacity figure at all. */
export function findChainMistakes(catalog: Catalog): Problem[] {
  const { chains } = catalog;
  const entries = placed(FILE, 'chains', chains);
  // An id names its chain whoever the maker is, since the log and the pages know a chain by its id alone.
  const byId = new Map(chains.map((chain) => [foldName(chain.id), chain]));
  const byAlias = new Map<string, CatalogChain>();
  const ambiguousAliases = entries.flatMap((chain) =>
    (chain.aliases ?? []).flatMap((alias, index) => {
      const key = JSON.stringify([chain.maker, foldName(alias)]);
      const owner = byId.get(foldName(alias)) ?? byAlias.get(key) ?? chain;
      byAlias.set(key, owner);
      const advice = owner.maker === chain.maker ? '' : ' Makers may share an alias, but not one that is an id.';
      const message = `"${alias}" already names ${owner.id}, so a request for it could get either chain.${advice}`;
      return problemIf(owner.id !== chain.id, within(chain.at, 'aliases', index), message);
    }),
  );
  const unrated = entries.filter((chain) => !(chain.ratingTable ?? chain.ratingFormula ?? chain.allowableTensionKn));
  const noCapacity = 'has no rating table, rating formula or allowable tension, so it could carry no duty at all';
  return [
    ...findMakerSpellings(catalog),
    ...ambiguousAliases,
    ...unrated.map(({ id, at }) => problem(at, `${id} ${noCapacity}.`)),
  ];
}
