/** Splits a free text into its numbers, each with its unit and the words around it. */
import type { DecimalMark } from '../../common/quantities/decimal-mark.js';
import { unitSpans } from '../../common/quantities/unit-spans.js';
import { memoizeByText } from '../../common/memoize.js';

export interface Surroundings {
  readonly label: string;
  readonly decimalMark?: DecimalMark;
  readonly hasGearbox: boolean;
  readonly hasInverter: boolean;
  readonly isName: boolean;
}

/** Numbers that share a unit, as in "15 kW", "4/6 kW", "-30 to 40 °C" or "2 x 7.5 kW". */
export interface Mention {
  readonly numerals: string;
  readonly unit?: string;
  readonly before: string;
  readonly after: string;
}

const NUMBER = String.raw`(?:\d+(?:[.,']\d+)*|(?<![\p{L}\d.])\.\d+)`;
const NUMERALS = new RegExp(
  String.raw`(?:(?<![\p{L}\d])-)?${NUMBER}(?:(?: ?(?:[-/~〜…x×*:]|\.\.+|to|bis|至|到|ถึง) ?[-+]?| (?=\d+\/\d|\d{3}\b))${NUMBER})*`,
  'giu',
);
export const SINGLE_NUMBER = new RegExp(String.raw`(?:(?<!\d ?)-)?${NUMBER}`, 'gu');
const MAX_UNIT_LENGTH = 24;

const unitAtStart = memoizeByText((text): string | undefined => {
  const spelling = unitSpans(text).find(({ start }) => start === 0)?.spelling;
  // Digits after it make a tag, as in 10-CV-101. The others are words, as in "2 of 3".
  if (spelling === undefined || /^(?:of|oc|ch|pk)$/.test(spelling)) return undefined;
  return /^-?\d/.test(text.slice(spelling.length)) && /^[a-z]+$/i.test(spelling) && !/^kW|rpm/i.test(spelling)
    ? undefined
    : spelling;
});

export function mentionsIn(clause: string): Mention[] {
  // The 1 of "1450 1/min" belongs to the unit.
  const text = clause.replace(/(?<=\d) 1 ?\/ ?min/gi, ' r/min');
  return [...text.matchAll(NUMERALS)].flatMap(({ 0: numerals, index }) => {
    const before = text.slice(0, index);
    if (/(?:\^-?|min-)$/i.test(before)) return [];
    const rest = text.slice(index + numerals.length).replace(/^[ -]?\(?/, '');
    const unit = /^[\p{L}°%"'/]/u.test(rest)
      ? unitAtStart(rest.slice(0, MAX_UNIT_LENGTH).replace(/\d{3,}.*/, '0'))
      : undefined;
    return [{ numerals, unit, before, after: rest.slice(unit?.length ?? 0) }];
  });
}
