/** One language as a grid, with a row for each text. A row holds all that its entry in the file is made from. */
import { TEXT } from './codecs.js';
import { putMember, type Grid, type GridColumn } from './grid.js';
import { baseName, listAt, withValue, type Files } from './paths.js';
import { isWanted, matchTranslations, translationsIn } from './translations.js';
import type { TranslatableTexts, TranslationEntry, TranslationMatch } from './translations.js';

export interface TranslationRow {
  readonly code: string;
  readonly state: string;
  readonly english: string;
  /** Empty while the English is shown. What is put here is recorded as the translation of `english`. */
  readonly text: string;
  /** An outdated or unused translation, with the English that it translates. */
  readonly earlierEnglish: string;
  readonly earlierText: string;
  /** The position of its entry in the file, unless that belongs to another row. */
  readonly index?: number;
}

const column = (id: keyof TranslationRow, title: string, hint: string, more?: Partial<GridColumn>): GridColumn => ({
  ...{ id, title, hint, steps: [id], codec: TEXT },
  ...more,
});

const columnsFor = (language: string): GridColumn[] => [
  column('code', 'Code', 'The rule and its part, or the code of program text.', { readOnly: true }),
  column('state', 'State', 'Outdated: the English has changed since. Unused: the text is gone.', { readOnly: true }),
  column('english', 'English', 'It is changed in its rule, and not here.', { readOnly: true }),
  column('text', 'Translation', 'Keep each {placeholder}, figure and unit symbol as it is.', { language }),
  column('earlierEnglish', 'Earlier English', 'The English that was translated.', { readOnly: true }),
  column('earlierText', 'Earlier translation', 'It is not shown to anyone. Clear it to remove it.', { language }),
];

const EMPTY_ROW: TranslationRow = { code: '', state: '', english: '', text: '', earlierEnglish: '', earlierText: '' };

function rowOf({ state, code, english, entry, index, isShared }: TranslationMatch, isBuiltIn: boolean): TranslationRow {
  const row = { ...EMPTY_ROW, code, english, index: isShared ? undefined : index };
  if (entry === undefined) return { ...row, state: isBuiltIn ? 'built in' : state };
  if (state === 'translated') return { ...row, text: entry.text };
  return { ...row, state, earlierEnglish: entry.english, earlierText: entry.text };
}

/** A word processor curls quotation marks and changes spaces, and that makes no other English. */
const plain = (text: string): string => text.replace(/[‘’]/g, "'").replace(/[“”]/g, '"').replace(/\s+/g, ' ');

function entryOf(row: TranslationRow, matches: readonly TranslationMatch[]): TranslationEntry | undefined {
  const { code, text, earlierEnglish, earlierText } = row;
  const given = row.english || earlierEnglish;
  const known = matches.find((match) => match.code === code && (given === '' || plain(match.english) === plain(given)));
  if (text !== '') return { code, english: known?.english ?? given, text };
  return earlierText === '' ? undefined : { code, english: earlierEnglish, text: earlierText };
}

/** Makes an outdated translation that of the present English. */
export const confirmed = (row: TranslationRow): TranslationRow =>
  row.state === 'outdated' ? { ...row, text: row.earlierText } : row;

/** By default it has every text, but for program text that the program itself has in this language. */
export function translationGrid(
  files: Files,
  file: string,
  texts: TranslatableTexts,
  isShown = (match: TranslationMatch): boolean => isWanted(match, baseName(file), texts),
): Grid {
  const [language, matches] = [baseName(file), matchTranslations(files, file, texts)];
  const shownMatches = matches.filter(isShown);
  const rows = shownMatches.map((match) => rowOf(match, !isWanted(match, language, texts)));

  /** Entries stay in their places, however the rows are sorted. A new one goes where its text comes. */
  const write: Grid['write'] = (into, given) => {
    const [edited, unedited] = [given as readonly TranslationRow[], new Set(rows)];
    const [shown, byIndex] = [new Set(rows.map(({ index }) => index)), new Map(edited.map((row) => [row.index, row]))];
    const entries = translationsIn(into, file).flatMap((entry, index) => {
      const row = byIndex.get(index);
      const isAsItWas = row ? unedited.has(row) : !shown.has(index);
      const next = isAsItWas ? entry : row && entryOf(row, matches);
      return next ? [{ english: next.english, value: isAsItWas ? listAt(into, [file, 'texts'])[index] : next }] : [];
    });
    const ranks = new Map(matches.map(({ english }, rank) => [english, rank] as const).reverse());
    const rankOf = ({ english }: { english: string }): number => ranks.get(english) ?? Infinity;
    for (const added of edited.flatMap(
      (row) => (row.index === undefined && row.text !== '' && entryOf(row, matches)) || [],
    )) {
      const rank = rankOf(added);
      entries.splice(entries.findLastIndex((entry) => rankOf(entry) <= rank) + 1, 0, { ...added, value: added });
    }
    return withValue(
      into,
      [file, 'texts'],
      entries.map(({ value }) => value),
    );
  };

  return {
    id: file,
    kind: 'translations',
    title: `Translations: ${language}`,
    at: [file, 'texts'],
    columns: columnsFor(language),
    rows,
    keyColumns: 1,
    newRow: () => EMPTY_ROW,
    placeOf: (row) => [file, 'texts', shownMatches[row]?.index ?? -1],
    put: putMember,
    write,
  };
}
