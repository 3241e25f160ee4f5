/** A value as understood, or a sentence that gives the cause and the fix. The sentence does not name the field. */
export type Reading<T> = { readonly value: T } | { readonly error: string };
