import { ambiguousNumber, resolveAmbiguous, unambiguousText, type DecimalMark } from './decimal-mark.js';
import { misread, type Reading } from './reading.js';
import type { Unit } from './unit.js';

export interface NumberContext {
  readonly unit: Unit;
  readonly decimalMark: DecimalMark | undefined;
  /** The whole value, which an error quotes. */
  readonly typed: unknown;
  /** Whether a slash is likely to separate two values. */
  readonly mayBePair?: boolean;
}

/** The Arabic decimal separator (U+066B) is kept apart from point and comma, because it never groups digits. */
const NUMERAL = /^(?:[-+] ?)?[.,\u066b]?\d+(?:(?:[.,\u066b' ]| ?[/-] ?)\d+)*\.?(?:(?:e| ?[x×*·] ?10\^)[-+]?\d+)?/i;
const EXPONENT = /^(.+?)(?:e| ?[x×*·] ?10\^)([-+]?\d+)$/i;
const FRACTION = /^(?:(\d+)(?: ?- ?| ))?(\d+) ?\/ ?(\d+)$/;
const UNGROUPED = /^(\d*)(?:[.,\u066b](\d*))?$/;
const GROUPED = /^([1-9]\d{0,2}([.,' ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,\u066b](\d+))?$/;

/** The longest start of a plain text that could be a number, or '' when it does not start with one. */
export function leadingNumeral(text: string): string {
  return NUMERAL.exec(text)?.[0] ?? '';
}

function readAmbiguous(numeral: string, { unit, decimalMark, typed }: NumberContext): Reading<number> | undefined {
  const number = ambiguousNumber(numeral);
  if (!number) return undefined;
  const value = resolveAmbiguous(number, unit, decimalMark);
  if (value !== undefined) return { value };
  const { mark, asDecimal, asThousands } = number;
  return misread('number.ambiguous-mark', typed, {
    asDecimal,
    asThousands,
    mark: mark === ',' ? 'comma' : 'point',
    decimalText: unambiguousText(asDecimal).replace('.', decimalMark ?? '.'),
  });
}

function readDecimal(numeral: string, context: NumberContext): Reading<number> {
  // Nobody groups the digits of a mantissa, so the mark of 1.450e3 is decimal.
  const [, mantissa = numeral, exponent] = EXPONENT.exec(numeral) ?? [];
  const ungrouped = UNGROUPED.exec(mantissa);
  const grouped = GROUPED.exec(mantissa);
  if (!ungrouped && !grouped) return misread('number.bad-grouping', context.typed);
  const [whole, decimals] = ungrouped ? [ungrouped[1], ungrouped[2]] : [grouped?.[1]?.replace(/\D/g, ''), grouped?.[3]];
  const value = Number(`0${whole ?? ''}.${decimals ?? ''}0e${exponent ?? 0}`);
  return value === 0 && /[1-9]/.test(mantissa) ? misread('number.underflow', context.typed) : { value };
}

/** Fractions of an inch or a horsepower. Other pairs, such as 50/60 or 1450/1750, are a nameplate's two ratings. */
function isUsualFraction(numerator: number, denominator: number): boolean {
  if (numerator === 1) return denominator <= 100;
  return denominator <= 10 || (denominator <= 128 && Number.isInteger(Math.log2(denominator)));
}

/** Fractional motors are 1/3, 3/4 or 5/8 hp. Those of 2/3, 4/6 and 5/3 hp have two speeds. */
function isFractionalSize(numerator: number, denominator: number): boolean {
  return numerator < denominator && (numerator === 1 || (numerator % 2 === 1 && [4, 8, 16].includes(denominator)));
}

function readFraction(numeral: string, { typed, unit, mayBePair }: NumberContext): Reading<number> {
  const [matched, whole, top = '', bottom = ''] = FRACTION.exec(numeral) ?? [];
  const [numerator, denominator] = [Number(top), Number(bottom)];
  const malformed = misread('number.bad-fraction', typed);
  if (!matched || denominator === 0) return malformed;
  if (whole !== undefined) {
    return numerator < denominator ? { value: Number(whole) + numerator / denominator } : malformed;
  }
  const mayHaveLostSpace = numerator >= denominator && top.length > 1;
  const isPair = mayBePair && !(unit.inFractions && (mayHaveLostSpace || isFractionalSize(numerator, denominator)));
  if (isPair || !isUsualFraction(numerator, denominator)) return misread('number.fraction-or-pair', typed);
  if (!mayHaveLostSpace) return { value: numerator / denominator };
  // 1½ and 1 1/2 both become 11/2 on their way through other programs.
  return misread('number.mixed-or-division', typed);
}

/** Reads the whole of what `leadingNumeral` found. The result overflows to Infinity where the exponent is absurd. */
export function readNumber(numeral: string, context: NumberContext): Reading<number> {
  const digits = numeral.replace(/^[-+] ?/, '');
  const isFraction = digits.includes('/');
  const reading = isFraction
    ? readFraction(digits, context)
    : (readAmbiguous(digits, context) ?? readDecimal(digits, context));
  return 'value' in reading && numeral.startsWith('-') ? { value: -reading.value } : reading;
}
