/** Flattens a rulebook's words into one definition for each phrase, whichever file and row it stands in. */
import { fingerprint, isRecord } from '../../../rulebook/merging/json.js';
import { inFile, type Place, type Placed } from '../../../rulebook/problem.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import { filesIn } from '../../../rulebook/schemas/files.js';
import type { Field } from '../../../rulebook/topics/fields.js';
import { keyOf, Lexicon } from '../../../rulebook/words/lexicon.js';
import type { WordFileRow } from '../../../rulebook/words/word-file.js';
import { memoize } from '../../../common/memoize.js';
import type { RulebookPair } from './edits.js';

/** What a row of a word file says its words mean, in one field. */
export interface Meaning {
  /** The row's list, such as `headings` or `refusals`. */
  readonly list: string;
  readonly field?: string;
  readonly value?: string | boolean;
  readonly orElse?: string;
  readonly choices?: readonly string[];
  readonly number?: number;
  readonly means?: string;
  readonly open?: boolean;
}

export interface Definition {
  /** A word of the row, with one of its partners if the row has any. */
  readonly phrase: string;
  readonly word?: string;
  readonly meaning: Meaning;
  readonly at: Place;
}

type WordRow = Placed<WordFileRow> & { readonly meaning: Meaning };

const rowsOf = memoize(({ document, catalog }: Rulebook): WordRow[] => {
  const paths = filesIn(document.files, 'catalog/words/').map(({ path }) => path);
  // The headings of imported tables decide nothing: what an import reads with them is itself put to the guard.
  return catalog.wordFiles().flatMap(({ tableHeadings, ...content }, fileIndex) =>
    Object.entries(content).flatMap(([list, rows]) =>
      [rows].flat().flatMap((row: unknown, index) => {
        if (!isRecord(row) || !('words' in row)) return [];
        const { words, with: partners, fields, note, reason, ...meaning } = row;
        // A rulebook without word files uses the shipped ones, which have no place in it.
        const at = paths[fileIndex] ? inFile(paths[fileIndex], list, index) : inFile('catalog/words/');
        const scopes = (fields as string[] | undefined)?.map((field) => ({ field })) ?? [{}];
        return scopes.map(
          (scope) => ({ words, with: partners, at, meaning: { list, ...scope, ...meaning } }) as WordRow,
        );
      }),
    ),
  );
});

function definitionsIn({ words, with: partners, meaning, at }: WordRow): Definition[] {
  const phrasesOf = (word: string): string[] => partners?.map((partner) => `${partner} ${word}`) ?? [word];
  return words.flatMap((word) => phrasesOf(word).map((phrase) => ({ phrase, word, meaning, at })));
}

/** The case of a single letter counts: I is a current, and i is a ratio. */
export const phraseKey = (phrase: string): string => (phrase.length === 1 ? phrase : keyOf(phrase));

/** A question stays the same for as long as it offers the same heaviest choice, which comes first. */
const meaningKey = ({ choices, ...meaning }: Meaning): string => fingerprint({ ...meaning, choices: choices?.[0] });

/** The definitions that only the active revision has, and those that only the draft has. */
export function changedDefinitions({ active, draft }: RulebookPair): Record<'removed' | 'added', Definition[]> {
  const rowKey = ({ meaning, words, with: partners }: WordRow): string => JSON.stringify([meaning, words, partners]);
  const keyOfDefinition = ({ meaning, phrase }: Definition): string => `${meaningKey(meaning)} ${phraseKey(phrase)}`;
  const onlyIn = (these: readonly WordRow[], those: readonly WordRow[]): Definition[] => {
    const unedited = new Set(those.map(rowKey));
    const edited = these.filter((row) => !unedited.has(rowKey(row)));
    const meanings = new Set(edited.map(({ meaning }) => meaningKey(meaning)));
    const related = those.filter(({ meaning }) => meanings.has(meaningKey(meaning)));
    const kept = new Set(related.flatMap(definitionsIn).map(keyOfDefinition));
    return edited.flatMap(definitionsIn).filter((definition) => !kept.has(keyOfDefinition(definition)));
  };
  return { removed: onlyIn(rowsOf(active), rowsOf(draft)), added: onlyIn(rowsOf(draft), rowsOf(active)) };
}

export const inputsOf = ({ drive, coupling }: Rulebook): Placed<Field>[] => [...drive.inputs, ...coupling.inputs];

/** The choices of an input and their aliases, which count as words too. */
export function choiceNames({ catalog }: Rulebook, input: Placed<Field>): Definition[] {
  const { field, values = [], aliases = {}, valuesFrom } = input;
  const isListed = (value: string): boolean => catalog.series.some(({ id }) => id === value);
  const placeOf = (value: string): Place => {
    if (valuesFrom === 'machines') return inFile('catalog/machines.json', 'machines', values.indexOf(value));
    const coupling = catalog.couplings.couplings.findIndex(({ maker }) => maker === value);
    if (valuesFrom === 'makers' && coupling >= 0) return inFile('catalog/couplings.json', 'couplings', coupling);
    return valuesFrom
      ? inFile(
          'catalog/chains.json',
          'series',
          catalog.series.findIndex(({ id, maker, like }) => [id, maker, !isListed(value) && like].includes(value)),
        )
      : input.at;
  };
  return [...values.map((value) => [value, value] as const), ...Object.entries(aliases)].map(([phrase, value]) => ({
    phrase,
    meaning: { list: 'values', field, value },
    at: placeOf(value),
  }));
}

/** Finds the known words within a phrase. Each result has the part of the phrase that it stands for. */
export function wordFinder(
  rulebook: Rulebook,
  counts: (meaning: Meaning) => boolean,
): (phrase: string) => Definition[] {
  const lexicon = new Lexicon<Definition>();
  const endings = rulebook.catalog.wordFiles().flatMap((file) => file.endings ?? []);
  const rows = rowsOf(rulebook).filter((row) => row.with === undefined && counts(row.meaning));
  const names = inputsOf(rulebook).flatMap((input) => choiceNames(rulebook, input));
  for (const definition of [...rows.flatMap(definitionsIn), ...names.filter(({ meaning }) => counts(meaning))])
    lexicon.add([definition.phrase], definition, endings);
  return (phrase) => lexicon.split(phrase).flatMap(({ meanings }) => meanings);
}
