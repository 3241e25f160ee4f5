import type { Facts } from '../engine/ask-engine.js';
import type { CatalogChain } from '../rulebook/catalog.js';
import { LENGTH_FACTS } from '../rulebook/facts/drive-facts.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import { numberIn } from '../selection/duty.js';
import type { Family } from '../selection/subject.js';
import { driveFamily } from './families.js';
import { largeSprocketsFor, type LargeSprockets } from './large-sprockets.js';

/** A chain that is on request joins where the request names it, or names its series if that is on request. */
export function searchedChains({ catalog }: Rulebook, duty: Facts): readonly CatalogChain[] {
  const { wantedSeries, $chain } = duty;
  const strands = numberIn(duty, '$strands') ?? 1;
  const joins = ({ id, series, offered }: CatalogChain): boolean => {
    if ($chain !== undefined) return id === $chain;
    return wantedSeries === undefined
      ? offered === 'always'
      : series === wantedSeries && offered !== 'by-name' && offered !== 'never';
  };
  return catalog.chains.filter((chain) => joins(chain) && strands <= chain.maxStrands);
}

const OF_LARGE_SPROCKET = [
  ...['largeTeeth', 'ratio', 'inStock', 'largePitchDiameterMm', 'largeOutsideDiameterMm', 'largeMaxBoreMm'],
  ...['drivenSpeedRpm', 'speedErrorPercent', 'drivenTorqueNm', '$lastResort', '$exactLinks'],
  ...Object.keys(LENGTH_FACTS).filter((fact) => fact !== 'offsetLink'),
];
const OF_DRIVING_SPROCKET = [
  'driverPitchDiameterMm',
  'smallSpeedRpm',
  'chainSpeedMPerMin',
  'tensionKn',
  'strandRatingKw',
];

/** The facts that another large sprocket or length can change: by whether the large one drives, then by offset links. */
const VARYING = [OF_LARGE_SPROCKET, [...OF_LARGE_SPROCKET, ...OF_DRIVING_SPROCKET]].map((facts) => [
  facts,
  [...facts, 'offsetLink'],
]);

function familyOf(rulebook: Rulebook, chain: CatalogChain, { nearest, tried }: LargeSprockets, duty: Facts): Family {
  const choice = tried && {
    varying: VARYING[Number(duty.speedUp === true)]?.[Number(duty.allowOffsetLink === true)] ?? [],
    *families(): Generator<Family> {
      for (const teeth of tried) yield teeth === nearest ? family : driveFamily(rulebook, chain, teeth, duty);
    },
  };
  const family = driveFamily(rulebook, chain, nearest, duty, undefined, choice);
  family.under = (other) =>
    familyOf(rulebook, chain, largeSprocketsFor(rulebook, chain.stockTeeth, nearest.smallTeeth, other), other);
  return family;
}

function smallTeethFor({ drive }: Rulebook, stock: ReadonlySet<number>, duty: Facts): number[] {
  const fixed = numberIn(duty, '$smallTeeth');
  if (fixed !== undefined) return [fixed];
  const { from, to } = drive.search.smallTeeth;
  const most = Math.min(to, numberIn(duty, '$largeTeeth') ?? to);
  const counts = Array.from({ length: Math.max(1, most - from + 1) }, (_, index) => Math.min(from + index, most));
  return duty.stockSprockets === true ? counts.filter((teeth) => stock.has(teeth)) : counts;
}

/** Every chain on every small sprocket of the searched range, as far as the request leaves them open. */
export function* driveFamilies(rulebook: Rulebook, duty: Facts): Generator<Family> {
  const byStock = new Map<ReadonlySet<number>, LargeSprockets[]>();
  for (const chain of searchedChains(rulebook, duty)) {
    const stock = chain.stockTeeth;
    const pairs =
      byStock.get(stock) ??
      smallTeethFor(rulebook, stock, duty).map((small) => largeSprocketsFor(rulebook, stock, small, duty));
    byStock.set(stock, pairs);
    for (const pair of pairs) yield familyOf(rulebook, chain, pair, duty);
  }
}
