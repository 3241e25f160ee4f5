import { foldName, misspelt } from '../../common/quantities/names.js';
import { either, quote, subject } from '../../common/quantities/quote.js';
import { offerChoices, readChoice } from '../../common/quantities/read-choice.js';
import { addRow, pairsIn, rowsIn, type Mention } from './pairs.js';
import { isNumber, keyOf, LONGEST_PHRASE, Phrasebook, type Segment } from './phrasebook.js';
import { termRows, type WordFile } from './word-file.js';

export interface ChoiceField {
  readonly field: string;
  readonly values?: readonly string[];
  readonly aliases?: Readonly<Record<string, string>>;
}

/** For machines: the load of each, and the loads from the lightest to the heaviest. */
export interface Loads {
  readonly of: ReadonlyMap<string, string>;
  readonly order: readonly string[];
}

/** `note` says what was taken for granted. `known` marks an error about words that all belong to this field. */
export type ChoiceReading =
  { readonly value: string; readonly note?: string } | { readonly error: string; readonly known?: boolean };

interface Target {
  /** Undefined where the rulebook lacks the choice. Its words then give an error, and never another choice. */
  readonly value: string | undefined;
  readonly open?: boolean;
  readonly note?: string;
}

type Meaning = Mention<Target> | { choices: readonly string[] } | { reason: string } | { term: 'qualifier' | 'not' };

function phrasebookOf(
  files: readonly WordFile[],
  { field, values = [], aliases = {} }: ChoiceField,
): Phrasebook<Meaning> {
  const book = new Phrasebook<Meaning>();
  const rows = files.flatMap(({ values: all = [], endings }) =>
    all.filter((row) => row.field === field).map((row) => ({ row, endings })),
  );
  // The rulebook's own names shadow every word but one whose row has a note, which says how it is taken.
  const noted = new Set(rows.flatMap(({ row }) => (row.note && !row.with ? row.words.map(keyOf) : [])));
  const own = [...values.map((value) => [value, value] as const), ...Object.entries(aliases)].filter(
    ([name]) => !noted.has(keyOf(name)),
  );
  const ownValues = new Map(own.map(([name, value]) => [keyOf(name), value]));
  const allEndings = files.flatMap(({ endings = [] }) => endings);
  for (const [name, value] of own) addRow(book, { words: [name] }, { value }, allEndings);

  for (const { row, endings } of rows) {
    const value = values.find((one) => one === row.value) ?? values.find((one) => one === row.orElse);
    const words = row.with ? row.words : row.words.filter((word) => (ownValues.get(keyOf(word)) ?? value) === value);
    addRow(
      book,
      { ...row, words },
      { value, open: row.open, note: value === row.value ? row.note : undefined },
      endings,
    );
  }
  for (const file of files) {
    const { questions = [], refusals = [], endings } = file;
    for (const { words, choices } of questions.filter((row) => row.field === field)) {
      // A choice that a maintainer adds, such as "apron conveyor", joins the question about its noun.
      const kin = values.filter((value) => words.some((word) => value.endsWith(` ${word}`)));
      book.add(words, { choices: [...choices.filter((one) => values.includes(one)), ...kin] }, endings);
    }
    for (const { words, reason } of refusals.filter(({ fields }) => fields.includes(field))) {
      book.add(
        words.filter((word) => !ownValues.has(keyOf(word))),
        { reason },
        endings,
      );
    }
    for (const term of ['qualifier', 'not'] as const) {
      for (const { words } of termRows(file, term, field)) book.add(words, { term }, endings);
    }
  }
  return book;
}

const has = ({ meanings }: Segment<Meaning>, term: string): boolean =>
  meanings.some((meaning) => 'term' in meaning && meaning.term === term);

const questionsIn = ({ meanings }: Segment<Meaning>): (readonly string[])[] =>
  meanings.flatMap((meaning) => ('choices' in meaning ? [meaning.choices] : []));

