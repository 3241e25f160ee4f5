import type { Facts } from '../engine/ask-engine.js';
import { chordalVariationPercent, largestHubMm } from '../mechanics/geometry.js';
import { chainSpeedMPerMin, tensionKn, torqueNm } from '../mechanics/load.js';
import { formulaRatingKw, tableRatingKw } from '../mechanics/rating.js';
import type { Catalog, CatalogChain } from '../rulebook/catalog.js';
import type { Layer } from '../rulebook/facts/declaration.js';
import type { SPROCKET_FACTS } from '../rulebook/facts/drive-facts.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import { numberIn } from '../selection/duty.js';
import type { Family } from '../selection/subject.js';
import { chainProduct } from './chain-product.js';
import { lengthFacts, lengthsToTry, pairOf, type Pair } from './lengths.js';

export interface Teeth {
  readonly smallTeeth: number;
  readonly largeTeeth: number;
}

function maxBoreMm({ sprockets: { bore } }: Catalog, chain: CatalogChain, teeth: number): number {
  return chain.boresMm.get(teeth) ?? largestHubMm(chain.pitchMm, teeth, bore.hubClearanceMm) / bore.hubPerBore;
}

function strandRatingKw(
  { table, ratingFormula, pitchMm }: CatalogChain,
  teeth: number,
  speedRpm: number,
): number | undefined {
  if (table) return tableRatingKw(table, teeth, speedRpm);
  return ratingFormula && formulaRatingKw(ratingFormula, pitchMm, teeth, speedRpm);
}

/** The small sprocket sits on the faster shaft. */
function sprocketFacts(catalog: Catalog, chain: CatalogChain, pair: Pair, duty: Facts): Layer<typeof SPROCKET_FACTS> {
  const { smallTeeth, largeTeeth } = pair;
  const speedUp = duty.speedUp === true;
  const power = numberIn(duty, 'powerKw') ?? NaN;
  const driverRpm = numberIn(duty, 'driverSpeedRpm') ?? NaN;
  const wantedRpm = numberIn(duty, 'wantedDrivenSpeedRpm');
  const drivenRpm = speedUp ? (driverRpm * largeTeeth) / smallTeeth : (driverRpm * smallTeeth) / largeTeeth;
  const smallRpm = speedUp ? drivenRpm : driverRpm;
  const chainSpeed = chainSpeedMPerMin(chain.pitchMm, speedUp ? largeTeeth : smallTeeth, driverRpm);
  const stock = catalog.sprockets.stock.teeth;
  return {
    smallTeeth,
    largeTeeth,
    ratio: largeTeeth / smallTeeth,
    inStock: stock.includes(smallTeeth) && stock.includes(largeTeeth),
    smallPitchDiameterMm: pair.smallPitchDiameterMm,
    largePitchDiameterMm: pair.largePitchDiameterMm,
    driverPitchDiameterMm: speedUp ? pair.largePitchDiameterMm : pair.smallPitchDiameterMm,
    smallOutsideDiameterMm: pair.smallOutsideDiameterMm,
    largeOutsideDiameterMm: pair.largeOutsideDiameterMm,
    smallMaxBoreMm: maxBoreMm(catalog, chain, smallTeeth),
    largeMaxBoreMm: maxBoreMm(catalog, chain, largeTeeth),
    smallSpeedRpm: smallRpm,
    drivenSpeedRpm: drivenRpm,
    // Rounded, so that an exact ratio meets a tolerance of zero, where no relative tolerance can help.
    speedErrorPercent:
      wantedRpm === undefined ? undefined : Math.round(1e12 * Math.abs(drivenRpm / wantedRpm - 1)) / 1e10,
    drivenTorqueNm: torqueNm(power, drivenRpm),
    chainSpeedMPerMin: chainSpeed,
    chordalVariationPercent: chordalVariationPercent(smallTeeth),
    tensionKn: tensionKn(power, chainSpeed),
    strandRatingKw: strandRatingKw(chain, smallTeeth, smallRpm),
  };
}

/** One chain on one pair of sprockets. `links` fixes the length; else it follows from the duty. */
export function driveFamily(
  rulebook: Rulebook,
  chain: CatalogChain,
  teeth: Teeth,
  duty: Facts,
  links?: number,
): Family {
  const pair = pairOf(chain.pitchMm, teeth.smallTeeth, teeth.largeTeeth);
  return {
    product: chainProduct(chain),
    facts: sprocketFacts(rulebook.catalog, chain, pair, duty),
    variants: links === undefined ? lengthsToTry(pair, duty, rulebook.drive.search) : [lengthFacts(pair, links)],
    under: (other) => driveFamily(rulebook, chain, teethFor(rulebook, teeth.smallTeeth, other), other, links),
  };
}

/** The large sprocket nearest to the wanted ratio; of two as near, the larger. */
export function teethFor({ catalog }: Rulebook, smallTeeth: number, duty: Facts): Teeth {
  // The nudge keeps a half, such as 15 × 2.3, from rounding down for being a hair short in binary.
  const exact = smallTeeth * (numberIn(duty, 'wantedRatio') ?? 1) + 1e-9;
  if (duty.stockSprockets !== true) return { smallTeeth, largeTeeth: Math.round(exact) };
  const nearest = catalog.sprockets.stock.teeth.reduce((a, b) => (Math.abs(b - exact) < Math.abs(a - exact) ? b : a));
  return { smallTeeth, largeTeeth: Math.max(nearest, smallTeeth) };
}

export function searchedChains({ catalog }: Rulebook, { wantedSeries }: Facts): readonly CatalogChain[] {
  return catalog.chains.filter(({ series, availability }) =>
    wantedSeries === undefined ? availability === undefined : series === wantedSeries && availability !== 'retired',
  );
}

/** Every chain on every small sprocket of the searched range. */
export function* driveFamilies(rulebook: Rulebook, duty: Facts): Generator<Family> {
  const { from, to } = rulebook.drive.search.smallTeeth;
  const pairs = Array.from({ length: to - from + 1 }, (_, index) => from + index)
    .filter((teeth) => duty.stockSprockets !== true || rulebook.catalog.sprockets.stock.teeth.includes(teeth))
    .map((smallTeeth) => teethFor(rulebook, smallTeeth, duty));
  for (const chain of searchedChains(rulebook, duty)) {
    for (const teeth of pairs) yield driveFamily(rulebook, chain, teeth, duty);
  }
}
