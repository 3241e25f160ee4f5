import type { Field } from '../topics/fields.js';
import { caseHeadingReader, type CaseHeading } from './case-headings.js';
import { shippedWords, type CatalogWords } from './catalog-words.js';
import type { HeadingReading } from './headings.js';
import { hintLexicon, speaksOfInverter } from './hint-lexicon.js';
import { hintReader, type HintReader } from './hints.js';
import { keyOf, Lexicon } from './lexicon.js';
import { lazy, memoizeByText } from '../../common/memoize.js';
import { hasTerm, termWords, type WordFile } from './word-file.js';

type Nameplate = NonNullable<WordFile['nameplates']>[number];

type HeadingTerm = 'motor' | 'output' | 'gearbox' | 'chain-side' | 'gearbox-factor' | 'case';

/** The words that make a reader of lists doubt what it has read. */
export interface CautionWords {
  readonly hints: HintReader;
  mentions(text: string, term: HeadingTerm | 'nameplate'): boolean;
  /** Whether a text has nothing but words of this term, as "Gearbox" has and "Gearbox oil" has not. */
  consistsOf(text: string, term: HeadingTerm): boolean;
  /** Whether a text is nothing but a word such as "VFD". */
  namesInverter(text: string): boolean;
  caseIn(heading: string): CaseHeading | undefined;
  /** Whether a cell only says "as above". */
  isDitto(text: string): boolean;
  /** Whether a heading has a word of a language that writes decimal commas. */
  isInDecimalCommaLanguage(heading: string): boolean;
  nameplate(field: string): Nameplate | undefined;
}

const DITTO_MARKS = /^\s*(?:[-–] ?)?(?:["”″〃々↑]|'')(?: ?[-–])?\s*$/;

/** The words of the languages with decimal commas mean true, unless another language has them too. */
function languageLexicon(files: readonly WordFile[]): Lexicon<boolean> {
  const lexicon = new Lexicon<boolean>();
  for (const { headings = [], terms = [], decimalComma = false, endings } of files) {
    const words = [
      ...headings.flatMap((row) => [...row.words, ...(row.with ?? [])]),
      ...terms.flatMap((row) => row.words),
    ];
    lexicon.add(words, decimalComma, endings);
  }
  return lexicon;
}

/** Finds a term even within a longer phrase, as "motor" in "motor shaft". Words such as "speed" complete compounds. */
function termLexicon(files: readonly WordFile[], term: HeadingTerm): Lexicon<boolean> {
  const lexicon = new Lexicon<boolean>();
  for (const file of files) {
    const quantities = (file.headings ?? []).flatMap(({ words }) => words).filter((word) => !word.includes(' '));
    lexicon.add(quantities, false, file.endings);
    lexicon.add(termWords([file], term), true, file.endings);
  }
  return lexicon;
}

/** A gearbox is a hint of its own kind, and a list has no single value. */
const takesHint = ({ type, role }: Field): boolean =>
  type !== 'list' && role !== 'motorSpeed' && role !== 'gearboxRatio';

function cautionWords(
  catalog: CatalogWords,
  inputs: readonly Field[],
  heading: (text: string) => HeadingReading,
): CautionWords {
  // The shipped words count too, so that a rulebook which is older than some of them is as safe as a new one.
  const files = lazy(() => {
    const all = [...catalog.wordFiles(), ...shippedWords()];
    return [...new Map(all.map((file) => [JSON.stringify({ ...file, $schema: undefined }), file])).values()];
  });
  const fields = inputs.filter(takesHint);
  const lexicon = lazy(() => hintLexicon(files(), fields, catalog.loadOf));
  const cachedSplit = memoizeByText((text) => lexicon().split(text));
  // No word has a long number, so remarks that differ only in an order number or a year share one look-up.
  const split: typeof cachedSplit = (text) => cachedSplit(text.replace(/\d{4,}/g, '0000'));
  const dittos = lazy(() => new Set(termWords(files(), 'ditto').map(keyOf)));
  const languages = lazy(() => languageLexicon(files()));
  const termLexicons = memoizeByText((term) => termLexicon(files(), term as HeadingTerm));
  const hasWordsOf = (text: string, term: HeadingTerm): boolean[] =>
    termLexicons(term)
      .split(text)
      .map(({ meanings }) => meanings.includes(true));
  const caseReader = lazy(() => caseHeadingReader(files()));
  const nameplates = (): Nameplate[] => files().flatMap((file) => file.nameplates ?? []);
  const hints = lazy(() =>
    hintReader({
      fields,
      loadOf: catalog.loadOf,
      ratedHertz: nameplates().find(({ hertz }) => hertz)?.hertz ?? [],
      // A text under the heading of a load case is tried as the main duty's.
      heading: (text) => heading(caseReader()(text)?.rest ?? text),
      split,
    }),
  );
  return {
    hints: (text, options) => hints()(text, options),
    namesInverter: (text) => keyOf(text) !== '' && split(text).every(speaksOfInverter),
    caseIn: (text) => caseReader()(text),
    consistsOf: (text, term) => keyOf(text) !== '' && hasWordsOf(text, term).every(Boolean),
    mentions(text, term) {
      if (term !== 'nameplate') return hasWordsOf(text, term).includes(true);
      // The lexicon ignores points, but "S.F." says more than "SF".
      const dotted = termWords(files(), term).filter((word) => word.includes('.'));
      const isPlain = (key: string): boolean => !dotted.some((word) => keyOf(word) === key);
      return dotted.includes(text.trim()) || split(text).some((part) => hasTerm(part, term) && isPlain(part.key));
    },
    isDitto: (text) => text.length < 20 && (DITTO_MARKS.test(text) || dittos().has(keyOf(text))),
    isInDecimalCommaLanguage: (text) =>
      languages()
        .split(text)
        .some(({ key, meanings }) => key.length > 3 && meanings.length > 0 && meanings.every(Boolean)),
    nameplate: (field) => nameplates().find((row) => row.field === field),
  };
}

const byInputs = new WeakMap<readonly Field[], CautionWords>();

export function cautionWordsOf(...[catalog, inputs, heading]: Parameters<typeof cautionWords>): CautionWords {
  const words = byInputs.get(inputs) ?? cautionWords(catalog, inputs, heading);
  byInputs.set(inputs, words);
  return words;
}
