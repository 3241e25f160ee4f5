import type { Catalog } from './catalog.js';
import type { Placed } from './declarations.js';
import type { Input } from './schemas/topic.js';

/** An input with its fact named and its choices taken from the catalog. */
export interface Field extends Input {
  readonly fact: string;
}

export function toField(input: Placed<Input>, catalog: Catalog, _folder: string): Placed<Field> {
  const field = { ...input, fact: input.fact ?? input.field.replace(/^.*\./, '') };
  if (input.valuesFrom === 'machines') return { ...field, values: catalog.machines.machines.map(({ name }) => name) };
  if (input.valuesFrom !== 'series') return field;
  const aliases = catalog.series.flatMap(({ id, aliases = [] }) => aliases.map((alias) => [alias, id] as const));
  return { ...field, values: catalog.series.map(({ id }) => id), aliases: Object.fromEntries(aliases) };
}
