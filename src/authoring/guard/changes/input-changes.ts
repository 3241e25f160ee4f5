/** Finds requests that the draft reads differently: a word has a new meaning, or an input allows more values. */
import type { Literal } from '../../../engine/operators.js';
import type { Field } from '../../../rulebook/topics/fields.js';
import { inFile, within, type Placed, type Place } from '../../../rulebook/problem.js';
import { isRecord } from '../../../rulebook/merging/json.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import { readValue } from '../../../rulebook/words/read-value.js';
import type { WordFileRow, WordFile } from '../../../rulebook/words/word-file.js';
import type { CaseEvaluator } from '../cases/case-evaluator.js';
import { placeKey } from '../objections.js';
import { fromTo, labelOf, shortList, valueText } from '../wording.js';
import type { Cause } from './causes.js';
import { jsonAt, type RulebookPair } from './edits.js';
import type { SubjectDiff } from './subject-diff.js';

/** The active revision would take `was` for an input, where the draft takes `is`. */
export interface InputChange {
  /** The input's key in a test case. */
  readonly key: string;
  readonly was: Literal;
  readonly is: Literal;
  readonly cause: Cause;
}

export type InputPair = readonly [old: Field, input: Placed<Field>];
type WordRow = WordFileRow & { readonly field?: string; readonly fields?: readonly string[] };

/** The members in which a row of words says what they mean. */
const MEANING_MEMBERS = ['load', 'value', 'number', 'means'];
/** Stands for the open end of an input's range. */
const UNBOUNDED = 1e6;

