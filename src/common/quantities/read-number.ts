import { ambiguousNumber, resolveAmbiguous, unambiguousText, type DecimalMark } from './decimal-mark.js';
import type { Reading } from './reading.js';
import type { Unit } from './unit.js';

export interface NumberContext {
  readonly unit: Unit;
  readonly decimalMark: DecimalMark | undefined;
  /** What was typed, for the start of an error message. */
  readonly subject: string;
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

function readAmbiguous(numeral: string, { unit, decimalMark, subject }: NumberContext): Reading<number> | undefined {
  const number = ambiguousNumber(numeral);
  if (!number) return undefined;
  const value = resolveAmbiguous(number, unit, decimalMark);
  if (value !== undefined) return { value };
  const { mark, asDecimal, asThousands } = number;
  return {
    error:
      `${subject} could mean ${asDecimal} or ${asThousands}, since a ${mark === ',' ? 'comma' : 'point'} may mark ` +
      `decimals or thousands. Write ${unambiguousText(asDecimal).replace('.', decimalMark ?? '.')} or ${asThousands}.`,
  };
}

function readDecimal(numeral: string, context: NumberContext): Reading<number> {
  // Nobody groups the digits of a mantissa, so the mark of 1.450e3 is decimal.
  const [, mantissa = numeral, exponent] = EXPONENT.exec(numeral) ?? [];
  const ungrouped = UNGROUPED.exec(mantissa);
  const grouped = GROUPED.exec(mantissa);
  if (!ungrouped && !grouped) {
    return {
      error: `${context.subject} is not one number, for its digits are not grouped in threes. Write one number with no spaces or thousands separators, such as 1450.5.`,
    };
  }
  const [whole, decimals] = ungrouped ? [ungrouped[1], ungrouped[2]] : [grouped?.[1]?.replace(/\D/g, ''), grouped?.[3]];
  const value = Number(`0${whole ?? ''}.${decimals ?? ''}0e${exponent ?? 0}`);
  return value === 0 && /[1-9]/.test(mantissa)
    ? { error: `${context.subject} is too small to work with. Check its exponent.` }
    : { value };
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

function readFraction(numeral: string, { subject, unit, mayBePair }: NumberContext): Reading<number> {
  const [matched, whole, top = '', bottom = ''] = FRACTION.exec(numeral) ?? [];
  const [numerator, denominator] = [Number(top), Number(bottom)];
  const malformed = { error: `${subject} is not one number. Write a decimal, or a fraction such as 3/8 or 15 3/8.` };
  if (!matched || denominator === 0) return malformed;
  if (whole !== undefined) {
    return numerator < denominator ? { value: Number(whole) + numerator / denominator } : malformed;
  }
  const mayHaveLostSpace = numerator >= denominator && top.length > 1;
  const isPair = mayBePair && !(unit.inFractions && (mayHaveLostSpace || isFractionalSize(numerator, denominator)));
  if (isPair || !isUsualFraction(numerator, denominator)) {
    const advice = 'Write the one value that the design must meet, as a decimal.';
    return { error: `${subject} could be a fraction or a choice of two values. ${advice}` };
  }
  if (!mayHaveLostSpace) return { value: numerator / denominator };
  // 1½ and 1 1/2 both become 11/2 on their way through other programs.
  return {
    error: `${subject} could be a mixed number that lost its space (11/2 for 1 1/2) or a division (11/2 for 5.5). Write it as a decimal.`,
  };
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
