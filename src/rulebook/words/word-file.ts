import type { Static } from '@sinclair/typebox';
import type { TERMS, Words } from '../schemas/words.js';
import type { Lexicon, Segment } from './lexicon.js';

type Term = (typeof TERMS)[number];

export interface WordFileRow {
  readonly words: readonly string[];
  readonly with?: readonly string[];
}

export type WordFile = Omit<Static<typeof Words>, 'title'>;

/** The rows for a term that apply to this field, or to every field. */
export function termRows({ terms = [] }: WordFile, term: Term, field?: string): WordFileRow[] {
  return terms.filter(({ means, fields }) => means === term && (!fields || (!!field && fields.includes(field))));
}

export function termWords(files: readonly WordFile[], term: Term, field?: string): string[] {
  return files.flatMap((file) => termRows(file, term, field)).flatMap(({ words }) => words);
}

/** A word's role in a row: it identifies the row alone, or is one half of a pair (`words` or `with`). */
export interface RowReference<R> {
  readonly role: 'alone' | 'word' | 'partner';
  readonly row: R;
}

export function addRow<R, M>(
  lexicon: Lexicon<M | RowReference<R>>,
  entry: WordFileRow,
  row: R,
  endings?: string[],
): void {
  lexicon.add(entry.words, { role: entry.with ? 'word' : 'alone', row }, endings);
  if (entry.with) lexicon.add(entry.with, { role: 'partner', row }, endings);
}

const isRowReference = <R>(meaning: object): meaning is RowReference<R> => 'row' in meaning;

export function rowsIn<R>({ meanings }: Segment<object | RowReference<R>>, role?: RowReference<R>['role']): R[] {
  return meanings
    .filter(isRowReference<R>)
    .filter((reference) => role === undefined || reference.role === role)
    .map(({ row }) => row);
}

/** Finds the rows with both halves among the segments. `rest` has the segments that belong to none of them. */
export function pairsIn<R, S extends Segment<object>>(segments: readonly S[]): { pairs: R[]; rest: S[] } {
  const found = segments.flatMap((segment) =>
    rowsIn<R>(segment, 'word').filter((row) =>
      segments.some((other) => other !== segment && rowsIn<R>(other, 'partner').includes(row)),
    ),
  );
  const pairs = [...new Set(found)];
  return { pairs, rest: segments.filter((segment) => !rowsIn<R>(segment).some((row) => pairs.includes(row))) };
}

export const hasTerm = ({ meanings }: Segment<object>, term: Term): boolean =>
  meanings.some((meaning) => 'term' in meaning && meaning.term === term);
