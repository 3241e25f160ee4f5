import { fieldWords, type FieldWords } from './words/field-words.js';
import { lazily } from './words/remembering.js';
import type { Catalog } from './catalog.js';
import type { Placed } from './problem.js';
import type { Input } from './schemas/topic.js';

/** An input with its fact named and its choices taken from the catalog. */
export interface Field extends Input {
  readonly fact: string;
  /** What people write for its values. A function, so that it is worked out only when text needs it. */
  readonly words?: () => FieldWords;
}

function withChoices(input: Placed<Input>, catalog: Catalog): Placed<Field> {
  const field = { ...input, fact: input.fact ?? input.field.replace(/^.*\./, '') };
  if (input.valuesFrom === 'machines') return { ...field, values: catalog.machines.machines.map(({ name }) => name) };
  if (input.valuesFrom !== 'series') return field;
  const aliases = catalog.series.flatMap(({ id, aliases = [] }) => aliases.map((alias) => [alias, id] as const));
  return { ...field, values: catalog.series.map(({ id }) => id), aliases: Object.fromEntries(aliases) };
}

export function toField(input: Placed<Input>, catalog: Catalog): Placed<Field> {
  const field = withChoices(input, catalog);
  const loadOf = input.valuesFrom === 'machines' ? catalog.loadOf : undefined;
  return { ...field, words: lazily(() => fieldWords(catalog.wordFiles, field, loadOf)) };
}
