import type { RatingGrid } from './grid.js';
import { quantile } from './quantile.js';
import { toDigits } from '../../common/quantities/format.js';

/** A rating on a logarithmic scale, where a power law is a straight line. */
export interface Point {
  readonly log: number;
  /** How far print rounding may have moved `log`. */
  readonly roundingError: number;
}

/** A rating table on logarithmic scales. A point is undefined where there is no reliable rating. */
export interface LogTable {
  readonly points: (Point | undefined)[][];
  readonly logSpeeds: readonly number[];
  /** Empty for couplings, whose names are no measure of size. */
  readonly logTeeth: readonly number[];
  /** The value of one step in the last printed digit of a rating of this size. */
  readonly stepKw: (kw: number) => number;
}

/** The quantile that shows the printed precision. A few ratings drop a final zero, and a misprint may add a digit. */
const PRECISION_QUANTILE = 0.9;

export function isPositive(value: number | null | undefined): value is number {
  return typeof value === 'number' && value > 0 && value < Infinity;
}

/** The tooth count that a row's label gives, or NaN. */
export function teethOf(label: string): number {
  return /^[1-9]\d{0,3}$/.test(label) ? Number(label) : NaN;
}

/** Infers the rounding step. Catalogs print fixed decimals or fixed significant digits, whichever is coarser. */
function printedStep(ratings: readonly number[]): LogTable['stepKw'] {
  const digitsOf = (kw: number): number => kw.toExponential().replace(/\.|e.*/g, '').length;
  const decimalsOf = (kw: number): number => digitsOf(kw) - 1 - Number(kw.toExponential().split('e')[1]);
  const significant = Math.max(2, quantile(ratings.map(digitsOf), PRECISION_QUANTILE));
  const finest = 10 ** -Math.max(0, quantile(ratings.map(decimalsOf), PRECISION_QUANTILE));
  return (kw) => Math.max(finest, 10 ** (Math.floor(Math.log10(kw)) + 1 - significant));
}

export function logTableOf({ rowsBy, speedsRpm, rows }: RatingGrid, finestStepKw: number): LogTable {
  const stepKw = printedStep(rows.flatMap(({ kw }) => kw.filter(isPositive)));
  const errorOf = (kw: number): number => Math.log1p(Math.max(stepKw(kw), finestStepKw) / 2 / kw);
  const pointOf = (kw: number | null): Point | undefined =>
    isPositive(kw) ? { log: Math.log(kw), roundingError: errorOf(kw) } : undefined;
  return {
    // In a row that is too long, nothing tells which speed a rating belongs to.
    points: rows.map(({ kw }) => (kw.length > speedsRpm.length ? [] : kw.map(pointOf))),
    logSpeeds: speedsRpm.map(Math.log),
    logTeeth: rowsBy === 'teeth' ? rows.map(({ label }) => Math.log(teethOf(label))) : [],
    stepKw,
  };
}

/** The rating as the table would print it. Undefined where that is no positive number. */
export function printedKw({ stepKw }: LogTable, log: number): number | undefined {
  const kw = Math.exp(log);
  const printed = toDigits(Math.round(kw / stepKw(kw)) * stepKw(kw), 4);
  return isPositive(printed) ? printed : undefined;
}

/** The indexes within `reach` of `index`, nearest first. Some may lie outside the table. */
export function indexesAround(index: number, reach: number): number[] {
  const indexes = [];
  for (let step = 1; step <= reach; step += 1) indexes.push(index - step, index + step);
  return indexes;
}
