/** The columns by which a row of a maker's table names a chain and its strands. */
import { inEnglish } from '../../common/messages/say.js';
import { quote } from '../../common/quantities/quote.js';
import type { Reading } from '../../common/quantities/reading.js';
import { plainText } from '../../common/quantities/typography.js';
import { lazy, memoizeByText } from '../../common/memoize.js';
import { shippedWords } from '../words/catalog-words.js';
import { Lexicon } from '../words/lexicon.js';
import { countIn } from './read-cell.js';
import type { SheetRecord } from './read-row.js';
import type { WantedColumn } from './wanted-column.js';

export const CHAIN_QUALIFIERS: readonly WantedColumn[] = [
  { name: 'strands', type: 'text' },
  { name: 'maker', type: 'text' },
  { name: 'series', type: 'text' },
];

export interface ChainCells {
  /** Without its strand count. */
  readonly name: string;
  readonly strands?: number;
  readonly maker?: string;
  readonly series?: string;
}

const strandWords = lazy(() => {
  const lexicon = new Lexicon<number>();
  for (const { fields, number, words } of shippedWords().flatMap(({ numbers = [] }) => numbers))
    if (fields.includes('chain')) lexicon.add(words, number);
  return lexicon;
});

/** The greatest strand count that a text names in words, such as "duplex". */
export const strandsInWords = memoizeByText((text): number | undefined => {
  const counts = strandWords()
    .split(text)
    .flatMap(({ meanings }) => meanings);
  return counts.length > 0 ? Math.max(...counts) : undefined;
});

/** 50-2, 50 x 2, 60-2R and 40-2SS. A name's own digits come first, so that K-2 stays whole. */
const STRAND_SUFFIX = /^(.*\d[a-z]*) ?[-x×*] ?([1-9]|1[0-2])(?: ?(?:r|strands?)\b)?[ -]?([a-z]*)$/i;

function splitName(typed: string): Pick<ChainCells, 'name' | 'strands'> {
  const words = (plainText(typed) ?? typed).split(/[ ()]+/).filter(Boolean);
  const isCount = (word: string): boolean => !/\d/.test(word) && strandsInWords(word) !== undefined;
  const inWords = words.find(isCount);
  const text = words.filter((word) => !isCount(word) && !(inWords && /^strands?$/i.test(word))).join(' ');
  const [, name, count, letters = ''] = STRAND_SUFFIX.exec(text) ?? [];
  if (name !== undefined) return { name: name + letters, strands: Number(count) };
  return { name: text, strands: inWords === undefined ? undefined : strandsInWords(inWords) };
}

/** The count in a row's column of strands, which may be a word. */
export function readStrands({ strands }: SheetRecord['values']): Reading<number | undefined> {
  if (strands === undefined) return { value: undefined };
  const count = Number(countIn(String(strands)) ?? strandsInWords(String(strands)));
  return count ? { value: count } : { error: inEnglish(`${quote(String(strands))} is no number of strands.`) };
}

/** `ids` are the catalog's, which stay whole even where they end like a strand count. */
export function readChainCells(
  typed: string,
  values: SheetRecord['values'],
  ids: ReadonlySet<string> = new Set(),
): Reading<ChainCells> {
  const { name, strands: inName } = ids.has(typed) ? { name: typed, strands: undefined } : splitName(typed);
  const stated = readStrands(values);
  if ('error' in stated) return stated;
  if (inName && stated.value && inName !== stated.value)
    return { error: inEnglish(`${quote(typed)} has ${inName} strands, but the row says ${stated.value}.`) };
  const [maker, series] = [values.maker?.toString(), values.series?.toString()];
  return { value: { name, strands: inName ?? stated.value, maker, series } };
}
