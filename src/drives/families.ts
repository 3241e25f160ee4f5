import type { Facts } from '../engine/ask-engine.js';
import { chordalVariationPercent } from '../mechanics/geometry.js';
import { chainSpeedMPerMin, speedErrorPercent, tensionKn, torqueNm } from '../mechanics/load.js';
import { formulaRatingKw, tableRatingKw } from '../mechanics/rating.js';
import type { Catalog, CatalogChain } from '../rulebook/catalog.js';
import type { Layer } from '../rulebook/facts/declaration.js';
import type { SPROCKET_FACTS } from '../rulebook/facts/drive-facts.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import { numberIn } from '../selection/duty.js';
import type { Choice, Family, Product } from '../selection/subject.js';
import { chainProduct, maxBoreMm, withStrands } from './chain-product.js';
import { drivenRpmOf, type Teeth } from './large-sprockets.js';
import { lengthFacts, lengthsToTry, linksAt, pairOf, wantedCentersMm, type Pair } from './lengths.js';

export { maxBoreMm, type Teeth };

function strandRatingKw(
  { table, ratingFormula, pitchMm }: CatalogChain,
  teeth: number,
  speedRpm: number,
): number | undefined {
  if (table) return tableRatingKw(table, teeth, speedRpm);
  return ratingFormula && formulaRatingKw(ratingFormula, pitchMm, teeth, speedRpm);
}

/** The small sprocket sits on the faster shaft. */
function sprocketFacts(
  catalog: Catalog,
  chain: CatalogChain,
  pair: Pair,
  duty: Facts,
  lastResort: boolean,
  wantedMm: number | undefined,
): Layer<typeof SPROCKET_FACTS> & Facts {
  const { smallTeeth, largeTeeth } = pair;
  const speedUp = duty.speedUp === true;
  const power = numberIn(duty, 'powerKw') ?? NaN;
  const driverRpm = numberIn(duty, 'driverSpeedRpm') ?? NaN;
  const wantedRpm = numberIn(duty, 'wantedDrivenSpeedRpm');
  const drivenRpm = drivenRpmOf(smallTeeth, largeTeeth, duty);
  const smallRpm = speedUp ? drivenRpm : driverRpm;
  const chainSpeed = chainSpeedMPerMin(chain.pitchMm, speedUp ? largeTeeth : smallTeeth, driverRpm);
  return {
    smallTeeth,
    largeTeeth,
    ratio: largeTeeth / smallTeeth,
    inStock: chain.stockTeeth.has(smallTeeth) && chain.stockTeeth.has(largeTeeth),
    smallPitchDiameterMm: pair.smallPitchDiameterMm,
    largePitchDiameterMm: pair.largePitchDiameterMm,
    driverPitchDiameterMm: speedUp ? pair.largePitchDiameterMm : pair.smallPitchDiameterMm,
    smallOutsideDiameterMm: pair.smallOutsideDiameterMm,
    largeOutsideDiameterMm: pair.largeOutsideDiameterMm,
    smallMaxBoreMm: maxBoreMm(catalog, chain, smallTeeth),
    largeMaxBoreMm: maxBoreMm(catalog, chain, largeTeeth),
    smallSpeedRpm: smallRpm,
    drivenSpeedRpm: drivenRpm,
    speedErrorPercent: wantedRpm === undefined ? undefined : speedErrorPercent(drivenRpm, wantedRpm),
    drivenTorqueNm: torqueNm(power, drivenRpm),
    chainSpeedMPerMin: chainSpeed,
    chordalVariationPercent: chordalVariationPercent(smallTeeth),
    tensionKn: tensionKn(power, chainSpeed),
    strandRatingKw: strandRatingKw(chain, smallTeeth, smallRpm),
    wantedCenterDistanceMm: wantedMm,
    $lastResort: lastResort,
    $exactLinks: wantedMm === undefined ? undefined : linksAt(pair, wantedMm),
  };
}

function membersOf(product: Product, duty: Facts): readonly Facts[] {
  const strands = numberIn(duty, '$strands');
  return strands === undefined ? product.members : withStrands(product, strands);
}

/** One chain on one pair of sprockets. `links` fixes the length; else it follows from the duty. */
export function driveFamily(
  rulebook: Rulebook,
  chain: CatalogChain,
  teeth: Teeth,
  duty: Facts,
  links?: number,
  choice?: Choice,
): Family {
  const pair = pairOf(chain.pitchMm, teeth.smallTeeth, teeth.largeTeeth);
  const wantedMm = wantedCentersMm(duty, chain.pitchMm);
  const product = chainProduct(rulebook, chain);
  return {
    product,
    members: membersOf(product, duty),
    facts: sprocketFacts(rulebook.catalog, chain, pair, duty, teeth.lastResort === true, wantedMm),
    variants:
      links === undefined ? lengthsToTry(pair, wantedMm, duty, rulebook.drive.search) : [lengthFacts(pair, links)],
    choice,
    under: (other) => driveFamily(rulebook, chain, teeth, other, links),
  };
}
