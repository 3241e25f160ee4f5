import { choice, listOf, phrase, sentences } from '../../common/messages/message.js';
import type { Message, MessageValue, ValueList } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { foldName, correctSpelling } from '../../common/quantities/names.js';
import {
  ambiguousChoice,
  anyOf,
  readChoice,
  suggestChoice,
  unknownChoice,
} from '../../common/quantities/read-choice.js';
import { describeValue, withChoices, type ReadError } from '../../common/quantities/reading.js';
import { isNumber, keyOf, Lexicon, MAX_PHRASE_LENGTH, type Segment } from './lexicon.js';
import { addRow, hasTerm, pairsIn, rowsIn, termRows, type RowReference, type WordFile } from './word-file.js';

export interface ChoiceField {
  readonly field: string;
  readonly values?: readonly string[];
  readonly aliases?: Readonly<Record<string, string>>;
}

/** The load class of each machine, and the load classes from lightest to heaviest. */
interface Loads {
  readonly of: ReadonlyMap<string, string>;
  readonly order: readonly string[];
}

/**
 * `note` states an assumption that was made, and `implies` is the role of an input that the words set to yes. `known`
 * marks an error in which every word belongs to this field.
 */
export type ChoiceReading =
  | { readonly value: string; readonly note?: Message; readonly implies?: string }
  | { readonly error: ReadError; readonly known?: boolean };

interface Target {
  /** Undefined if the rulebook lacks the choice. Its words then give an error, and never another choice. */
  readonly value: string | undefined;
  readonly open?: boolean;
  readonly weak?: boolean;
  readonly implies?: string;
  readonly note?: string;
}

type Meaning =
  RowReference<Target> | { choices: readonly string[] } | { reason: string } | { term: 'qualifier' | 'not' };

function lexiconOf(files: readonly WordFile[], { field, values = [], aliases = {} }: ChoiceField): Lexicon<Meaning> {
  const lexicon = new Lexicon<Meaning>();
  const rows = files.flatMap(({ values: all = [], endings }) =>
    all.filter((row) => row.field === field).map((row) => ({ row, endings })),
  );
  // The rulebook's own names override synonyms, except a synonym whose row has a note on how it is interpreted.
  const keysWithNotes = new Set(rows.flatMap(({ row }) => (row.note && !row.with ? row.words.map(keyOf) : [])));
  const ownNames = [...values.map((value) => [value, value] as const), ...Object.entries(aliases)].filter(
    ([name]) => !keysWithNotes.has(keyOf(name)),
  );
  const ownValues = new Map(ownNames.map(([name, value]) => [keyOf(name), value]));
  const allEndings = files.flatMap(({ endings = [] }) => endings);
  for (const [name, value] of ownNames) addRow(lexicon, { words: [name] }, { value }, allEndings);

  for (const { row, endings } of rows) {
    const value = values.find((name) => name === row.value) ?? values.find((name) => name === row.orElse);
    const words = row.with ? row.words : row.words.filter((word) => (ownValues.get(keyOf(word)) ?? value) === value);
    const note = value === row.value ? row.note : undefined;
    addRow(lexicon, { ...row, words }, { value, open: row.open, weak: row.weak, implies: row.implies, note }, endings);
  }
  for (const file of files) {
    const { questions = [], refusals = [], endings } = file;
    for (const { words, choices } of questions.filter((row) => row.field === field)) {
      // A choice that a maintainer adds, such as "apron conveyor", joins the question about its noun.
      const sameNoun = values.filter((value) => words.some((word) => value.endsWith(` ${word}`)));
      lexicon.add(words, { choices: [...choices.filter((name) => values.includes(name)), ...sameNoun] }, endings);
    }
    for (const { words, reason } of refusals.filter(({ fields }) => fields.includes(field))) {
      const unshadowed = words.filter((word) => !ownValues.has(keyOf(word)));
      lexicon.add(unshadowed, { reason }, endings);
    }
    for (const term of ['qualifier', 'not'] as const) {
      for (const { words } of termRows(file, term, field)) lexicon.add(words, { term }, endings);
    }
  }
  return lexicon;
}

const questionsIn = ({ meanings }: Segment<Meaning>): (readonly string[])[] =>
  meanings.flatMap((meaning) => ('choices' in meaning ? [meaning.choices] : []));

