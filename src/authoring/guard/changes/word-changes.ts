import type { Literal } from '../../../engine/operators.js';
import { readChainName } from '../../../common/quantities/read-chain-name.js';
import type { Field, Placed } from '../../../rulebook/declarations.js';
import { isRecord } from '../../../rulebook/document.js';
import { within, type Place } from '../../../rulebook/problem.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import { readValue } from '../../../rulebook/words/read-value.js';
import type { Row, WordFile } from '../../../rulebook/words/word-file.js';
import { writtenAt, type Books } from './edits.js';
import { keyOfPlace, type Remark } from '../objections.js';
import type { Shift } from '../inspections/inputs.js';
import { labelOf, listed, shown } from '../wording.js';

const MEANINGS = ['load', 'value', 'number', 'means'];

/** Where a word is given its meaning: its own cell, or the meaning of the row that lists it. */
function placeOfWord(value: unknown, word: string, field: string, at: Place): Place | undefined {
  if (value === word) return at;
  if (isRecord(value)) {
    if (Object.hasOwn(value, word) && at.place.endsWith('aliases')) return /[.[]/.test(word) ? at : within(at, word);
    const meaning = MEANINGS.find((member) => member in value);
    const listsIt = value.name === word || (Array.isArray(value.words) && value.words.includes(word));
    const concerns = [value.field ?? value.fields ?? field].flat().includes(field);
    if ('words' in value || listsIt) return listsIt && concerns && meaning ? within(at, meaning) : undefined;
  }
  const members = Array.isArray(value) ? value.entries() : Object.entries(isRecord(value) ? value : {});
  for (const [step, member] of members) {
    const found = placeOfWord(member, word, field, within(at, step));
    if (found) return found;
  }
  return undefined;
}

/** Edited files are looked at first, since several may list a word. */
function findWord({ active, draft }: Books, word: string, field: string, own: Place): Place {
  const edited = (file: string): boolean =>
    JSON.stringify(active.document.files[file]) !== JSON.stringify(draft.document.files[file]);
  const lists = Object.keys(draft.document.files).filter((file) => /^catalog\/(words\/|machines|chains)/.test(file));
  const places = [own, ...lists.map((file) => ({ file, place: '' }))].filter(({ file }) => edited(file));
  return places.map((at) => placeOfWord(writtenAt(draft, at), word, field, at)).find((found) => found) ?? own;
}

type Listed = Row & { readonly field?: string; readonly fields?: readonly string[] };

const kept = new WeakMap<Rulebook, Map<string, Listed>>();

/** The rows that give values their words, each under all that it says. */
function rowsOf(rulebook: Rulebook): Map<string, Listed> {
  const rowsIn = ({ values = [], numbers = [], terms = [] }: WordFile): Listed[] => [
    ...values,
    ...numbers,
    ...terms.filter(({ means }) => means === 'yes' || means === 'no'),
  ];
  const rows =
    kept.get(rulebook) ??
    new Map(
      rulebook.catalog
        .wordFiles()
        .flatMap(rowsIn)
        .map((row) => [JSON.stringify(row), row]),
    );
  kept.set(rulebook, rows);
  return rows;
}

/** The rows that one rulebook has and the other has not. */
export function editedRows({ active, draft }: Books): Listed[] {
  const [was, is] = [rowsOf(active), rowsOf(draft)];
  return [...is, ...was].flatMap(([said, row]) => (was.has(said) && is.has(said) ? [] : [row]));
}

/** A machine means its class of load. */
function meaningOf(phrase: string, input: Field, fields: readonly Field[], { catalog }: Rulebook): Literal | undefined {
  const reading = readValue(phrase, input, fields);
  const value = 'error' in reading ? undefined : reading.value;
  return input.valuesFrom === 'machines' ? catalog.loadOf.get(String(value)) : value;
}

/** One input as the active rulebook and the draft have it, each among its fellows. */
export interface InputPair {
  readonly old: Field;
  readonly input: Placed<Field>;
  readonly fellows: readonly [readonly Field[], readonly Field[]];
}

/** The words that both rulebooks understand in an input, and take for different things. */
export function wordShifts(books: Books, { old, input, fellows }: InputPair, rows: readonly Listed[]): Shift[] {
  const { active, draft } = books;
  const machines = input.valuesFrom === 'machines';
  const namesIn = ({ values = [], aliases = {} }: Field): string[] => [...values, ...Object.keys(aliases)];
  const listsOf = ({ values, aliases }: Field, { catalog }: Rulebook): string =>
    JSON.stringify([values, aliases, machines && [...catalog.loadOf]]);
  const names = listsOf(old, active) === listsOf(input, draft) ? [] : [...namesIn(old), ...namesIn(input)];
  const concerns = ({ field, fields }: Listed): boolean =>
    field ? field === input.field : (fields?.includes(input.field) ?? input.type === 'boolean');
  const phrases = new Map([
    ...names.map((name) => [name, name] as const),
    ...rows
      .filter(concerns)
      .flatMap((row) => row.words.map((word) => [`${word} ${row.with?.[0] ?? ''}`.trim(), word] as const)),
  ]);

  const groups = new Map<string, { was: Literal; is: Literal; at: Place; phrases: string[] }>();
  for (const [phrase, word] of input.type === 'text' ? [] : phrases) {
    const [was, is] = [meaningOf(phrase, old, fellows[0], active), meaningOf(phrase, input, fellows[1], draft)];
    if (was === undefined || is === undefined || was === is) continue;
    const at = findWord(books, word, input.field, input.at);
    const key = `${was} ${is} ${keyOfPlace(at)}`;
    groups.set(key, { was, is, at, phrases: [...(groups.get(key)?.phrases ?? []), `"${phrase}"`] });
  }
  return Array.from(groups.values(), ({ was, is, at, phrases: said }) => {
    const [before, now] = [shown(was, input.unit), shown(is, input.unit)];
    const because = machines
      ? `that load went from ${before} to ${now}`
      : `that now means ${now}, and it meant ${before}`;
    const where = `where the ${labelOf(input)} is given as ${listed(said, 'or')}`;
    return { key: machines ? '.load' : `.${input.field}`, was, is, cause: { at, where, because } };
  });
}

/** A check of "chain 60" must not judge an 80. */
export function renamedChains(books: Books): Remark[] {
  const { active, draft } = books;
  if (JSON.stringify(active.catalog.naming) === JSON.stringify(draft.catalog.naming)) return [];
  const names = [active, draft].flatMap(({ catalog }) => catalog.chains.flatMap(({ aliases = [] }) => aliases));
  return [...new Set(names)].flatMap((name) => {
    const [was, is] = [active, draft].map(({ catalog }) => {
      const reading = readChainName(name, catalog.naming);
      return 'value' in reading ? reading.value.chain : undefined;
    });
    if (is === undefined || was === is || !draft.catalog.chains.some(({ id }) => id === was)) return [];
    const at = findWord(books, name, 'chain', { file: 'catalog/chains.json', place: '' });
    return [{ at, message: `The chain name "${name}" now means ${is}, and it meant ${was}.` }];
  });
}
