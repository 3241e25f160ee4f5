import { say } from '../messages/say.js';
import type { DecimalMark } from './decimal-mark.js';
import { findUnit, kindsWithUnit, namesNoUnit } from './find-unit.js';
import { toDigits } from './format.js';
import { howToWrite, nameOfKind } from './kind-words.js';
import { leadingNumeral, readNumber } from './read-number.js';
import { describeValue, failure, misread, type Reading } from './reading.js';
import { plainText } from './typography.js';
import { kindOf } from './units.js';
import type { Unit, QuantityKind } from './unit.js';

export interface ReadOptions {
  /** The decimal mark of the file that the value comes from. It resolves 1,500 and 1.450. */
  decimalMark?: DecimalMark;
  /** The unit in a column's header, as typed. It applies where the value carries none of its own. */
  bareUnit?: string;
  /** Needed if one unit measures two kinds of quantity, as hours do for daily use and for service life. */
  kind?: QuantityKind;
  /** The ratio is known to be a reduction, as that of a gearbox is. "1:30" and "1/30" then mean 30. */
  isReduction?: boolean;
}

interface Context extends ReadOptions {
  readonly kind: QuantityKind;
  /** The whole value, which an error quotes. */
  readonly typed: unknown;
}

const RANGE = /^[^/]*?[\d.][^\d.]{0,12}?(?<!\de|\^|min)(?:-|~|〜|\.\.|…|\bto\b|\bor\b) ?[-+]?[\d.]+(?![\d ]*\/)/i;
/** For text that cannot be read as one value: whether it is two, as "300-2900" is. */
export const isRange = (text: string): boolean => RANGE.test(plainText(text) ?? '');