/** Sorts the segments into the choices that they name, the questions that they raise, and unknown words. */
function classify(segments: readonly Segment<Meaning>[]): {
  targets: Target[];
  implies: string | undefined;
  questions: (readonly string[])[];
  unknownWords: Segment<Meaning>[];
} {
  const { pairs: targets, rest } = pairsIn<Target, Segment<Meaning>>(segments);
  const questions: (readonly string[])[] = [];
  const unknownWords: Segment<Meaning>[] = [];
  for (const segment of rest) {
    const named = rowsIn<Target>(segment, 'alone');
    const available = named.filter(({ value }) => value !== undefined);
    if (available.length > 0) targets.push(...available);
    else if (questionsIn(segment).length > 0) questions.push(...questionsIn(segment));
    else if (named.length > 0) targets.push(...named);
    else if (!hasTerm(segment, 'qualifier') && !isNumber(segment)) unknownWords.push(segment);
  }
  // "Hydraulic drive" alone is an engine's, but not in "motor with hydraulic drive".
  const strong = targets.filter(({ weak }) => !weak);
  const implies = targets.find((target) => target.implies !== undefined)?.implies;
  return { targets: strong.length > 0 ? strong : targets, implies, questions, unknownWords };
}

const weightOf = (loads: Loads, machine: string): number => loads.order.indexOf(loads.of.get(machine) ?? '');
const withLoad = (loads: Loads, machine: string): Message =>
  say('machine.with-load', { machine: choice(machine), load: phrase(loads.of.get(machine) ?? '') });
const loadClasses = ({ order }: Loads): ValueList => anyOf(order.toReversed());

function askWhich(typed: string, choices: readonly string[], loads: Loads | undefined): ReadError {
  const distinct = [...new Set(choices)];
  if (!loads) return ambiguousChoice(typed, distinct);
  const heaviestFirst = distinct.sort((a, b) => weightOf(loads, b) - weightOf(loads, a));
  const named = heaviestFirst.map((machine) => withLoad(loads, machine));
  const values = { typed: describeValue(typed), machines: listOf('or', named), loads: loadClasses(loads) };
  return withChoices(say('machine.ambiguous', values), heaviestFirst);
}

/** Only a typo gets a suggestion, because a merely similar name may be that of a lighter duty. */
function describeUnknown(
  typed: string,
  { values = [], aliases = {} }: ChoiceField,
  loads: Loads | undefined,
): ReadError {
  const intended = correctSpelling(typed, [...values, ...Object.keys(aliases)]);
  if (!loads) return unknownChoice(typed, values, intended);
  const advice = sentences(suggestChoice(intended), say('machine.give-load', { loads: loadClasses(loads) }));
  return withChoices(say('machine.unknown', { typed: describeValue(typed), advice }), values);
}

function noteOn(value: string, target: Target | undefined, known: boolean, loads?: Loads): MessageValue | undefined {
  if (target?.note) return phrase(target.note);
  if (known) return undefined;
  return loads ? withLoad(loads, value) : choice(value);
}

/** Returns a reader that recognises a choice by its name or by a synonym. */
export function choiceReader(
  files: readonly WordFile[],
  field: ChoiceField,
): (typed: string, loads?: Loads) => ChoiceReading {
  const lexicon = lexiconOf(files, field);
  const ownNames = new Set([...(field.values ?? []), ...Object.keys(field.aliases ?? {})].map(foldName));
  return (typed, loads) => {
    const segments = typed.length > MAX_PHRASE_LENGTH ? [] : lexicon.split(typed);
    const { targets, implies, questions, unknownWords } = classify(segments);
    const targetWithNote = targets.find(({ note }) => note !== undefined);
    if (ownNames.has(foldName(typed)) && !targetWithNote)
      return { ...readChoice(typed, field.values ?? [], field.aliases), ...(implies && { implies }) };

    const known = unknownWords.length === 0;
    const { reason } = segments.flatMap(({ meanings }) => meanings).find((meaning) => 'reason' in meaning) ?? {};
    // A refusal offers no choices, since a hoist must not be sized as some other machine.
    if (reason !== undefined)
      return { error: say('choice.refused', { typed: describeValue(typed), reason: phrase(reason) }), known };

    const values = [...new Set(targets.map(({ value }) => value))];
    const available = values.filter((value) => value !== undefined);
    const [value] = values;
    const undecided = questions.filter((choices) => value === undefined || !choices.includes(value)).flat();
    const offered = [...undecided, ...available];
    if (undecided.length > 0 || available.length > 1) {
      if (new Set(offered).size > 1) return { error: askWhich(typed, offered, loads), known };
    } else if (value !== undefined && values.length === 1) {
      // Unknown words could make the duty heavier, so they are tolerated only with the heaviest choice.
      const heaviest = loads
        ? weightOf(loads, value) === loads.order.length - 1
        : targets.some((target) => target.open);
      const meaning = noteOn(value, targetWithNote, known, loads);
      if (known || (heaviest && !unknownWords.some((segment) => hasTerm(segment, 'not')))) {
        return {
          value,
          ...(meaning && { note: say('choice.taken-as', { typed: describeValue(typed), meaning }) }),
          ...(implies && { implies }),
        };
      }
    }
    return { error: describeUnknown(typed, field, loads), known: known && targets.length + questions.length > 0 };
  };
}
