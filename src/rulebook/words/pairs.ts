import type { Phrasebook, Segment } from './phrasebook.js';
import type { Row } from './word-file.js';

/** A word's place in a row: it names the row alone, or is one half of a pair. */
export interface Mention<R> {
  readonly role: 'alone' | 'word' | 'partner';
  readonly row: R;
}

export function addRow<R, M>(book: Phrasebook<M | Mention<R>>, listed: Row, row: R, endings?: readonly string[]): void {
  book.add(listed.words, { role: listed.with ? 'word' : 'alone', row }, endings);
  if (listed.with) book.add(listed.with, { role: 'partner', row }, endings);
}

const isMention = <R>(meaning: object): meaning is Mention<R> => 'row' in meaning;

export function rowsIn<R>({ meanings }: Segment<object | Mention<R>>, role?: Mention<R>['role']): R[] {
  return meanings
    .filter(isMention<R>)
    .filter((mention) => role === undefined || mention.role === role)
    .map(({ row }) => row);
}

/** The rows whose two halves both stand among the segments, and the segments that none of those rows accounts for. */
export function pairsIn<R, S extends Segment<object | Mention<R>>>(segments: readonly S[]): { pairs: R[]; rest: S[] } {
  const found = segments.flatMap((one) =>
    rowsIn<R>(one, 'word').filter((row) =>
      segments.some((other) => other !== one && rowsIn<R>(other, 'partner').includes(row)),
    ),
  );
  const pairs = [...new Set(found)];
  return { pairs, rest: segments.filter((one) => !rowsIn<R>(one).some((row) => pairs.includes(row))) };
}
