const DEFAULT_DIGITS = 3;
const MAX_DIGITS = 17;
const RELATIVE_TOLERANCE = 1e-9;

export const toDigits = (value: number, digits: number): number => Number(value.toPrecision(digits));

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

function formatNumber(value: number, digits: number): string {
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

function withUnit(number: string, unit: string): string {
  if (number === '1' && SINGULAR_UNITS.has(unit)) return `1 ${SINGULAR_UNITS.get(unit)}`;
  if (unit === 'ratio') return `${number}:1`;
  return unit === '' || unit === '°' ? number + unit : `${number} ${unit}`;
}

/** A value with its unit, to `digits` significant digits, or more where its whole part has more. */
export function formatQuantity(value: number, unit: string, digits = DEFAULT_DIGITS, rounding?: Rounding): string {
  const shown = rounding ? roundBound(value, digits, rounding) : value;
  return withUnit(formatNumber(shown, Math.min(Math.max(digits, 1), MAX_DIGITS)), unit);
}

/** Two values with enough digits to tell them apart, so that no message says "is 120° and needs 120°". */
export function formatPair(a: number, b: number, unit: string): [string, string] {
  const gap = Math.abs(a - b);
  if (gap < Infinity && gap <= RELATIVE_TOLERANCE * Math.max(Math.abs(a), Math.abs(b))) {
    // The value is formatted once, because nearly equal values may round in different directions.
    const same = formatQuantity(b, unit);
    return [same, same];
  }
  for (let digits = DEFAULT_DIGITS; ; digits += 1) {
    const first = formatNumber(a, digits);
    const second = formatNumber(b, digits);
    if (first !== second || digits === MAX_DIGITS) return [withUnit(first, unit), withUnit(second, unit)];
  }
}
