import type { Literal } from '../../engine/operators.js';
import type { Field } from '../topics/fields.js';
import type { HeadingReading } from './headings.js';
import { keyOf, Lexicon, type Segment } from './lexicon.js';
import { addRow, type RowReference, type WordFile } from './word-file.js';

export type Hint =
  /** `isNamed`: the text gives nothing but the field's name and its value. `machine`: the load is this machine's. */
  | {
      readonly kind: 'value';
      readonly field: string;
      readonly value: Literal;
      readonly isNamed?: boolean;
      readonly machine?: string;
    }
  /** `isFurther`: a belt or the like, which a row's gearbox ratio does not account for. */
  | { readonly kind: 'gearbox'; readonly ratio?: number; readonly isFurther?: boolean }
  /** The speeds of an inverter, in r/min or, if `isRelative`, as multiples of the rated speed. */
  | { readonly kind: 'range'; readonly from: number; readonly to: number; readonly isRelative?: boolean }
  /** The text speaks of a field, but gives no value that can be tried. `isFaint`: it may be about something else. */
  | { readonly kind: 'extreme'; readonly field: string; readonly isFaint?: boolean }
  /** The text was not searched. */
  | { readonly kind: 'too-long' }
  /** `reason` completes the sentence "It is …". */
  | { readonly kind: 'refusal'; readonly reason: string }
  /** A quantity for which the rules have no input, as a temperature for a coupling. */
  | { readonly kind: 'unjudged'; readonly field: string };

/** The values that a word may give to a field. A machine that the rulebook lacks gives none. */
export interface Choices {
  readonly field: string;
  readonly values: readonly Literal[];
}

type Meaning =
  | RowReference<Choices>
  | { readonly reason: string }
  | { readonly heads: string }
  | { readonly term: string; readonly fields?: readonly string[] };

/** Marks the words for a prime mover that varies its speed. */
const VARIABLE_SPEED: Meaning = { term: 'variableSpeed' };

export type HintSegment = Segment<Meaning>;

export interface HintContext {
  /** The inputs of a duty. */
  readonly fields: readonly Field[];
  /** Each machine's load class. */
  readonly loadOf: ReadonlyMap<string, string>;
  /** The frequencies at which a motor may have its rated speed. */
  readonly ratedHertz: readonly number[];
  readonly heading: (text: string) => HeadingReading;
  readonly split: (text: string) => HintSegment[];
}

/** Holds all words of the files, even those that give no hint, since the longest phrase wins over its parts. */
export function hintLexicon(
  files: readonly WordFile[],
  fields: readonly Field[],
  loadOf: ReadonlyMap<string, string>,
): Lexicon<Meaning> {
  const lexicon = new Lexicon<Meaning>();
  const machines = [...loadOf.keys()];
  const choicesOf = (name: string): readonly Literal[] | undefined =>
    name === 'machine' ? machines : fields.find(({ field }) => field === name)?.values;
  const offer = (field: string, values: readonly Literal[]): Choices => ({
    field,
    values: values.filter((value) => choicesOf(field)?.includes(value) ?? true),
  });
  const plural = files.flatMap(({ endings = [] }) => endings).filter((ending) => ending.endsWith('s'));
  for (const name of machines) addRow(lexicon, { words: [name] }, offer('machine', [name]), plural);
  for (const { field, label, values = [], aliases = {} } of fields) {
    lexicon.add([field, label], { heads: field });
    for (const [name, value] of [...values.map((each) => [each, each] as const), ...Object.entries(aliases)])
      addRow(lexicon, { words: [name] }, offer(field, [value]));
  }
  const ownMachines = new Set(machines.map(keyOf));
  for (const {
    headings = [],
    values = [],
    questions = [],
    refusals = [],
    numbers = [],
    terms = [],
    endings,
  } of files) {
    for (const row of headings)
      lexicon.add([...row.words, ...(row.with ?? [])], { heads: row.with ? '' : row.field }, endings);
    for (const row of values) {
      if (row.implies === 'variableSpeed' && !row.with) lexicon.add(row.words, VARIABLE_SPEED, endings);
      const named = offer(row.field, [row.value]);
      addRow(lexicon, row, named.values.length === 0 && row.orElse ? offer(row.field, [row.orElse]) : named, endings);
    }
    // Nearly every list names conveyors, pumps and mills, whose kind only the user knows.
    for (const row of questions)
      addRow(lexicon, row, offer(row.field, row.field === 'machine' ? [] : row.choices), endings);
    for (const row of numbers) {
      if (row.fields.includes('hoursPerDay')) addRow(lexicon, row, offer('hoursPerDay', [row.number]), endings);
    }
    for (const { words, reason } of refusals)
      lexicon.add(
        words.filter((word) => !ownMachines.has(keyOf(word))),
        { reason },
        endings,
      );
    for (const { words, means, fields: scope } of terms) lexicon.add(words, { term: means, fields: scope }, endings);
  }
  return lexicon;
}

export const speaksOfInverter = ({ meanings }: HintSegment): boolean => meanings.includes(VARIABLE_SPEED);

/** The fields for which a segment is this term. */
export const fieldsOfTerm = ({ meanings }: HintSegment, term: string): string[] =>
  meanings.flatMap((meaning) => ('term' in meaning && meaning.term === term ? (meaning.fields ?? []) : []));
