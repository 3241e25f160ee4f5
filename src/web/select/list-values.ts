/** A form holds a list, such as the load cases, as values named `cases.0.power`, which is how errors name them too. */
import type { Input } from '../../rulebook/schemas/topic.js';
import { t } from '../language/text.js';
import type { FormValues } from '../state/route.js';

/** Two digits are more than any list takes, and keep an address from asking for a million entries. */
const ENTRY_NAME = /^([^.]+)\.(0|[1-9]\d?)(?:\.([^.]+))?$/;

export interface EntryName {
  readonly list: string;
  readonly index: number;
  /** Absent where the name is that of the whole entry. */
  readonly member?: string;
}

export function parseEntryName(name: string): EntryName | undefined {
  const [, list, index, member] = ENTRY_NAME.exec(name) ?? [];
  return list === undefined ? undefined : { list, index: Number(index), member };
}

export const entryTitle = (index: number): string => t('point.case', { number: index + 1 });

/** Every entry may have a label, which no rulebook declares. */
export const LABEL_FIELD = 'label';

/** The fields of an entry. What it leaves out takes no default. */
export function membersOf(list: Input, inputs: readonly Input[]): Input[] {
  const named = (list.of ?? []).flatMap((name) => inputs.filter(({ field }) => field === name));
  return [
    { field: LABEL_FIELD, label: t('web.case.label'), type: 'text' },
    ...named.map(({ label, type, unit, values, field }) => ({ field, label, type, unit, values })),
  ];
}

/** Whether a form's value is that of this input or, for a list, of one of its entries. */
export function belongsTo({ field, type, of = [] }: Input, name: string): boolean {
  if (type !== 'list') return name === field;
  const { list, member = '' } = parseEntryName(name) ?? {};
  return list === field && [LABEL_FIELD, ...of].includes(member);
}

/** The names of the filled values that belong to any of these inputs. */
export function filledNames(inputs: readonly Input[], values: FormValues): string[] {
  return Object.keys(values).filter((name) => values[name] && inputs.some((input) => belongsTo(input, name)));
}

/**
 * The values without those of an entry that this form has no input for, as a rating has none for a case's power. The
 * form still holds them, so that they move with their entry and are there for the other pages.
 */
export function usedValues(inputs: readonly Input[], values: FormValues): FormValues {
  const unused = inputs.flatMap(({ field, of = [] }) => {
    const lacking = of.filter((member) => !inputs.some((input) => input.field === member));
    return entriesOf(field, values).flatMap((entry, index) => {
      const given = Object.keys(entry).filter((member) => member !== LABEL_FIELD);
      // An entry with nothing left but its label would be refused.
      const isVoid = given.length > 0 && given.every((member) => lacking.includes(member));
      return (isVoid ? Object.keys(entry) : lacking).map((member) => `${field}.${index}.${member}`);
    });
  });
  return Object.fromEntries(Object.entries(values).filter(([name]) => !unused.includes(name)));
}

/** A list's entries up to the last that has a value. A blank one before it keeps its place. */
export function entriesOf<T>(field: string, values: Readonly<Record<string, T>>): Record<string, T>[] {
  const entries: Record<string, T>[] = [];
  for (const [name, value] of Object.entries(values)) {
    const { list, index = 0, member } = parseEntryName(name) ?? {};
    if (list === field && member !== undefined && value !== '') entries[index] = { ...entries[index], [member]: value };
  }
  return Array.from(entries, (entry = {}) => entry);
}

/** The changes to a form that remove one entry, and move the later ones up. */
export function withoutEntry(field: string, values: FormValues, removed: number): FormValues {
  const named = (entries: readonly FormValues[]): [string, string][] =>
    entries.flatMap((entry, index) =>
      Object.entries(entry).map(([member, text]): [string, string] => [`${field}.${index}.${member}`, text]),
    );
  const entries = entriesOf(field, values);
  const cleared = named(entries).map(([name]) => [name, ''] as const);
  return Object.fromEntries([...cleared, ...named(entries.toSpliced(removed, 1))]);
}