/** Searches JSON for where a word is defined: the word's own cell, or the meaning in the row that lists it. */
function searchWord(json: unknown, word: string, field: string, at: Place): Place | undefined {
  if (json === word) return at;
  if (isRecord(json)) {
    if (Object.hasOwn(json, word) && at.place.endsWith('aliases')) return /[.[]/.test(word) ? at : within(at, word);
    const meaning = MEANING_MEMBERS.find((member) => member in json);
    const listsWord = json.name === word || (Array.isArray(json.words) && json.words.includes(word));
    const isForField = [json.field ?? json.fields ?? field].flat().includes(field);
    if ('words' in json || listsWord) return listsWord && isForField && meaning ? within(at, meaning) : undefined;
  }
  for (const [step, member] of Array.isArray(json) ? json.entries() : Object.entries(isRecord(json) ? json : {})) {
    const place = searchWord(member, word, field, within(at, step));
    if (place) return place;
  }
  return undefined;
}

/** Searches only the edited files, since several files may list a word. */
export function placeOfWord({ active, draft }: RulebookPair, word: string, field: string, fallback: Place): Place {
  const [was, is] = [active.document.files, draft.document.files];
  const isEdited = ({ file }: Place): boolean => JSON.stringify(was[file]) !== JSON.stringify(is[file]);
  const wordFiles = Object.keys(is).filter((file) => /^catalog\/(words\/|machines|chains)/.test(file));
  const places = [fallback, ...wordFiles.map((file) => inFile(file))].filter(isEdited);
  return places.map((at) => searchWord(jsonAt(draft, at), word, field, at)).find(Boolean) ?? fallback;
}

function valueRowsIn({ values = [], numbers = [], terms = [] }: WordFile): WordRow[] {
  return [...values, ...numbers, ...terms.filter(({ means }) => means === 'yes' || means === 'no')];
}

function wordRowsByJson({ catalog }: Rulebook): Map<string, WordRow> {
  const rows = catalog.wordFiles().flatMap(valueRowsIn);
  return new Map(rows.map((row) => [JSON.stringify(row), row]));
}

/** The value that a rulebook reads from a phrase. The name of a machine is read as its load class. */
function meaningOf(phrase: string, input: Field, { builder }: CaseEvaluator): Literal | undefined {
  const reading = readValue(phrase, input, builder.rules.inputs);
  const value = 'error' in reading ? undefined : reading.value;
  return input.valuesFrom === 'machines' ? builder.rulebook.catalog.loadOf.get(String(value)) : value;
}

function wordChangesOf(diff: SubjectDiff, [old, input]: InputPair, editedRows: readonly WordRow[]): InputChange[] {
  const { before, after, rulebooks } = diff;
  const isMachine = input.valuesFrom === 'machines';
  const namesOf = ({ values = [], aliases = {} }: Field): string[] => [...values, ...Object.keys(aliases)];
  const choicesOf = ({ values, aliases }: Field, { catalog }: Rulebook): string =>
    JSON.stringify([values, aliases, isMachine && [...catalog.loadOf]]);
  const hasSameChoices = choicesOf(old, rulebooks.active) === choicesOf(input, rulebooks.draft);
  const isForInput = ({ field, fields }: WordRow): boolean =>
    field ? field === input.field : (fields?.includes(input.field) ?? input.type === 'boolean');
  const wordByPhrase = new Map([
    ...(hasSameChoices ? [] : [old, input]).flatMap(namesOf).map((name) => [name, name] as const),
    ...editedRows
      .filter(isForInput)
      .flatMap((row) => row.words.map((word) => [`${word} ${row.with?.[0] ?? ''}`.trim(), word] as const)),
  ]);

  const groups = new Map<string, { was: Literal; is: Literal; at: Place; phrases: string[] }>();
  for (const [phrase, word] of input.type === 'text' ? [] : wordByPhrase) {
    const [was, is] = [meaningOf(phrase, old, before), meaningOf(phrase, input, after)];
    if (was === undefined || is === undefined || was === is) continue;
    const at = placeOfWord(rulebooks, word, input.field, input.at);
    const key = `${was} ${is} ${placeKey(at)}`;
    groups.set(key, { was, is, at, phrases: [...(groups.get(key)?.phrases ?? []), `"${phrase}"`] });
  }
  return Array.from(groups.values(), ({ was, is, at, phrases }) => {
    const [from, to] = [valueText(was, input.unit), valueText(is, input.unit)];
    const because = isMachine ? `that load went from ${from} to ${to}` : `that now means ${to}, and it meant ${from}`;
    const where = `where the ${labelOf(input)} is given as ${shortList(phrases, 'or')}`;
    return { key: isMachine ? '.load' : `.${input.field}`, was, is, cause: { at, where, because } };
  });
}

function rangeChangesOf([old, input]: InputPair): InputChange[] {
  const minOf = ({ minimum, above }: Field): number =>
    minimum ?? (above === undefined ? -UNBOUNDED : above + 1 / UNBOUNDED);
  const maxOf = ({ maximum }: Field): number => maximum ?? UNBOUNDED;
  const ends = [
    { end: 'least', member: 'minimum' as const, was: minOf(old), is: minOf(input), outwards: -1 },
    { end: 'greatest', member: 'maximum' as const, was: maxOf(old), is: maxOf(input), outwards: 1 },
  ];
  return ends
    .filter(({ was, is, outwards }) => outwards * (is - was) > 0)
    .map(({ end, member, was, is }) => {
      const change = Math.abs(is) === UNBOUNDED ? 'is gone' : `went ${fromTo(was, is, input.unit)}`;
      const at = input[member] === undefined ? input.at : within(input.at, member);
      const because = `the ${end} value that a request may give for ${input.field} ${change}`;
      return { key: `.${input.field}`, was, is, cause: { at, where: '', because } };
    });
}

/** The inputs that both rulebooks have. */
export function pairInputs({ before, after }: SubjectDiff): InputPair[] {
  return after.builder.rules.inputs.flatMap((input): InputPair[] => {
    const old = before.builder.rules.inputs.find(({ field }) => field === input.field);
    return old ? [[old, input]] : [];
  });
}

/** The words that both rulebooks understand, but read as different values. These can affect every check. */
export function findWordChanges(diff: SubjectDiff): InputChange[] {
  const [was, is] = [wordRowsByJson(diff.rulebooks.active), wordRowsByJson(diff.rulebooks.draft)];
  const editedRows = [...is, ...was].flatMap(([json, row]) => (was.has(json) && is.has(json) ? [] : [row]));
  return pairInputs(diff).flatMap((pair) => wordChangesOf(diff, pair, editedRows));
}

/** The input ranges that became wider. These only affect capacity, as when a request may give a lower factor. */
export function findWiderRanges(diff: SubjectDiff): InputChange[] {
  const { graph, builder } = diff.after;
  return pairInputs(diff)
    .filter(([, { fact, field }]) => !graph.loadFacts.has(fact) && !builder.coreKeys.includes(`.${field}`))
    .flatMap(rangeChangesOf);
}
