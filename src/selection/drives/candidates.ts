import type { Facts } from '../../engine/operators.js';
import type { CatalogChain } from '../../rulebook/catalog/catalog.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { numberIn } from '../duty.js';
import type { Family } from '../search-space.js';
import { DriveFamily, chainContexts } from './families.js';
import { largeSprocketsFor, type LargeSprockets } from './large-sprockets.js';
import type { SprocketStock } from './sprocket-stock.js';

/** A chain that is available on request is searched only where the request names it, or its on-request series. */
export function searchedChains({ catalog }: Rulebook, duty: Facts): readonly CatalogChain[] {
  const { wantedSeries, $chain } = duty;
  const strands = numberIn(duty, '$strands') ?? 1;
  const isSearched = ({ id, series, offered }: CatalogChain): boolean => {
    if ($chain !== undefined) return id === $chain;
    return wantedSeries === undefined
      ? offered === 'always'
      : series === wantedSeries && offered !== 'by-name' && offered !== 'never';
  };
  return catalog.chains.filter((chain) => isSearched(chain) && strands <= chain.maxStrands);
}

function smallTeethFor({ drive }: Rulebook, chain: CatalogChain, stock: SprocketStock, duty: Facts): number[] {
  const fixed = numberIn(duty, '$smallTeeth');
  if (fixed !== undefined) return [fixed];
  const { from, to } = drive.search.smallTeeth;
  const max = Math.min(to, numberIn(duty, '$largeTeeth') ?? to);
  const counts = Array.from({ length: Math.max(1, max - from + 1) }, (_, index) => Math.min(from + index, max));
  if (duty.stockSprockets !== true) return counts;
  const inStock = counts.filter((teeth) => stock.teeth.has(teeth));
  // A strand count without articles is still tried, so that the rules can say why it is rejected.
  return inStock.length === 0 && chain.articles ? counts : inStock;
}

/** Every chain on every small sprocket of the searched range, as far as the request leaves them open. */
export function* driveFamilies(rulebook: Rulebook, duty: Facts, only?: string): Generator<Family> {
  const byStock = new Map<SprocketStock['key'], LargeSprockets[]>();
  for (const chain of searchedChains(rulebook, duty)) {
    if (only !== undefined && chain.id !== only) continue;
    for (const context of chainContexts(rulebook, chain, duty)) {
      const { stock } = context;
      const sprockets =
        byStock.get(stock.key) ??
        smallTeethFor(rulebook, chain, stock, duty).map((small) => largeSprocketsFor(rulebook, stock, small, duty));
      byStock.set(stock.key, sprockets);
      for (const options of sprockets) yield new DriveFamily(context, options.nearest, options);
    }
  }
}
