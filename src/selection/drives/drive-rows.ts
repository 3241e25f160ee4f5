import type { Facts } from '../../engine/operators.js';
import type { ColumnsOf } from '../../engine/columns.js';
import { centersForLinks, chordalVariationPercent, wrapAngleDeg } from '../../mechanics/geometry.js';
import { chainSpeedMPerMin, speedErrorPercent, tensionKn, torqueNm } from '../../mechanics/load.js';
import { formulaRatingKw, tableRatingKw } from '../../mechanics/rating.js';
import type { CatalogChain } from '../../rulebook/catalog.js';
import { LENGTH_FACTS, SPROCKET_FACTS } from '../../rulebook/facts/drive-facts.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Sprockets } from './chain-product.js';
import { linksAt, touchingMm, type Pair } from './lengths.js';
import { drivenRpmOf, type Terms } from './duty-parameters.js';

/**
 * The facts of drives go straight into a worksheet's columns, with 1 for true and NaN for what is missing. An object
 * for each of thousands of drives would cost more than all their rules do.
 */

type SprocketFact = keyof typeof SPROCKET_FACTS | 'wantedCenterDistanceMm' | '$lastResort' | '$exactLinks';
type LengthFact = keyof typeof LENGTH_FACTS;

const OF_SPROCKETS = [
  ...Object.keys(SPROCKET_FACTS),
  'wantedCenterDistanceMm',
  '$lastResort',
  '$exactLinks',
] as SprocketFact[];
const OF_A_LENGTH = Object.keys(LENGTH_FACTS) as LengthFact[];
export const ROW_FACTS = [...OF_SPROCKETS, ...OF_A_LENGTH];
const YES_OR_NO = ['inStock', '$lastResort', 'offsetLink'];

/** One chain under one duty. */
export interface Setting {
  readonly rulebook: Rulebook;
  readonly chain: CatalogChain;
  readonly sprockets: Sprockets;
  readonly terms: Terms;
  readonly wantedMm: number | undefined;
}

function strandRatingKw({ table, ratingFormula, pitchMm }: CatalogChain, teeth: number, speedRpm: number): number {
  if (table) return tableRatingKw(table, teeth, speedRpm) ?? NaN;
  return ratingFormula ? formulaRatingKw(ratingFormula, pitchMm, teeth, speedRpm) : NaN;
}

/** The small sprocket sits on the faster shaft. */
export function fillSprockets(
  to: ColumnsOf<SprocketFact>,
  row: number,
  setting: Setting,
  pair: Pair,
  lastResort: boolean,
): void {
  const { chain, sprockets, terms, wantedMm } = setting;
  const { speedUp, powerKw, driverRpm, wantedRpm } = terms;
  const { smallTeeth, largeTeeth } = pair;
  const drivenRpm = drivenRpmOf(smallTeeth, largeTeeth, terms);
  const smallRpm = speedUp ? drivenRpm : driverRpm;
  const chainSpeed = chainSpeedMPerMin(chain.pitchMm, speedUp ? largeTeeth : smallTeeth, driverRpm);
  // Neighbours often differ only in the large sprocket or the length, and a rating is dear.
  const rated = row > 0 && to.smallTeeth[row - 1] === smallTeeth && to.smallSpeedRpm[row - 1] === smallRpm;
  to.smallTeeth[row] = smallTeeth;
  to.largeTeeth[row] = largeTeeth;
  to.ratio[row] = largeTeeth / smallTeeth;
  to.inStock[row] = sprockets.inStock(smallTeeth) * sprockets.inStock(largeTeeth);
  to.smallPitchDiameterMm[row] = pair.smallPitchDiameterMm;
  to.largePitchDiameterMm[row] = pair.largePitchDiameterMm;
  to.driverPitchDiameterMm[row] = speedUp ? pair.largePitchDiameterMm : pair.smallPitchDiameterMm;
  to.smallOutsideDiameterMm[row] = pair.smallOutsideDiameterMm;
  to.largeOutsideDiameterMm[row] = pair.largeOutsideDiameterMm;
  to.smallMaxBoreMm[row] = sprockets.maxBoreMm(smallTeeth);
  to.largeMaxBoreMm[row] = sprockets.maxBoreMm(largeTeeth);
  to.smallSpeedRpm[row] = smallRpm;
  to.drivenSpeedRpm[row] = drivenRpm;
  to.speedErrorPercent[row] = wantedRpm === undefined ? NaN : speedErrorPercent(drivenRpm, wantedRpm);
  to.drivenTorqueNm[row] = torqueNm(powerKw, drivenRpm);
  to.chainSpeedMPerMin[row] = chainSpeed;
  to.chordalVariationPercent[row] = chordalVariationPercent(smallTeeth);
  to.tensionKn[row] = tensionKn(powerKw, chainSpeed);
  to.strandRatingKw[row] = rated ? (to.strandRatingKw[row - 1] ?? NaN) : strandRatingKw(chain, smallTeeth, smallRpm);
  to.wantedCenterDistanceMm[row] = wantedMm ?? NaN;
  to.$lastResort[row] = Number(lastResort);
  to.$exactLinks[row] = wantedMm === undefined ? NaN : linksAt(pair, wantedMm);
}

/** The gap between the tips counts at the wanted centers too, where those are the shorter. */
export function fillLength(
  to: ColumnsOf<LengthFact>,
  row: number,
  pair: Pair,
  links: number,
  wantedMm = Infinity,
): void {
  const centerPitches = centersForLinks(pair.smallTeeth, pair.largeTeeth, links) ?? NaN;
  const centersMm = centerPitches * pair.pitchMm;
  to.links[row] = links;
  to.offsetLink[row] = Number(links % 2 === 1);
  to.chainLengthM[row] = (links * pair.pitchMm) / 1000;
  to.centerDistanceMm[row] = centersMm;
  to.centerPitches[row] = centerPitches;
  to.wrapAngleDeg[row] = wrapAngleDeg(pair.smallPitchDiameterMm, pair.largePitchDiameterMm, centersMm) ?? NaN;
  to.envelopeMm[row] = touchingMm(pair) + centersMm;
  to.tipGapPitches[row] = (Math.min(centersMm, wantedMm) - touchingMm(pair)) / pair.pitchMm;
}

const ONE_ROW = Object.fromEntries(ROW_FACTS.map((fact) => [fact, new Float64Array(1)])) as ColumnsOf<
  SprocketFact | LengthFact
>;

function factsInRow(facts: readonly (SprocketFact | LengthFact)[]): Facts {
  const values: Record<string, Facts[string]> = {};
  for (const fact of facts) {
    const number = ONE_ROW[fact][0] ?? NaN;
    values[fact] = YES_OR_NO.includes(fact) ? number === 1 : Number.isNaN(number) ? undefined : number;
  }
  return values;
}

export function sprocketFacts(setting: Setting, pair: Pair, lastResort: boolean): Facts {
  fillSprockets(ONE_ROW, 0, setting, pair, lastResort);
  return factsInRow(OF_SPROCKETS);
}

export function lengthFacts(pair: Pair, links: number, wantedMm?: number): Facts {
  fillLength(ONE_ROW, 0, pair, links, wantedMm);
  return factsInRow(OF_A_LENGTH);
}
