import { memoizeByText } from '../memoize.js';

/** Text and the names of placeholders, by turns. A selection fills the same few templates many times. */
export const partsOf = memoizeByText((template): readonly string[] => template.split(/\{([^{}]*)\}/));

export const placeholdersIn = (template: string): string[] => partsOf(template).filter((_, index) => index % 2 === 1);

/** Replaces each `{name}`. Braces inside an inserted value stay as they are. */
export function fillPlaceholders(template: string, valueOf: (name: string) => string): string {
  return partsOf(template).reduce((text, part, index) => text + (index % 2 === 1 ? valueOf(part) : part), '');
}
