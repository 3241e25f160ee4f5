import { memoize } from '../../common/memoize.js';
import { chordalVariationPercent, largestHubMm, outsideDiameterMm, pitchDiameterMm } from '../../mechanics/geometry.js';
import { articleFor, nearestArticle, type WantedSprocket } from '../../rulebook/catalog/articles.js';
import type { Catalog, CatalogChain } from '../../rulebook/catalog/catalog.js';
import type { Article } from '../../rulebook/schemas/catalog.js';
import { stockBoreStepAt } from '../../rulebook/catalog/stock-bores.js';

export interface SprocketGeometry {
  readonly teeth: number;
  readonly pitchDiameterMm: number;
  readonly outsideDiameterMm: number;
  readonly chordalVariationPercent: number;
}

/** A sprocket for one chain of the catalog. */
export interface SprocketSize extends SprocketGeometry {
  readonly maxBoreMm: number;
  /** NaN where the catalog has no stock bore for it. */
  readonly stockBoreMm: number;
  /** The thinnest shaft for the stock hub, where an article gives it. */
  readonly pilotBoreMm: number | undefined;
  /** Its tooth count is held in stock. */
  readonly inStock: boolean;
  /** What to order. Undefined where no article takes its shaft. */
  readonly article: Article | undefined;
}

export function sprocketGeometry(pitchMm: number, teeth: number): SprocketGeometry {
  return {
    teeth,
    pitchDiameterMm: pitchDiameterMm(pitchMm, teeth),
    outsideDiameterMm: outsideDiameterMm(pitchMm, teeth),
    chordalVariationPercent: chordalVariationPercent(teeth),
  };
}

/** The largest bore of a hub that is made to order. */
export function maxBoreMm({ sprockets: { bore } }: Catalog, chain: CatalogChain, teeth: number): number {
  return chain.boresMm.get(teeth) ?? largestHubMm(chain.pitchMm, teeth, bore.hubClearanceMm) / bore.hubPerBore;
}

/** The largest bore of the stock hub. An override is the maker's figure for this very sprocket, so it comes first. */
export function stockBoreMm(catalog: Catalog, chain: CatalogChain, teeth: number): number | undefined {
  const step = stockBoreStepAt(chain.stockBores, teeth);
  return step && (chain.boresMm.get(teeth) ?? Math.min(step.boreMm, maxBoreMm(catalog, chain, teeth)));
}

/**
 * A sprocket of a chain that has articles, which take the place of the stock list and the stock bores. `size` is that
 * sprocket without them. A bore that an article has can also be made to order, even where the formula gives less.
 */
export function withArticles(size: SprocketSize, { articles }: CatalogChain, wanted: WantedSprocket): SprocketSize {
  const listed = articles?.get(wanted.strands)?.get(wanted.teeth) ?? [];
  const nearest = nearestArticle(articles, wanted);
  // Each member is named, since the search is several times slower on objects that a spread has made.
  return {
    teeth: size.teeth,
    pitchDiameterMm: size.pitchDiameterMm,
    outsideDiameterMm: size.outsideDiameterMm,
    chordalVariationPercent: size.chordalVariationPercent,
    maxBoreMm: listed.reduce((largest, article) => Math.max(largest, article.maxBoreMm), size.maxBoreMm),
    stockBoreMm: nearest?.maxBoreMm ?? NaN,
    pilotBoreMm: nearest?.minBoreMm,
    inStock: nearest !== undefined,
    article: articleFor(articles, wanted),
  };
}

/** An extreme ratio asks for tooth counts that no sprocket has. Those are not kept, so the table stays small. */
const MAX_LISTED_TEETH = 250;

type SprocketTable = (teeth: number) => SprocketSize;

/** A table of sprockets by tooth count, which is filled in as sizes are asked for. */
export function tabled(sizeOf: SprocketTable): SprocketTable {
  const table: SprocketSize[] = [];
  return (teeth) => (teeth <= MAX_LISTED_TEETH ? (table[teeth] ??= sizeOf(teeth)) : sizeOf(teeth));
}

function sprocketSize(catalog: Catalog, chain: CatalogChain, teeth: number, hasStock: boolean): SprocketSize {
  return {
    teeth,
    pitchDiameterMm: pitchDiameterMm(chain.pitchMm, teeth),
    outsideDiameterMm: outsideDiameterMm(chain.pitchMm, teeth),
    chordalVariationPercent: chordalVariationPercent(teeth),
    maxBoreMm: maxBoreMm(catalog, chain, teeth),
    stockBoreMm: (hasStock ? stockBoreMm(catalog, chain, teeth) : undefined) ?? NaN,
    pilotBoreMm: undefined,
    inStock: hasStock && chain.stockTeeth.has(teeth),
    article: undefined,
  };
}

/** A chain's sprockets by its stock list and stock bores, without its articles. */
export function sprocketTable(catalog: Catalog, chain: CatalogChain): SprocketTable {
  return tabled((teeth) => sprocketSize(catalog, chain, teeth, true));
}

const madeToOrderTables = memoize<Catalog, Map<string, SprocketTable>>(() => new Map());

/** Sprockets that no stock holds. Chains of one pitch share them, which keeps a search of a large range in the cache. */
export function madeToOrderTable(catalog: Catalog, chain: CatalogChain): SprocketTable {
  const [tables, key] = [madeToOrderTables(catalog), [chain.pitchMm, ...chain.boresMm].join()];
  const table = tables.get(key) ?? tabled((teeth) => sprocketSize(catalog, chain, teeth, false));
  tables.set(key, table);
  return table;
}
