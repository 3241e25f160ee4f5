import { placesFor, roundToPlaces, type Rounding } from './format.js';
import { QUOTATION, replaceNumbers, replaceQuantities } from './quantities-in-prose.js';
import { unitIn, valueIn } from './systems.js';

/** What is known about a sentence beyond its text. */
export interface SentenceContext {
  /** The unrounded values of its numbers, so that they are not rounded twice. */
  readonly exact?: readonly number[];
  /** Values that a remedy advises, with those that they replace. They are rounded so that the remedy still works. */
  readonly advised?: readonly { readonly to: number; readonly from?: number }[];
  /** Which way a quantity is rounded, from the text before and after it. By default it is to the nearest. */
  readonly rounding?: (before: string, after: string) => Rounding | undefined;
  /** Text that the user wrote, which is never converted. */
  readonly userText?: string;
}

const MIN_DIGITS = 3;
const MAX_EXTRA_DIGITS = 8;
const ADVISED_DIGITS = 5;

/** The one label that names its unit. */
const QUOTATION_OR_UNIT_IN_LABEL = new RegExp(`${QUOTATION}|(?<=[Mm]ass per )metre`, 'gu');

const numberOf = (written: string): number => Number(written.replace('−', '-').replaceAll(',', ''));
const decimalsOf = (written: string): number => /\.(\d+)/.exec(written)?.[1]?.length ?? 0;
const digitsOf = (written: string): number => written.replace(/e.*|\D/g, '').replace(/^0+|0+$/g, '').length;

/** For a sentence that says what to enter: the safe side of a quantity between these texts, if they make it a bound. */
export function roundingByWords(before: string, after: string): Rounding | undefined {
  if (before.endsWith('at most ') || after.startsWith(' at most')) return 'floor';
  return /(?:at least|more than) $/.test(before) ? 'ceil' : undefined;
}

function convert(
  written: string,
  unit: string,
  { exact = [], advised = [] }: SentenceContext,
  extra: number,
  bound?: Rounding,
): string {
  const shown = numberOf(written);
  const places = Math.max(decimalsOf(written), placesFor(shown, MIN_DIGITS));
  const near = (value: number): boolean => Math.abs(value - shown) <= 0.5 * 10 ** -places;
  const closest = exact.filter(near).sort((a, b) => Math.abs(a - shown) - Math.abs(b - shown))[0];
  const value = valueIn('inch', closest ?? shown, unit);
  const advice = advised.find(({ to }) => to === shown);
  const digits = advice && advice.from === undefined ? ADVISED_DIGITS : Math.max(MIN_DIGITS, digitsOf(written));
  // A temperature has no true zero, so its precision is a number of places.
  const decimals = unit === '°C' ? Math.max(decimalsOf(written), 1) : placesFor(value, digits + (advice ? 1 : 0));
  const rounding = advice?.from === undefined ? (bound ?? 'round') : advice.to > advice.from ? 'ceil' : 'floor';
  const text = String(roundToPlaces(value, Math.min(decimals + extra, 20), rounding) + 0);
  return written.startsWith('−') ? text.replace('-', '−') : text;
}

function convertSentence(sentence: string, context: SentenceContext): string {
  for (let extra = 0; ; extra += 1) {
    const converted: { unit: string; from: number; to: number }[] = [];
    const result = replaceQuantities(sentence, ({ numbers, unit, before, after }) => {
      const bound = context.rounding?.(before, after);
      const inchNumbers = replaceNumbers(numbers, (written) => {
        const inchNumber = convert(written, unit, context, extra, bound);
        converted.push({ unit, from: numberOf(written), to: numberOf(inchNumber) });
        return inchNumber;
      });
      return `${inchNumbers} ${unitIn('inch', unit)}`;
    });
    // Different values must stay different, or a message would say "is 20 in and needs 20 in".
    const orderLost = converted.some((a) =>
      converted.some((b) => a.unit === b.unit && a.from < b.from && a.to >= b.to),
    );
    if (!orderLost || extra === MAX_EXTRA_DIGITS)
      return result.replace(QUOTATION_OR_UNIT_IN_LABEL, (piece) => (piece === 'metre' ? 'foot' : piece));
  }
}

/** Converts the metric quantities in a sentence to inch units, except in quotation marks, which hold users' text. */
export function inchSentence(sentence: string, context: SentenceContext = {}): string {
  const { userText = '' } = context;
  const parts = /\d ?[^\d\s]/.test(userText) && /\p{L}/u.test(userText) ? sentence.split(userText) : [sentence];
  return parts.map((part) => convertSentence(part, context)).join(userText);
}
