import { say } from '../../common/messages/say.js';
import { fieldName } from '../../common/messages/message.js';
import { leadingNumeral } from '../../common/quantities/read-number.js';
import { checkUnit } from '../../common/quantities/read-quantity.js';
import type { Reading } from '../../common/quantities/reading.js';
import { plainText } from '../../common/quantities/typography.js';
import { unitsInText } from '../../common/quantities/unit-spans.js';
import type { Field } from '../topics/fields.js';
import { shippedWords, type CatalogWords } from './catalog-words.js';
import { choiceReader } from './choice-words.js';
import { fieldsOfUnit, headingReader, takesUnit, type HeadingReading } from './headings.js';
import { keyOf, MAX_PHRASE_LENGTH } from './lexicon.js';
import { lazy, memoizeByText } from '../../common/memoize.js';
import { termWords, type WordFile } from './word-file.js';

export type { HeadingReading };

/** Interprets the headings, cells and titles of a list of duties. */
export interface ListWords<F = Field> {
  heading(text: unknown): HeadingReading<F>;
  /** Whether bare numbers of this field can be in this unit. The value is its usual symbol. */
  checkUnit(unit: string, field: F): Reading<string>;
  /** Recognises "-", "N/A" and the like. Pass the field, since "none" is an answer in a yes-or-no column. */
  isBlank(cell: unknown, field?: F): boolean;
  isTotal(cell: unknown): boolean;
  /** The fields that are measured in a unit, such as "°F" or "(kgf·m)". */
  fieldsOfUnit(unit: string): F[];
  /** The fields that a cell such as "heavy", "diesel" or "220 °C" clearly belongs to. None for a bare number. */
  fieldsOfValue(cell: unknown): F[];
  /** The units that a title or a note names, as typed, each with the fields that are measured in it. */
  unitsIn(text: string): { unit: string; fields: readonly F[] }[];
}

/** The units that a title such as "US units" implies. The unit of a torque stays ambiguous. */
const INCH_SYSTEM = ['hp', 'in', '°F', 'lbf·in', 'lbf·ft', 'lbf', 'ft/min'];
const MAX_TITLE_LENGTH = 400;

const isShortText = (cell: unknown): cell is string => typeof cell === 'string' && cell.length <= MAX_PHRASE_LENGTH;
const isFigure = (text: string): boolean => /^\s*[-−+]?[\d.,]*\d[\d.,]*\s*$/.test(text);

/**
 * `fallback` has further words, which only raise questions. With it, a rulebook that has few words of its own still
 * asks about a column that looks like part of a duty.
 */
function listWords(
  files: readonly WordFile[],
  fields: readonly Field[],
  loadOf: ReadonlyMap<string, string>,
  fallback?: () => ListWords,
): ListWords {
  const read = lazy(() => headingReader(files, fields));
  const keysOf = (...termAndField: [Parameters<typeof termWords>[1], string?]): Set<string> =>
    new Set(termWords(files, ...termAndField).map(keyOf));
  const totals = lazy(() => keysOf('total'));
  const inchSystem = lazy(() => keysOf('inch-units'));
  const wordsForNo = lazy(() => keysOf('no'));
  const blanks = memoizeByText((field) => keysOf('blank', field));
  const loads = { of: loadOf, order: fields.find(({ field }) => field === 'load')?.values ?? [] };
  const choices = lazy(() =>
    fields
      .filter(({ type, role }) => type === 'choice' && role !== 'maker')
      .map((field) => ({ field, read: choiceReader(files, field) })),
  );

  const heading = memoizeByText((text): HeadingReading => {
    const reading = read()(text);
    const other = reading.kind === 'unknown' ? fallback?.().heading(text) : undefined;
    if (other?.kind === 'ambiguous') return other;
    if (other?.kind !== 'field' || other.field.field === 'reference') return reading;
    const { field, unit } = other;
    return {
      kind: 'ambiguous',
      fields: [field],
      unit,
      reason: say('list.heading.likely-field', { field: fieldName(field) }),
    };
  });

  const fieldsOfText = memoizeByText((cell): Field[] => {
    const text = plainText(cell) ?? '';
    const numeral = leadingNumeral(text);
    const unit = text
      .slice(numeral.length)
      .replace(/^.*\d(?=[^\d-]*$)(?<![-^]\d|m2)/, '')
      .trim();
    // A single letter after a number is as likely a label, as in "Hall 2 C".
    const measured = numeral === '' || /^[a-z]$/i.test(unit) ? [] : fieldsOfUnit(fields, unit);
    const chosen = choices().flatMap(({ field, read: readChoice }) => {
      const reading = readChoice(text, field.values?.every((value) => loadOf.has(value)) ? loads : undefined);
      return 'value' in reading || reading.known === true ? [field] : [];
    });
    const found = [...measured, ...chosen];
    return found.length > 0 || !fallback ? found : fallback().fieldsOfValue(cell);
  });

  return {
    heading: (text) =>
      typeof text === 'string' && !isFigure(text) ? heading(text.slice(0, MAX_PHRASE_LENGTH)) : { kind: 'unknown' },
    checkUnit(unit, field) {
      const reading = checkUnit(unit, field.unit ?? '');
      return 'error' in reading && takesUnit(field, unit) ? { value: unit } : reading;
    },
    isBlank(cell, field) {
      if (!isShortText(cell) || isFigure(cell)) return false;
      if (/^[\s\p{Pd}−ー/／_]*$/u.test(cell)) return true;
      const key = keyOf(cell);
      const mayBeNo = field === undefined || field.type === 'boolean';
      return blanks(field?.field ?? '').has(key) && !(mayBeNo && wordsForNo().has(key));
    },
    isTotal: (cell) => isShortText(cell) && !isFigure(cell) && totals().has(keyOf(cell.replace(/[(（[].*/s, ''))),
    fieldsOfUnit: (unit) => fieldsOfUnit(fields, unit),
    fieldsOfValue: (cell) => (isShortText(cell) && !isFigure(cell) ? fieldsOfText(cell) : []),
    unitsIn(text) {
      const key = keyOf(text.slice(0, MAX_TITLE_LENGTH));
      const isInch = [...inchSystem()].some((words) => key.includes(words));
      return [...unitsInText(text).map(({ spelling }) => spelling), ...(isInch ? INCH_SYSTEM : [])]
        .map((unit) => ({ unit, fields: fieldsOfUnit(fields, unit) }))
        .filter((found) => found.fields.length > 0);
    },
  };
}

const listWordsByFields = new WeakMap<readonly Field[], ListWords>();

/** The reader for a list of duties with these fields. Beside a rulebook's own words, the shipped ones raise questions. */
export function listWordsOf({ wordFiles, loadOf }: CatalogWords, fields: readonly Field[]): ListWords {
  const fallback = wordFiles === shippedWords ? undefined : lazy(() => listWords(shippedWords(), fields, loadOf));
  const words = listWordsByFields.get(fields) ?? listWords(wordFiles(), fields, loadOf, fallback);
  listWordsByFields.set(fields, words);
  return words;
}
