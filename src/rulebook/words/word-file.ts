import type { Static } from '@sinclair/typebox';
import type { TERMS, Words } from '../schemas/words.js';

type Term = (typeof TERMS)[number];

export interface Row {
  readonly words: readonly string[];
  readonly with?: readonly string[];
}

export type WordFile = Omit<Static<typeof Words>, 'title'>;

/** The rows for a term that apply to this field, or to every field. */
export function termRows({ terms = [] }: WordFile, term: Term, field?: string): Row[] {
  return terms.filter(({ means, fields }) => means === term && (!fields || (!!field && fields.includes(field))));
}

export function termWords(files: readonly WordFile[], term: Term, field?: string): string[] {
  return files.flatMap((file) => termRows(file, term, field)).flatMap(({ words }) => words);
}
