import { fieldWords, type FieldWords } from '../words/field-words.js';
import { lazy } from '../words/memoize.js';
import type { Catalog } from '../catalog/catalog.js';
import type { Placed } from '../problem.js';
import type { Input } from '../schemas/topic.js';

/** An input declaration with its fact name filled in, and with any choices that come from the catalog. */
export interface Field extends Input {
  readonly fact: string;
  /** Reads synonyms of its values. It is built on first use, since most requests need none. */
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
  return { ...field, words: lazy(() => fieldWords(catalog.wordFiles, field, loadOf)) };
}
