/** Matches the rows of a word file that need two words together, such as "motor" with "speed". */
import type { Lexicon, Segment } from './lexicon.js';
import type { Row } from './word-file.js';

/** A word's role in a row: it identifies the row alone, or is one half of a pair (`words` or `with`). */
export interface RowReference<R> {
  readonly role: 'alone' | 'word' | 'partner';
  readonly row: R;
}

export function addRow<R, M>(
  lexicon: Lexicon<M | RowReference<R>>,
  entry: Row,
  row: R,
  endings?: readonly string[],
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
export function pairsIn<R, S extends Segment<object | RowReference<R>>>(
  segments: readonly S[],
): { pairs: R[]; rest: S[] } {
  const found = segments.flatMap((segment) =>
    rowsIn<R>(segment, 'word').filter((row) =>
      segments.some((other) => other !== segment && rowsIn<R>(other, 'partner').includes(row)),
    ),
  );
  const pairs = [...new Set(found)];
  return { pairs, rest: segments.filter((segment) => !rowsIn<R>(segment).some((row) => pairs.includes(row))) };
}
