import type { Facts, Value } from '../../engine/operators.js';
import type { Catalog, CatalogChain } from '../../rulebook/catalog/catalog.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { inputFor, numberIn } from '../duty.js';
import type { Family } from '../search-space.js';
import { DriveFamily, chainContexts } from './families.js';
import { largeSprocketChooser } from './large-sprockets.js';

/** As `$chain` or `$smallTeeth`: every value that a request could fix, even one that a free search leaves out. */
export const EVERY_VALUE = true;

/** Whether a request for this series means chains that are offered on request, as one for British chain does. */
const isAskedFor = ({ series, chains }: Catalog, wanted: Value): boolean =>
  series.some(({ id, availability }) => id === wanted && availability === 'on-request') ||
  !chains.some(({ kind, offered }) => kind === wanted && offered === 'always');

/**
 * A series takes in the makers' versions of it. A chain that is available on request is searched only where the request
 * names it, or its on-request series.
 */
export function searchedChains({ catalog, drive }: Rulebook, duty: Facts): readonly CatalogChain[] {
  const { wantedSeries, $chain } = duty;
  const wantedMaker = duty[inputFor(drive, 'maker')?.fact ?? ''];
  const strands = numberIn(duty, '$strands') ?? 1;
  const isSearched = ({ id, series, kind, maker, offered }: CatalogChain): boolean => {
    if (typeof $chain === 'string') return id === $chain;
    if (wantedMaker !== undefined && maker !== wantedMaker) return false;
    if (wantedSeries !== undefined && series !== wantedSeries && kind !== wantedSeries) return false;
    if ($chain === EVERY_VALUE) return offered !== 'never';
    if (wantedSeries === undefined) return offered === 'always';
    return (
      offered === 'always' || (offered === 'with-series' && (series === wantedSeries || isAskedFor(catalog, kind)))
    );
  };
  return catalog.chains.filter((chain) => isSearched(chain) && strands <= chain.maxStrands);
}

function smallTeethFor({ drive }: Rulebook, duty: Facts): number[] {
  const fixed = numberIn(duty, '$smallTeeth');
  if (fixed !== undefined) return [fixed];
  const { from, to } = drive.search.smallTeeth;
  const max = Math.min(to, numberIn(duty, '$largeTeeth') ?? to);
  return Array.from({ length: Math.max(1, max - from + 1) }, (_, index) => Math.min(from + index, max));
}

/** Every chain on every small sprocket of the searched range, as far as the request leaves them open. */
export function* driveFamilies(rulebook: Rulebook, duty: Facts, only?: string): Generator<Family> {
  const all = smallTeethFor(rulebook, duty).map((teeth) => ({
    teeth,
    largeFor: largeSprocketChooser(rulebook, teeth, duty),
  }));
  const stockOnly = duty.stockSprockets === true && duty.$smallTeeth === undefined;
  for (const chain of searchedChains(rulebook, duty)) {
    if (only !== undefined && chain.id !== only) continue;
    for (const context of chainContexts(rulebook, chain, duty)) {
      const { stock } = context;
      const allowed = stockOnly ? all.filter(({ teeth }) => stock.teeth.has(teeth)) : all;
      // A strand count without articles is still tried, so that the rules can say why it is rejected.
      for (const { largeFor } of allowed.length === 0 && chain.articles ? all : allowed) {
        const options = largeFor(stock);
        yield new DriveFamily(context, options.nearest, options);
      }
    }
  }
}
