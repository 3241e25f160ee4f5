/**
 * Computes the core facts of drives straight into an evaluator's columns, with 1 for true and NaN for a missing value.
 * An object for each of thousands of drives would cost more than evaluating all their rules.
 */
import type { ColumnsOf } from '../../engine/columns.js';
import type { Facts } from '../../engine/operators.js';
import { centersForLinks, wrapAngleDeg } from '../../mechanics/geometry.js';
import { chainSpeedMPerMin, speedErrorPercent, tensionKn, torqueNm } from '../../mechanics/load.js';
import { formulaRatingKw, tableRatingKw } from '../../mechanics/rating.js';
import type { CatalogChain } from '../../rulebook/catalog/catalog.js';
import { LENGTH_FACTS, SPROCKET_FACTS } from '../../rulebook/facts/drive-facts.js';
import type { OperatingPoint } from '../operating-points.js';
import { drivenRpmOf, type DutyParameters } from './duty-parameters.js';
import { linksAt, touchingCentersMm, type SprocketPair } from './lengths.js';
import type { SprocketSize } from './sprocket-sizes.js';

/** These are written by role. `inStock` is among them, since a rulebook may define that fact itself. */
const BY_ROLE = [
  '$stockCounts',
  '$smallStockBore',
  '$largeStockBore',
  '$smallArticle',
  '$largeArticle',
  '$lastResort',
  '$exactLinks',
] as const;

type SprocketFact =
  Exclude<keyof typeof SPROCKET_FACTS, 'inStock'> | 'wantedCenterDistanceMm' | (typeof BY_ROLE)[number];
type LengthFact = keyof typeof LENGTH_FACTS;

const SPROCKET_COLUMNS = [
  ...Object.keys(SPROCKET_FACTS).filter((fact) => fact !== 'inStock'),
  'wantedCenterDistanceMm',
  ...BY_ROLE,
] as SprocketFact[];
const LENGTH_COLUMNS = Object.keys(LENGTH_FACTS) as LengthFact[];
const BOOLEAN_COLUMNS = ['$stockCounts', '$smallArticle', '$largeArticle', '$lastResort', 'offsetLink'];
export const DRIVE_COLUMNS = [...SPROCKET_COLUMNS, ...LENGTH_COLUMNS];

/** One chain under one duty. */
export interface ChainDuty {
  readonly chain: CatalogChain;
  readonly duty: DutyParameters;
  readonly wantedCentersMm: number | undefined;
  /** By tooth count, the ratings of the driving small sprockets so far. No other part of a drive changes them. */
  readonly ratingsKw: number[];
}

function strandRatingKw({ table, ratingFormula, pitchMm }: CatalogChain, teeth: number, speedRpm: number): number {
  if (table) return tableRatingKw(table, teeth, speedRpm) ?? NaN;
  return ratingFormula ? formulaRatingKw(ratingFormula, pitchMm, teeth, speedRpm) : NaN;
}

/** The small sprocket sits on the faster shaft. */
export function fillSprockets(
  to: ColumnsOf<SprocketFact>,
  row: number,
  { chain, duty, wantedCentersMm, ratingsKw }: ChainDuty,
  pair: SprocketPair<SprocketSize>,
  lastResort: boolean,
): void {
  const { speedUp, powerKw, driverRpm, wantedRpm } = duty;
  const { small, large } = pair;
  const driver = speedUp ? large : small;
  const drivenRpm = drivenRpmOf(small.teeth, large.teeth, duty);
  const smallRpm = speedUp ? drivenRpm : driverRpm;
  const chainSpeed = chainSpeedMPerMin(chain.pitchMm, driver.teeth, driverRpm);
  to.smallTeeth[row] = small.teeth;
  to.largeTeeth[row] = large.teeth;
  to.ratio[row] = large.teeth / small.teeth;
  to.$stockCounts[row] = Number(small.inStock && large.inStock);
  to.smallPitchDiameterMm[row] = small.pitchDiameterMm;
  to.largePitchDiameterMm[row] = large.pitchDiameterMm;
  to.driverPitchDiameterMm[row] = driver.pitchDiameterMm;
  to.smallOutsideDiameterMm[row] = small.outsideDiameterMm;
  to.largeOutsideDiameterMm[row] = large.outsideDiameterMm;
  to.smallMaxBoreMm[row] = small.maxBoreMm;
  to.largeMaxBoreMm[row] = large.maxBoreMm;
  to.$smallStockBore[row] = small.stockBoreMm;
  to.$largeStockBore[row] = large.stockBoreMm;
  to.$smallArticle[row] = chain.articles ? Number(small.article !== undefined) : NaN;
  to.$largeArticle[row] = chain.articles ? Number(large.article !== undefined) : NaN;
  to.smallSpeedRpm[row] = smallRpm;
  to.drivenSpeedRpm[row] = drivenRpm;
  to.speedErrorPercent[row] = wantedRpm === undefined ? NaN : speedErrorPercent(drivenRpm, wantedRpm);
  to.drivenTorqueNm[row] = torqueNm(powerKw, drivenRpm);
  to.chainSpeedMPerMin[row] = chainSpeed;
  to.chordalVariationPercent[row] = small.chordalVariationPercent;
  to.tensionKn[row] = tensionKn(powerKw, chainSpeed);
  to.strandRatingKw[row] = speedUp
    ? strandRatingKw(chain, small.teeth, smallRpm)
    : (ratingsKw[small.teeth] ??= strandRatingKw(chain, small.teeth, smallRpm));
  to.wantedCenterDistanceMm[row] = wantedCentersMm ?? NaN;
  to.$lastResort[row] = Number(lastResort);
  to.$exactLinks[row] = wantedCentersMm === undefined ? NaN : linksAt(pair, wantedCentersMm);
}

