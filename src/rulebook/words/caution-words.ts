import type { Field } from '../topics/fields.js';
import { shippedWords, type CatalogWords } from './catalog-words.js';
import type { HeadingReading } from './headings.js';
import { hintLexicon } from './hint-lexicon.js';
import { hintReader, type HintReader } from './hints.js';
import { keyOf, Lexicon } from './lexicon.js';
import { lazy, memoize } from './memoize.js';
import { hasTerm, termWords, type WordFile } from './word-file.js';

type Nameplate = NonNullable<WordFile['nameplates']>[number];

/** The words that make a reader of lists doubt what it has read. */
export interface CautionWords {
  readonly hints: HintReader;
  mentions(text: string, term: 'nameplate' | 'output' | 'gearbox'): boolean;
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
  const lexicon = lazy(() => hintLexicon(files(), inputs, catalog.loadOf));
  const cachedSplit = memoize((text) => lexicon().split(text));
  // No word has a long number, so remarks that differ only in an order number or a year share one look-up.
  const split: typeof cachedSplit = (text) => cachedSplit(text.replace(/\d{4,}/g, '0000'));
  const dittos = lazy(() => new Set(termWords(files(), 'ditto').map(keyOf)));
  const languages = lazy(() => languageLexicon(files()));
  return {
    hints: hintReader({ fields: inputs, loadOf: catalog.loadOf, heading, split }),
    mentions(text, term) {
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
    nameplate: (field) =>
      files()
        .flatMap(({ nameplates = [] }) => nameplates)
        .find((row) => row.field === field),
  };
}

const byInputs = new WeakMap<readonly Field[], CautionWords>();

export function cautionWordsOf(...[catalog, inputs, heading]: Parameters<typeof cautionWords>): CautionWords {
  const words = byInputs.get(inputs) ?? cautionWords(catalog, inputs, heading);
  byInputs.set(inputs, words);
  return words;
}
