/** The special functions that a word can have. */
export const TERMS = [
  // In a value.
  ...(['yes', 'no', 'not', 'qualifier', 'percent', 'pitches', 'minus', 'range'] as const),
  // In a list.
  ...(['blank', 'total', 'unit', 'inch-units', 'filler', 'doubtful', 'foreign'] as const),
] as const;
type Term = (typeof TERMS)[number];

export interface Row {
  readonly words: readonly string[];
  readonly with?: readonly string[];
}

interface HeadingRow extends Row {
  readonly field: string;
  readonly orElse?: string;
  readonly weak?: boolean;
}

interface ValueRow extends Row {
  readonly field: string;
  readonly value: string | boolean;
  readonly orElse?: string;
  readonly open?: boolean;
  readonly note?: string;
}

/** One of catalog/words/*.json. Its schema describes each member. */
export interface WordFile {
  readonly endings?: readonly string[];
  readonly headings?: readonly HeadingRow[];
  readonly values?: readonly ValueRow[];
  readonly questions?: readonly (Row & { readonly field: string; readonly choices: readonly string[] })[];
  readonly refusals?: readonly (Row & { readonly fields: readonly string[]; readonly reason: string })[];
  readonly numbers?: readonly (Row & { readonly fields: readonly string[]; readonly number: number })[];
  readonly terms?: readonly (Row & { readonly means: Term; readonly fields?: readonly string[] })[];
}

/** The rows for a term that apply to this field, or to every field. */
export function termRows({ terms = [] }: WordFile, term: Term, field?: string): Row[] {
  return terms.filter(({ means, fields }) => means === term && (!fields || (!!field && fields.includes(field))));
}

export function termWords(files: readonly WordFile[], term: Term, field?: string): string[] {
  return files.flatMap((file) => termRows(file, term, field)).flatMap(({ words }) => words);
}
