import type { Facts } from '../../engine/operators.js';
import type { CatalogChain } from '../../rulebook/catalog/catalog.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { numberIn } from '../duty.js';
import type { Family } from '../search-space.js';
import { DriveFamily, chainContext } from './families.js';
import { largeSprocketsFor, type LargeSprockets } from './large-sprockets.js';
import { dutyParametersOf } from './duty-parameters.js';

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

function smallTeethFor({ drive }: Rulebook, stock: ReadonlySet<number>, duty: Facts): number[] {
  const fixed = numberIn(duty, '$smallTeeth');
  if (fixed !== undefined) return [fixed];
  const { from, to } = drive.search.smallTeeth;
  const max = Math.min(to, numberIn(duty, '$largeTeeth') ?? to);
  const counts = Array.from({ length: Math.max(1, max - from + 1) }, (_, index) => Math.min(from + index, max));
  return duty.stockSprockets === true ? counts.filter((teeth) => stock.has(teeth)) : counts;
}

/** Every chain on every small sprocket of the searched range, as far as the request leaves them open. */
export function* driveFamilies(rulebook: Rulebook, duty: Facts, only?: string): Generator<Family> {
  const parameters = dutyParametersOf(duty);
  const byStock = new Map<ReadonlySet<number>, LargeSprockets[]>();
  for (const chain of searchedChains(rulebook, duty)) {
    if (only !== undefined && chain.id !== only) continue;
    const stock = chain.stockTeeth;
    const sprockets =
      byStock.get(stock) ??
      smallTeethFor(rulebook, stock, duty).map((small) => largeSprocketsFor(rulebook, stock, small, duty));
    byStock.set(stock, sprockets);
    const context = chainContext(rulebook, chain, parameters);
    for (const options of sprockets) yield new DriveFamily(context, options.nearest, options);
  }
}
