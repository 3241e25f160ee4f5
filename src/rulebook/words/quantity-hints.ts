import type { DecimalMark } from '../../common/quantities/decimal-mark.js';
import { readQuantity } from '../../common/quantities/read-quantity.js';
import { unitSpans } from '../../common/quantities/unit-spans.js';
import { isNumeric } from '../facts/fact.js';
import type { Field } from '../topics/fields.js';
import { takesUnit } from './headings.js';
import { fieldsOfTerm, type Hint, type HintContext, type HintSegment } from './hint-lexicon.js';
import { memoize } from './memoize.js';
import { readValue } from './read-value.js';
import { hasTerm } from './word-file.js';

interface Surroundings {
  readonly label: string;
  readonly decimalMark?: DecimalMark;
  readonly hasGearbox: boolean;
}

/** Numbers that share a unit, as in "15 kW", "4/6 kW", "-30 to 40 °C" or "2 x 7.5 kW". */
interface Mention {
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
const SINGLE_NUMBER = new RegExp(String.raw`(?:(?<!\d ?)-)?${NUMBER}`, 'gu');
const REDUCTION = /^([\d.,]+) ?(?::|to) ?1$/i;
/** How Asian makers write a reduction. Without a gearbox in the text, it is a time or a fraction. */
const INVERSE_REDUCTION = /^1 ?[:/] ?([\d.,]+)$/;
const YEAR_OR_DATE = /^(?:19|20)\d\d$|^\d+([-./])\d+\1\d{2,}$|[-./](?:19|20)\d\d$/;
const MAX_UNIT_LENGTH = 24;
const MAX_NAME_WORDS = 4;

/** The fields that a unit alone suggests. A length or a force could be of anything, and needs a name. */
const KNOWN_BY_UNIT = ['power', 'torque', 'driverSpeed', 'speed', 'temperature', 'hoursPerDay'];

const unitAtStart = memoize((text): string | undefined => {
  const spelling = unitSpans(text).find(({ start }) => start === 0)?.spelling;
  // Digits after it make a tag, as in 10-CV-101. The others are words, as in "2 of 3".
  if (spelling === undefined || /^(?:of|oc|ch|pk)$/.test(spelling)) return undefined;
  return /^-?\d/.test(text.slice(spelling.length)) && /^[a-z]+$/i.test(spelling) && !/^kW|rpm/i.test(spelling)
    ? undefined
    : spelling;
});

function mentionsIn(clause: string): Mention[] {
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

const isNamePart = (segment: HintSegment): boolean =>
  segment.meanings.some((meaning) => 'heads' in meaning) || hasTerm(segment, 'filler') || hasTerm(segment, 'label');

/** The numeric fields that the words next to a number name, as "max. temp." and "shaft" do. */
function fieldsNamedBy(words: readonly HintSegment[], isExplicit: boolean, context: HintContext): Field[] {
  for (let start = 0; start < words.length; start += 1) {
    const name = words
      .slice(start)
      .map(({ key }) => key)
      .join(' ');
    const reading = context.heading(name);
    // A symbol or a vague name before a bare number is as likely a tag, as in "M1 45" and "speed 2".
    if (reading.kind === 'field' && (isExplicit || !(reading.weak || /^\w\d?$/.test(name)))) return [reading.field];
  }
  const labelled = isExplicit ? words.flatMap((word) => fieldsOfTerm(word, 'label')) : [];
  return context.fields.filter(({ field }) => labelled.includes(field));
}

function namedFields({ unit, before, after }: Mention, label: string, context: HintContext): Field[] {
  const isNoNamePart = (segment: HintSegment): boolean => !isNamePart(segment);
  const preceding = context.split(before.replace(/^.*\d\d/, ''));
  const following = unit === undefined ? [] : context.split(after.replace(/\d.*/, ''));
  const isExplicit = unit !== undefined || /[=:] ?$/.test(before);
  const candidates = [
    preceding.slice(preceding.findLastIndex(isNoNamePart) + 1).slice(-MAX_NAME_WORDS),
    following.slice(0, Math.min(MAX_NAME_WORDS, (following.findIndex(isNoNamePart) + 1 || Infinity) - 1)),
  ];
  const fits = (field: Field): boolean =>
    context.fields.includes(field) && isNumeric(field) && (unit === undefined || takesUnit(field, unit));
  const named = candidates
    .map((words) => fieldsNamedBy(words, isExplicit, context).filter(fits))
    .find(({ length }) => length > 0);
  const heading = label === '' ? undefined : context.heading(label);
  return named ?? (heading?.kind === 'field' && fits(heading.field) ? [heading.field] : []);
}

/** After a number, a single letter is often a floor or a grade, and initials follow a date. */
function isDoubtfulUnit({ numerals, unit = '', before }: Mention): boolean {
  if (/^[a-z]$/i.test(unit) && /[a-z]-?$/i.test(before)) return true;
  if (/^[cfk]$/i.test(unit)) return !(unit === 'C' ? /^-|\d\d/ : /^-|\d{3}/).test(numerals) || /k/i.test(unit);
  return /^(?:[A-Z]{2}|hp)$/.test(unit) && YEAR_OR_DATE.test(numerals);
}

/** Every value that the numerals could give: as one number if they are one, or else each of them. */
function valuesOf({ numerals, unit = '' }: Mention, read: (text: string) => number | undefined): number[] {
  const whole = read(`${numerals} ${unit}`);
  const parts = numerals.match(SINGLE_NUMBER) ?? [];
  if (whole !== undefined) return [whole];
  const values = parts.flatMap((part) => read(`${part} ${unit}`) ?? []);
  const [, count] = /^([2-9]) ?[x×*] ?[\d.,]+$/i.exec(numerals) ?? [];
  const isLoad = ['kW', 'N·m'].some((symbol) => 'value' in readQuantity(`1 ${unit}`, symbol));
  return count && unit && isLoad ? values.slice(-1).map((value) => value * Number(count)) : values;
}

function hintsOf(mention: Mention, { label, decimalMark, hasGearbox }: Surroundings, context: HintContext): Hint[] {
  const { numerals, unit, before } = mention;
  /** Both readings of 1.450 are hints, unless the file shows its decimal mark and they agree with it. */
  const valuesFor = (field: Field, typed = mention): number[] =>
    [...new Set<DecimalMark | undefined>(/[.,]\d{3}\b/.test(numerals) ? [undefined, decimalMark, '.'] : [decimalMark])]
      .map((mark) =>
        valuesOf(typed, (text) => {
          const reading = readValue(text, field, context.fields, { decimalMark: mark, bareUnit: unitOf(field) });
          return 'value' in reading && typeof reading.value === 'number' ? reading.value : undefined;
        }),
      )
      .find(({ length }) => length > 0) ?? [];
  const heading = label === '' ? undefined : context.heading(label);
  const unitOf = (field: Field): string | undefined =>
    heading?.kind === 'field' && heading.field === field ? heading.unit : undefined;

  const [, reduction] =
    REDUCTION.exec(numerals) ?? (hasGearbox && unit === undefined ? INVERSE_REDUCTION.exec(numerals) : null) ?? [];
  const isRatio =
    unit === undefined &&
    (/(?:^|\P{L})i ?[=:]? ?$/u.test(before) || (hasGearbox && before === '' && mention.after === ''));
  const named = reduction === undefined && !isRatio ? namedFields(mention, label, context) : [];
  const hasRatioName =
    unit === undefined &&
    context
      .split(before)
      .slice(-1)
      .some((word) => fieldsOfTerm(word, 'label').includes('ratio'));
  if (
    reduction !== undefined ||
    isRatio ||
    hasRatioName ||
    (hasGearbox && named.some(({ field }) => field === 'ratio'))
  ) {
    const ratio = YEAR_OR_DATE.test(numerals)
      ? undefined
      : readQuantity(reduction ?? numerals, 'ratio', { decimalMark });
    return ratio && 'value' in ratio && ratio.value > 1 ? [{ kind: 'gearbox', ratio: ratio.value }] : [];
  }
  if (named.length === 0 && (unit === undefined || isDoubtfulUnit(mention))) return [];
  if (unit === undefined && YEAR_OR_DATE.test(numerals) && !/[=:] ?$/.test(before)) return [];
  const fields =
    named.length > 0
      ? named
      : context.fields.filter((field) => KNOWN_BY_UNIT.includes(field.field) && takesUnit(field, unit ?? ''));
  if (fields.length === 0 && 'value' in readQuantity(`1 ${unit}`, '°C'))
    return [{ kind: 'unjudged', field: 'temperature' }];
  return fields.flatMap((field) =>
    valuesFor(field).map((value): Hint => ({ kind: 'value', field: field.field, value })),
  );
}

/** The hints in the numbers of a clause. A number with neither a unit nor a name, such as a date or a tag, gives none. */
export function quantityHints(clause: string, surroundings: Surroundings, context: HintContext): Hint[] {
  return mentionsIn(clause).flatMap((mention) => hintsOf(mention, surroundings, context));
}
