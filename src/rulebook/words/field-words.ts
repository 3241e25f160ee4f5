import { choiceReader, type ChoiceField, type ChoiceReading } from './choice-words.js';
import { numberWords, type NumberWords } from './number-words.js';
import { keyOf } from './lexicon.js';
import { lazy, memoizeByText } from '../../common/memoize.js';
import { termWords, type WordFile } from './word-file.js';

/** Readers for the words that people write in one field. */
export interface FieldWords {
  /** `loads` lists the values of the request's load field, lightest first. */
  choice(typed: string, loads: readonly string[] | undefined): ChoiceReading;
  yesOrNo(typed: string): boolean | undefined;
  number(): NumberWords;
}

function answersOf(files: readonly WordFile[], field: string): Map<string, boolean> {
  const fieldRows = files.flatMap(({ values = [] }) => values).filter((row) => row.field === field);
  const entriesFor = (answer: boolean): [string, boolean][] => {
    const ownWords = fieldRows.flatMap(({ value, words }) => (value === answer ? words : []));
    return [...termWords(files, answer ? 'yes' : 'no', field), ...ownWords].map((word) => [keyOf(word), answer]);
  };
  return new Map([true, false].flatMap(entriesFor));
}

/** `loadOf` is given for a field that names a machine. */
export function fieldWords(
  files: () => readonly WordFile[],
  field: ChoiceField,
  loadOf?: ReadonlyMap<string, string>,
): FieldWords {
  const reader = lazy(() => choiceReader(files(), field));
  const answers = lazy(() => answersOf(files(), field.field));
  // A drive list repeats the same words in row after row, always with the same load classes.
  const choiceAmong = memoizeByText((loads) => {
    const order = JSON.parse(loads) as string[] | null;
    return memoizeByText((typed) => reader()(typed, loadOf && order ? { of: loadOf, order } : undefined));
  });
  return {
    choice: (typed, loads) => choiceAmong(JSON.stringify(loads ?? null))(typed),
    yesOrNo: (typed) => (typed.includes('?') ? undefined : answers().get(keyOf(typed))),
    number: lazy(() => numberWords(files(), field.field)),
  };
}
