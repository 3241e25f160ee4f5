const USUAL_DIGITS = 3;
const DIGITS_OF_A_DOUBLE = 17;
const RELATIVE_TOLERANCE = 1e-9;

function formatNumber(value: number, digits: number): string {
  const rounded = Math.abs(value) >= 10 ** (digits - 1) ? value.toFixed(0) : value.toPrecision(digits);
  // Going through a number drops trailing zeros, the sign of −0 and the exponent of ordinary magnitudes.
  return String(Number(rounded));
}

/** A value with its unit, to `digits` significant digits, or more where its whole part has more. */
export function formatQuantity(value: number, unit: string, digits = USUAL_DIGITS): string {
  const number = formatNumber(value, Math.min(Math.max(digits, 1), DIGITS_OF_A_DOUBLE));
  if (unit === 'ratio') return `${number}:1`;
  return unit === '' || unit === '°' ? number + unit : `${number} ${unit}`;
}

/** Two values with enough digits to tell them apart, so that no message says "is 120° and needs 120°". */
export function formatPair(a: number, b: number, unit: string): [string, string] {
  const gap = Math.abs(a - b);
  if (gap < Infinity && gap <= RELATIVE_TOLERANCE * Math.max(Math.abs(a), Math.abs(b))) {
    // Printed once, because equal values may still lie on two sides of a rounding edge.
    const same = formatQuantity(b, unit);
    return [same, same];
  }
  let digits = USUAL_DIGITS;
  while (digits < DIGITS_OF_A_DOUBLE && formatNumber(a, digits) === formatNumber(b, digits)) digits += 1;
  return [formatQuantity(a, unit, digits), formatQuantity(b, unit, digits)];
}
