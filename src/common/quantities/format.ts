const DEFAULT_DIGITS = 3;
const MAX_DIGITS = 17;
const RELATIVE_TOLERANCE = 1e-9;

/** The powers of ten that a double holds exactly. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** An answer rounds some thousand figures, so the slow `toPrecision` is kept for those that lie near a tie. */
export function toDigits(value: number, digits: number): number {
  const scale = digits < 9 ? POWERS_OF_TEN[digits - 1 - Math.floor(Math.log10(Math.abs(value)))] : undefined;
  const scaled = value * (scale ?? NaN);
  const rounded = Math.round(scaled);
  return Math.abs(scaled - rounded) < 0.499 ? rounded / (scale ?? NaN) : Number(value.toPrecision(digits));
}

/** The safe side of a bound: a maximum is rounded down and a minimum up, so that the figure shown passes its own check. */
export type Rounding = 'floor' | 'ceil';

/** Twelve digits drop the binary noise by which 4.6 × 100 is less than 460. */
export function roundToPlaces(value: number, places: number, rounding: Rounding | 'round'): number {
  return Math[rounding](toDigits(value * 10 ** places, 12)) / 10 ** places;
}

/** The places after the point that keep `digits` significant digits, and every digit of the whole part. */
export const placesFor = (value: number, digits: number): number =>
  value === 0 ? 0 : Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(value))));

export const roundBound = (value: number, digits: number, rounding: Rounding): number =>
  roundToPlaces(value, placesFor(value, digits), rounding);

/** A value to `digits` significant digits, or more where its whole part has more. */
export function formatNumber(exact: number, wanted = DEFAULT_DIGITS, rounding?: Rounding): string {
  const value = rounding ? roundBound(exact, wanted, rounding) : exact;
  const digits = Math.min(Math.max(wanted, 1), MAX_DIGITS);
  const size = Math.abs(value);
  const keepsWholePart = Number.isInteger(size) || size >= 10 ** (digits - 1);
  // Converting back to a number drops trailing zeros, the sign of −0 and needless exponents.
  return String(keepsWholePart ? Math.sign(value) * Math.round(size) : toDigits(value, digits));
}

const SINGULAR_UNITS = new Map([
  ['teeth', 'tooth'],
  ['pitches', 'pitch'],
  ['links', 'link'],
  ['years', 'year'],
]);

export function withUnit(number: string, unit: string): string {
  if (number === '1' && SINGULAR_UNITS.has(unit)) return `1 ${SINGULAR_UNITS.get(unit)}`;
  if (unit === 'ratio') return `${number}:1`;
  return unit === '' || unit === '°' ? number + unit : `${number} ${unit}`;
}

export function formatQuantity(value: number, unit: string, digits?: number, rounding?: Rounding): string {
  return withUnit(formatNumber(value, digits, rounding), unit);
}

/** The fewest digits with which two values read differently. Undefined if only binary noise sets them apart. */
export function digitsToTellApart(a: number, b: number): number | undefined {
  const gap = Math.abs(a - b);
  if (gap < Infinity && gap <= RELATIVE_TOLERANCE * Math.max(Math.abs(a), Math.abs(b))) return undefined;
  // Three digits always show a difference of 2 %.
  if (50 * gap > Math.max(Math.abs(a), Math.abs(b))) return DEFAULT_DIGITS;
  let digits = DEFAULT_DIGITS;
  while (digits < MAX_DIGITS && formatNumber(a, digits) === formatNumber(b, digits)) digits += 1;
  return digits;
}

/** Two values with enough digits to tell them apart, so that no message says "is 120° and needs 120°". */
export function formatPair(a: number, b: number, unit: string): [string, string] {
  const digits = digitsToTellApart(a, b);
  // Nearly equal values may round in different directions, so one stands for both.
  return [formatQuantity(digits === undefined ? b : a, unit, digits), formatQuantity(b, unit, digits)];
}