/** The columns that depend on the operating point. */
export const RUNNING_COLUMNS = [
  ...['smallSpeedRpm', 'drivenSpeedRpm', 'chainSpeedMPerMin'],
  ...['drivenTorqueNm', 'tensionKn', 'strandRatingKw'],
];

/** Repeats the first `count` rows, which are filled for the main duty, once for each operating point. */
export function repeatAtPoints(
  to: ColumnsOf<SprocketFact | LengthFact>,
  count: number,
  { chain, duty }: ChainDuty,
  points: readonly OperatingPoint[],
): void {
  const rows = count * points.length;
  for (const fact of DRIVE_COLUMNS) {
    const column = to[fact];
    for (let row = count; row < rows; row += 1) column[row] = column[row - count] as number;
  }
  for (let row = 0; row < rows; row += 1) {
    const { driverRpm, powerKw } = points[Math.floor(row / count)] as OperatingPoint;
    const share = driverRpm / duty.driverRpm;
    const smallRpm = (to.smallSpeedRpm[row] = share * (to.smallSpeedRpm[row] as number));
    const drivenRpm = (to.drivenSpeedRpm[row] = share * (to.drivenSpeedRpm[row] as number));
    const chainSpeed = (to.chainSpeedMPerMin[row] = share * (to.chainSpeedMPerMin[row] as number));
    to.drivenTorqueNm[row] = torqueNm(powerKw, drivenRpm);
    to.tensionKn[row] = tensionKn(powerKw, chainSpeed);
    if (share !== 1) to.strandRatingKw[row] = strandRatingKw(chain, to.smallTeeth[row] as number, smallRpm);
  }
}

/** The gap between the tooth tips is taken at the wanted centers where those are shorter than the actual ones. */
export function fillLength(
  to: ColumnsOf<LengthFact>,
  row: number,
  pair: SprocketPair,
  links: number,
  wantedMm = Infinity,
): void {
  const { small, large, pitchMm } = pair;
  const centerPitches = centersForLinks(small.teeth, large.teeth, links) ?? NaN;
  const centersMm = centerPitches * pitchMm;
  to.links[row] = links;
  to.offsetLink[row] = Number(links % 2 === 1);
  to.chainLengthM[row] = (links * pitchMm) / 1000;
  to.centerDistanceMm[row] = centersMm;
  to.centerPitches[row] = centerPitches;
  to.wrapAngleDeg[row] = wrapAngleDeg(small.pitchDiameterMm, large.pitchDiameterMm, centersMm) ?? NaN;
  to.envelopeMm[row] = touchingCentersMm(pair) + centersMm;
  to.tipGapPitches[row] = (Math.min(centersMm, wantedMm) - touchingCentersMm(pair)) / pitchMm;
}

/** Scratch columns for the facts of a single drive. */
const SINGLE_ROW = Object.fromEntries(DRIVE_COLUMNS.map((fact) => [fact, new Float64Array(1)])) as ColumnsOf<
  SprocketFact | LengthFact
>;

function readSingleRow(facts: readonly (SprocketFact | LengthFact)[]): Facts {
  const values: Record<string, Facts[string]> = {};
  for (const fact of facts) {
    const number = SINGLE_ROW[fact][0] ?? NaN;
    values[fact] = Number.isNaN(number) ? undefined : BOOLEAN_COLUMNS.includes(fact) ? number === 1 : number;
  }
  return values;
}

export function sprocketFacts(chainDuty: ChainDuty, pair: SprocketPair<SprocketSize>, lastResort: boolean): Facts {
  fillSprockets(SINGLE_ROW, 0, chainDuty, pair, lastResort);
  return readSingleRow(SPROCKET_COLUMNS);
}

export function lengthFacts(pair: SprocketPair, links: number, wantedMm?: number): Facts {
  fillLength(SINGLE_ROW, 0, pair, links, wantedMm);
  return readSingleRow(LENGTH_COLUMNS);
}
