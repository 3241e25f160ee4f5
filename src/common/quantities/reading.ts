/** A parsed value, or an error message that gives the cause and the fix. The message does not name the field. */
export type Reading<T> = { readonly value: T } | { readonly error: string };
