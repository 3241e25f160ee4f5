const USUAL_DIGITS = 3;
const DIGITS_OF_A_DOUBLE = 17;
const RELATIVE_TOLERANCE = 1e-9;

/** Those that a double holds exactly. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
/** Up to here, the error of scaling stays far below the distance that is kept from a half. */
const MOST_SCALED_DIGITS = 9;

/** The number that `toPrecision` writes. An answer has a thousand, so text is made only of one near a rounding edge. */
export function toDigits(value: number, digits: number): number {
  const size = Math.abs(value);
  const decimals = digits - 1 - Math.floor(Math.log10(size));
  if (digits <= MOST_SCALED_DIGITS && decimals >= 0 && decimals < POWERS_OF_TEN.length) {
    const scale = POWERS_OF_TEN[decimals] as number;
    const scaled = size * scale;
    const whole = Math.round(scaled);
    const fits = scaled >= (POWERS_OF_TEN[digits - 1] as number) && scaled < (POWERS_OF_TEN[digits] as number);
    if (fits && Math.abs(scaled - whole) < 0.499) return (Math.sign(value) * whole) / scale;
  }
  return Number(value.toPrecision(digits));
}

function formatNumber(value: number, digits: number): string {
  const size = Math.abs(value);
  const isLarge = size >= (POWERS_OF_TEN[digits - 1] as number);
  // Going through a number drops trailing zeros, the sign of −0 and the exponent of ordinary magnitudes.
  return String(isLarge ? Math.sign(value) * Math.round(size) : toDigits(value, digits));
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
