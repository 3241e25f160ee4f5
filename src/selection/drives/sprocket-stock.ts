/** Which sprockets a chain has in stock. With articles, that depends on the strand count and on the shafts. */
import { memoize } from '../../common/memoize.js';
import type { Facts } from '../../engine/operators.js';
import { articleFor } from '../../rulebook/catalog/articles.js';
import type { CatalogChain } from '../../rulebook/catalog/catalog.js';
import type { Rulebook, RuleSet } from '../../rulebook/rulebook.js';
import { inputFor, numberIn } from '../duty.js';
import { chainProduct } from './chain-product.js';
import { drivePricesOf } from './drive-prices.js';
import { madeToOrderTable, tabled, withArticles, type SprocketSize } from './sprocket-sizes.js';

/** The stock of one chain and strand count, under one duty. */
export interface SprocketStock {
  /** The tooth counts that are held, whatever their bores. */
  readonly teeth: ReadonlySet<number>;
  /** Those that take the shaft of the large sprocket. A stock list does not depend on it. */
  readonly largeTeeth: ReadonlySet<number>;
  readonly small: (teeth: number) => SprocketSize;
  readonly large: (teeth: number) => SprocketSize;
}

/** The facts of the inputs that have the shafts' roles: the driver's, then the driven one's. */
export const shaftFacts = memoize((rules: RuleSet) =>
  (['driverShaft', 'drivenShaft'] as const).map((role) => inputFor(rules, role)?.fact),
);

/** Rules from before articles expect a stock bore for every tooth count, and would reject a sprocket that has none. */
const readsArticles = memoize(({ coreFacts }: RuleSet) => coreFacts.some(({ role }) => role === 'smallArticle'));

/** By strand count, a chain's stock for a duty that gives no shafts. */
const stocksOf = memoize<CatalogChain, SprocketStock[]>(() => []);

function stockForAnyShaft(rulebook: Rulebook, chain: CatalogChain, strands: number): SprocketStock {
  const { articles, stockTeeth } = chain;
  const { sprocket } = chainProduct(rulebook, chain);
  if (articles === undefined) return { teeth: stockTeeth, largeTeeth: stockTeeth, small: sprocket, large: sprocket };
  const counts = new Set([...(articles.get(strands)?.keys() ?? [])].sort((a, b) => a - b));
  const unlisted = readsArticles(rulebook.drive)
    ? madeToOrderTable(rulebook.catalog, chain)
    : (teeth: number) => ({ ...sprocket(teeth), inStock: false });
  const sizeOf = tabled((teeth) =>
    counts.has(teeth) ? withArticles(unlisted(teeth), chain, { strands, teeth }) : unlisted(teeth),
  );
  return { teeth: counts, largeTeeth: counts, small: sizeOf, large: sizeOf };
}

export function sprocketStock(rulebook: Rulebook, chain: CatalogChain, strands: number, duty: Facts): SprocketStock {
  const stock = (stocksOf(chain)[strands] ??= stockForAnyShaft(rulebook, chain, strands));
  const { articles } = chain;
  if (!articles?.has(strands)) return stock;

  const shaftsMm = shaftFacts(rulebook.drive).map((fact) => numberIn(duty, fact ?? ''));
  const [smallShaftMm, largeShaftMm] = duty.speedUp === true ? shaftsMm.reverse() : shaftsMm;
  if ((smallShaftMm ?? largeShaftMm) === undefined) return stock;
  const onShaft = (shaftMm: number | undefined) => (teeth: number) =>
    stock.teeth.has(teeth) ? withArticles(stock.small(teeth), chain, { strands, teeth, shaftMm }) : stock.small(teeth);
  const takesShaft = (teeth: number): unknown => articleFor(articles, { strands, teeth, shaftMm: largeShaftMm });
  return {
    teeth: stock.teeth,
    largeTeeth: new Set([...stock.teeth].filter(takesShaft)),
    small: onShaft(smallShaftMm),
    large: onShaft(largeShaftMm),
  };
}

/**
 * A chain's members in runs that share a stock, and so can share families. A strand count stands alone if it has
 * articles, or if its chain may be unavailable.
 */
export function membersByStock(
  { prices }: Rulebook,
  chain: CatalogChain,
  members: readonly Facts[],
): (readonly Facts[])[] {
  if ((chain.articles ?? prices) === undefined) return [members];
  const standsAlone = (member: Facts | undefined): boolean => {
    const strands = Number(member?.strands);
    return chain.articles?.has(strands) || (!!prices && !drivePricesOf(prices).isAlwaysAvailable(chain, strands));
  };
  const runs: Facts[][] = [];
  for (const member of members) {
    const run = runs.at(-1);
    if (run && !standsAlone(run[0]) && !standsAlone(member)) run.push(member);
    else runs.push([member]);
  }
  return runs;
}
