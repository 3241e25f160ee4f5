const USUAL_DIGITS = 3;
const DIGITS_OF_A_DOUBLE = 17;
const RELATIVE_TOLERANCE = 1e-9;

/** Rounds to a number of significant digits. */
export const toDigits = (value: number, digits: number): number => Number(value.toPrecision(digits));

function formatNumber(value: number, digits: number): string {
  const size = Math.abs(value);
  const keepsWholePart = Number.isInteger(size) || size >= 10 ** (digits - 1);
  // Going through a number drops trailing zeros, the sign of −0 and the exponent of ordinary magnitudes.
  return String(keepsWholePart ? Math.sign(value) * Math.round(size) : toDigits(value, digits));
}

function withUnit(number: string, unit: string): string {
  if (unit === 'ratio') return `${number}:1`;
  return unit === '' || unit === '°' ? number + unit : `${number} ${unit}`;
}

/** A value with its unit, to `digits` significant digits, or more where its whole part has more. */
export function formatQuantity(value: number, unit: string, digits = USUAL_DIGITS): string {
  return withUnit(formatNumber(value, Math.min(Math.max(digits, 1), DIGITS_OF_A_DOUBLE)), unit);
}

/** Two values with enough digits to tell them apart, so that no message says "is 120° and needs 120°". */
export function formatPair(a: number, b: number, unit: string): [string, string] {
  const gap = Math.abs(a - b);
  if (gap < Infinity && gap <= RELATIVE_TOLERANCE * Math.max(Math.abs(a), Math.abs(b))) {
    // Printed once, because equal values may still lie on two sides of a rounding edge.
    const same = formatQuantity(b, unit);
    return [same, same];
  }
  for (let digits = USUAL_DIGITS; ; digits += 1) {
    const first = formatNumber(a, digits);
    const second = formatNumber(b, digits);
    if (first !== second || digits === DIGITS_OF_A_DOUBLE) return [withUnit(first, unit), withUnit(second, unit)];
  }
}