const FEET_AND_INCHES = /^(\d+) ?(?:'|ft\.?|feet|foot) ?-? ?((?!\d{3})\d[\d.,/ -]*(?:"|in\.?|inch|inches))$/i;
const FRACTION_SIGN = /[¼-¾⅐-⅞]/;
const RATIO_SIGN = / ?(?::|to|zu|[比対對对]|ต่อ) ?/i;

/** Twelve digits drop the noise of binary arithmetic, so that 302 °F is not just above a limit of 150 °C. */
const rounded = (value: number): number => toDigits(value, 12);

function toCanonical(value: number, { factor, zero = 0 }: Unit): number {
  return factor === 1 && zero === 0 ? value : rounded((value - zero) * factor);
}

function unreadable({ typed, kind }: Context): Reading<never> {
  return failure(() =>
    say('number.unreadable', { typed: describeValue(typed), kind: nameOfKind(kind), advice: howToWrite(kind) }),
  );
}

function unitOf(spelling: string, { kind, typed, bareUnit = '' }: Context): Reading<Unit> {
  return namesNoUnit(spelling, kind) ? findHeaderUnit(bareUnit, kind) : findUnit(spelling, kind, typed);
}

function findHeaderUnit(spelling: string, kind: QuantityKind): Reading<Unit> {
  // Tables head a column that has no unit with a dash.
  const unitless = ['', 'ratio'].includes(kind.canonical.symbol) && plainText(spelling) === '-';
  return findUnit(unitless ? '' : spelling, kind, spelling);
}

function readNumberAndUnit(text: string, context: Context): Reading<number> {
  const { typed, decimalMark } = context;
  // The 1 of "1450 1/min" belongs to the unit.
  const numeral = leadingNumeral(text.replace(/ 1 ?\/ ?min.*/i, ''));
  if (numeral === '') return unreadable(context);
  // The hyphen of "40-hp" joins; that of "20-C" may be a trailing minus.
  const joint = context.kind === kindOf('°C') ? /^ / : /^(?: |-(?=\p{L}))/u;
  const spelling = text.slice(numeral.length).replace(joint, '');
  const unit = unitOf(spelling, context);
  if ('error' in unit) {
    const takesNone = context.kind === kindOf('') && kindsWithUnit(spelling).length === 0;
    return takesNone || /^[^\p{L}°%"'/([]/u.test(spelling) ? unreadable(context) : unit;
  }
  const mayBePair = context.kind.comesInPairs && !FRACTION_SIGN.test(String(typed));
  const number = readNumber(numeral, { unit: unit.value, decimalMark, typed, mayBePair });
  if ('error' in number) return number;
  if (/^(?:\d{2,8}|\d{1,3}[.,]\d{3})1\/min/i.test(text)) {
    return misread('number.ambiguous-per-minute', typed, { long: numeral, short: numeral.slice(0, -1) });
  }
  return { value: toCanonical(number.value, unit.value) };
}

function readLength(text: string, context: Context): Reading<number> {
  const [, feet, inches] = FEET_AND_INCHES.exec(text) ?? [];
  if (inches === undefined) return readSingle(text, context);
  const footPart = readSingle(`${feet} ft`, context);
  if ('error' in footPart) return footPart;
  const inchPart = readSingle(inches, context);
  return 'error' in inchPart ? inchPart : { value: rounded(footPart.value + inchPart.value) };
}

function readSingle(text: string, context: Context): Reading<number> {
  const reading = readNumberAndUnit(text, context);
  return 'error' in reading && RANGE.test(text) ? misread('number.range', context.typed) : reading;
}

/** The 7 of "7:1" or "7 to 1". Undefined for any other text. */
export function multipleIn(text: string): string | undefined {
  const [multiple, unity, ...more] = (plainText(text) ?? '').split(RATIO_SIGN);
  return unity === '1' && more.length === 0 ? multiple : undefined;
}

function readRatio(text: string, context: Context): Reading<number> {
  const written = text.replace(/^i ?= ?/i, '');
  // A slash divides, except in a mixed number such as 2 1/2.
  const sign = RATIO_SIGN.test(written) || /^\d+(?: | ?- ?)\d+\//.test(written) ? RATIO_SIGN : / ?\/ ?/;
  const [first = '', second, ...more] = written.split(sign);
  if (second === undefined) return readSingle(first, context);
  if (more.length > 0 || [first, second].some((side) => leadingNumeral(side) !== side)) return unreadable(context);
  const dividend = readSingle(first, context);
  if ('error' in dividend) return dividend;
  const divisor = readSingle(second, context);
  if ('error' in divisor) return divisor;
  if (context.isReduction && dividend.value === 1 && divisor.value > 1) return divisor;
  return divisor.value > 0 ? { value: rounded(dividend.value / divisor.value) } : unreadable(context);
}

function readTyped(typed: unknown, context: Context): Reading<number> {
  if (typeof typed === 'number' && Number.isFinite(typed)) {
    const unit = unitOf('', context);
    return 'error' in unit ? unit : { value: toCanonical(typed, unit.value) };
  }
  const text = typeof typed === 'string' ? plainText(typed) : undefined;
  if (text === undefined) return unreadable(context);
  const { symbol } = context.kind.canonical;
  if (symbol === 'ratio') return readRatio(text, context);
  if (symbol === 'mm') return readLength(text, context);
  // A tolerance is often written with its two signs.
  return readSingle(symbol === '%' ? text.replace(/^(?:±|\+\/?-) ?(?=[\d.,])/, '') : text, context);
}

/** Reads a JSON number or a string as a value in `unit`. It refuses an ambiguous value, but checks no range. */
export function readQuantity(typed: unknown, unit: string, options: ReadOptions = {}): Reading<number> {
  const context = { ...options, kind: options.kind ?? kindOf(unit), typed };
  const reading = readTyped(typed, context);
  if ('error' in reading) return reading;
  const { value } = reading;
  if (!Number.isFinite(value)) return misread('number.overflow', typed);
  if (unit === 'ratio' && value <= 0) return unreadable(context);
  if (unit === 'ratio' && value < 1) {
    const instead = options.isReduction ? 'driverSpeed' : 'drivenSpeed';
    return misread('number.ratio-below-one', typed, { instead });
  }
  // Adding zero turns −0 into 0.
  return { value: value + 0 };
}

/** Checks that a header's unit measures the same kind of quantity as `unit`, and gives its standard symbol. */
export function checkUnit(typedUnit: string, unit: string): Reading<string> {
  const found = findHeaderUnit(typedUnit, kindOf(unit));
  return 'error' in found ? found : { value: found.value.symbol };
}
