import type { Static } from '@sinclair/typebox';
import type { TeethTable } from '../mechanics/rating.js';
import type { Chain, Chains, ChainSources, Couplings, RatingTable, Sprockets } from './schemas/catalog.js';
import type { Source } from './schemas/common.js';
import { filesIn, fixedFile, type Files } from './schemas/files.js';
import { readWords, type CatalogWords } from './words.js';

export interface CatalogChain extends Chain {
  /** Its own, over those of its series. */
  readonly sources: ChainSources;
  readonly table: TeethTable | undefined;
  readonly ratingSource: Source | undefined;
  /** The largest bore of a stock hub, by tooth count. */
  readonly boresMm: ReadonlyMap<number, number>;
}

export interface Catalog extends CatalogWords {
  readonly sourceTitles: ReadonlyMap<string, string>;
  readonly series: Static<typeof Chains>['series'];
  readonly chains: readonly CatalogChain[];
  readonly sprockets: Static<typeof Sprockets>;
  readonly couplings: Static<typeof Couplings>;
  readonly tables: ReadonlyMap<string, RatingTable>;
}

function byTeeth({ speedsRpm, rows }: RatingTable): TeethTable {
  return { speedsRpm, teeth: rows.map(({ label }) => Number(label)), rows: rows.map(({ kw }) => kw) };
}

export function readCatalog(files: Files): Catalog {
  const { series, chains } = fixedFile(files, 'catalog/chains.json');
  const sprockets = fixedFile(files, 'catalog/sprockets.json');
  const tables = new Map(filesIn(files, 'catalog/ratings/').map(({ name, content }) => [name, content]));

  const complete = (chain: Chain): CatalogChain => {
    const sources = { ...series.find(({ id }) => id === chain.series)?.sources, ...chain.sources };
    const table = chain.ratingTable === undefined ? undefined : tables.get(chain.ratingTable);
    const overrides = sprockets.boreOverrides.filter((override) => override.chain === chain.id);
    return {
      ...chain,
      sources,
      table: table && byTeeth(table),
      ratingSource: table ? table.source : chain.ratingFormula && sources.ratingFormula,
      boresMm: new Map(overrides.map(({ teeth, maxBoreMm }) => [teeth, maxBoreMm])),
    };
  };

  return {
    sourceTitles: new Map(fixedFile(files, 'catalog/sources.json').sources.map(({ id, title }) => [id, title])),
    series,
    chains: chains.map(complete),
    ...readWords(files, chains),
    sprockets,
    couplings: fixedFile(files, 'catalog/couplings.json'),
    tables,
  };
}
