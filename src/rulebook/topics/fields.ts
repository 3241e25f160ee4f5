import { fieldWords, type FieldWords } from '../words/field-words.js';
import { lazy } from '../../common/memoize.js';
import type { Catalog } from '../catalog/catalog.js';
import { makersOf } from '../catalog/makers.js';
import type { Placed } from '../problem.js';
import type { Input } from '../schemas/topic.js';

/** An input declaration with its fact name filled in, and with any choices that come from the catalog. */
export interface Field extends Input {
  readonly fact: string;
  /** Reads synonyms of its values. It is built on first use, since most requests need none. */
  readonly words?: () => FieldWords;
  /** For a list: the fields of an entry. */
  readonly members?: readonly Field[];
}

function withChoices(input: Placed<Input>, catalog: Catalog): Placed<Field> {
  const field = { ...input, fact: input.fact ?? input.field.replace(/^.*\./, '') };
  if (input.valuesFrom === 'machines') return { ...field, values: catalog.machines.machines.map(({ name }) => name) };
  const products = input.at.file.startsWith('rules/coupling/') ? catalog.couplings.couplings : catalog.chains;
  if (input.valuesFrom === 'makers') return { ...field, values: makersOf(products) };
  if (input.valuesFrom !== 'series') return field;
  const aliases = catalog.series.flatMap(({ id, aliases = [] }) => aliases.map((alias) => [alias, id] as const));
  const values = new Set([...catalog.series.map(({ id }) => id), ...catalog.chains.map(({ kind }) => kind)]);
  return { ...field, values: [...values], aliases: Object.fromEntries(aliases) };
}

export function toField(input: Placed<Input>, catalog: Catalog): Placed<Field> {
  const field = withChoices(input, catalog);
  const loadOf = input.valuesFrom === 'machines' ? catalog.loadOf : undefined;
  // A coupling's machine shares the words of the drive's, even where an upgrade had to give it another name.
  const worded = input.role === 'machine' ? { ...field, field: 'machine' } : field;
  return { ...field, words: lazy(() => fieldWords(catalog.wordFiles, worded, loadOf)) };
}

const LABEL: Field = {
  field: 'label',
  fact: 'label',
  label: 'Label',
  type: 'text',
  maxLength: 60,
  description: 'What answers call this entry.',
};

/** Gives each list the inputs that it names as its members. What an entry leaves out takes no default. */
export function withMembers(fields: readonly Placed<Field>[]): Placed<Field>[] {
  const memberNamed = (name: string): Field[] =>
    fields
      .filter(({ field }) => field === name)
      .map((input) => ({ ...input, description: undefined, default: undefined, required: false }));
  return fields.map((list) =>
    list.type === 'list' ? { ...list, members: [LABEL, ...(list.of ?? []).flatMap(memberNamed)] } : list,
  );
}
