/** Which sprockets a chain has in stock. With articles, that depends on the strand count and on the shafts. */
import { memoize } from '../../common/memoize.js';
import type { Facts } from '../../engine/operators.js';
import { articleFor } from '../../rulebook/catalog/articles.js';
import type { CatalogChain } from '../../rulebook/catalog/catalog.js';
import type { Rulebook, RuleSet } from '../../rulebook/rulebook.js';
import { inputFor, numberIn } from '../duty.js';
import { chainProduct } from './chain-product.js';
import { withArticles, type SprocketSize } from './sprocket-sizes.js';

/** The stock of one chain and strand count, under one duty. */
export interface SprocketStock {
  /** The tooth counts that are held, whatever their bores. */
  readonly teeth: ReadonlySet<number>;
  /** Those that take the shaft of the large sprocket. A stock list does not depend on it. */
  readonly largeTeeth: ReadonlySet<number>;
  /** Stocks with the same key have the same tooth counts. */
  readonly key: unknown;
  readonly small: (teeth: number) => SprocketSize;
  readonly large: (teeth: number) => SprocketSize;
}

/** The facts of the inputs that have the shafts' roles: the driver's, then the driven one's. */
export const shaftFacts = memoize((rules: RuleSet) =>
  (['driverShaft', 'drivenShaft'] as const).map((role) => inputFor(rules, role)?.fact),
);

/** Rules from before articles expect a stock bore for every tooth count, and would reject a sprocket that has none. */
const readsArticles = memoize(({ coreFacts }: RuleSet) => coreFacts.some(({ role }) => role === 'smallArticle'));

export function sprocketStock(rulebook: Rulebook, chain: CatalogChain, strands: number, duty: Facts): SprocketStock {
  const { articles, stockTeeth } = chain;
  const { sprocket } = chainProduct(rulebook, chain);
  if (articles === undefined)
    return { teeth: stockTeeth, largeTeeth: stockTeeth, key: stockTeeth, small: sprocket, large: sprocket };

  const shaftsMm = shaftFacts(rulebook.drive).map((fact) => numberIn(duty, fact ?? ''));
  const [smallShaftMm, largeShaftMm] = duty.speedUp === true ? shaftsMm.reverse() : shaftsMm;
  const onShaft = (shaftMm: number | undefined) => (teeth: number) => {
    const size = withArticles(sprocket(teeth), chain, { strands, teeth, shaftMm });
    return size.inStock || readsArticles(rulebook.drive) ? size : { ...sprocket(teeth), inStock: false };
  };
  const counts = [...(articles.get(strands)?.keys() ?? [])].sort((a, b) => a - b);
  const fitting = counts.filter((teeth) => articleFor(articles, { strands, teeth, shaftMm: largeShaftMm }));
  return {
    teeth: new Set(counts),
    largeTeeth: new Set(fitting),
    key: `${counts.join()} ${fitting.join()}`,
    small: onShaft(smallShaftMm),
    large: onShaft(largeShaftMm),
  };
}

/**
 * A chain's members in runs that share a stock, and so can share families. A strand count that has articles stands
 * alone.
 */
export function membersByStock({ articles }: CatalogChain, members: readonly Facts[]): (readonly Facts[])[] {
  if (articles === undefined) return [members];
  const isListed = (member: Facts | undefined): boolean => articles.has(Number(member?.strands));
  const runs: Facts[][] = [];
  for (const member of members) {
    const run = runs.at(-1);
    if (run && !isListed(run[0]) && !isListed(member)) run.push(member);
    else runs.push([member]);
  }
  return runs;
}