/** What the segments say, before anything is decided. */
function survey(segments: readonly Segment<Meaning>[]): {
  targets: Target[];
  questions: (readonly string[])[];
  strange: Segment<Meaning>[];
} {
  const { pairs: targets, rest } = pairsIn<Target, Segment<Meaning>>(segments);
  const questions: (readonly string[])[] = [];
  const strange: Segment<Meaning>[] = [];
  for (const segment of rest) {
    const named = rowsIn<Target>(segment, 'alone');
    const held = named.filter(({ value }) => value !== undefined);
    if (held.length > 0) targets.push(...held);
    else if (questionsIn(segment).length > 0) questions.push(...questionsIn(segment));
    else if (named.length > 0) targets.push(...named);
    else if (!has(segment, 'qualifier') && !isNumber(segment)) strange.push(segment);
  }
  return { targets, questions, strange };
}

const weightOf = (loads: Loads, machine: string): number => loads.order.indexOf(loads.of.get(machine) ?? '');
const withLoad = (loads: Loads, machine: string): string => `${machine} (${loads.of.get(machine)} load)`;
const giveLoad = ({ order }: Loads): string => `give load instead: ${either([...order].reverse())}`;

function ask(typed: string, choices: readonly string[], loads: Loads | undefined): string {
  const once = [...new Set(choices)];
  if (!loads) return `${subject(typed)} could mean ${either(once)}. Write the one you mean.`;
  const named = once.sort((a, b) => weightOf(loads, b) - weightOf(loads, a)).map((one) => withLoad(loads, one));
  return `${subject(typed)} could mean ${either(named)}. Write the one you mean, or ${giveLoad(loads)}.`;
}

/** Only a slip of the fingers gets a hint. A name that is merely alike may be that of a lighter duty. */
function unknown(typed: string, { values = [], aliases = {} }: ChoiceField, loads: Loads | undefined): string {
  const meant = misspelt(typed, [...values, ...Object.keys(aliases)]);
  const hint = meant === undefined ? '' : ` Did you mean "${meant}"?`;
  if (loads)
    return `${subject(typed)} is not a machine whose load is known.${hint} Leave it out, and ${giveLoad(loads)}.`;
  return `${subject(typed)} is not one of the choices.${hint} ${offerChoices(values)}`;
}

/** Reads a choice by its own name, or by the words that people use for it. */
export function choiceReader(
  files: readonly WordFile[],
  field: ChoiceField,
): (typed: string, loads?: Loads) => ChoiceReading {
  const book = phrasebookOf(files, field);
  const ownNames = new Set([...(field.values ?? []), ...Object.keys(field.aliases ?? {})].map(foldName));
  return (typed, loads) => {
    const segments = typed.length > LONGEST_PHRASE ? [] : book.split(typed);
    const { targets, questions, strange } = survey(segments);
    const noted = targets.find(({ note }) => note !== undefined);
    if (ownNames.has(foldName(typed)) && !noted) return readChoice(typed, field.values ?? [], field.aliases);

    const known = strange.length === 0;
    const [reason] = segments.flatMap(({ meanings }) => meanings.flatMap((one) => ('reason' in one ? one.reason : [])));
    if (reason !== undefined) return { error: `${subject(typed)} is ${reason}.`, known };

    const values = [...new Set(targets.map(({ value }) => value))];
    const held = values.filter((value) => value !== undefined);
    const [value] = values;
    const open = questions.filter((choices) => value === undefined || !choices.includes(value)).flat();
    const offered = [...open, ...held];
    if (open.length > 0 || held.length > 1) {
      if (new Set(offered).size > 1) return { error: ask(typed, offered, loads), known };
    } else if (value !== undefined && values.length === 1) {
      // Unknown words can make a duty heavier, so they may stand only beside the heaviest.
      const heaviest = loads ? weightOf(loads, value) === loads.order.length - 1 : targets.some((one) => one.open);
      const note = noted?.note ?? (known ? undefined : loads ? withLoad(loads, value) : value);
      if (known || (heaviest && !strange.some((one) => has(one, 'not')))) {
        return { value, ...(note && { note: `${quote(typed.trim())} is taken as ${note}.` }) };
      }
    }
    return { error: unknown(typed, field, loads), known: known && targets.length + questions.length > 0 };
  };
}
