/**
 * The guess of a code page is often wrong for a short file. A garbled heading or value is asked about anyway, but a
 * garbled title or remark would be passed over, and it may be all that says "horsepower" or "crusher".
 */
import { shorten } from '../quantities/quote.js';
import { followedBy, say } from '../messages/say.js';
import type { Message } from '../messages/message.js';
import { kindsWithUnit } from '../quantities/find-unit.js';
import { encodingExamples } from './decode-text.js';
import type { Cell } from './sheet.js';

/** Whether a cell is a heading, a unit or a value that the caller understands. */
export type KnowsWord = (cell: string) => boolean;

export const NON_ASCII = /[^\0-\x7f]/;
const LATIN_WORDS = /(?<!\p{L})(?:\p{Lu}?\p{Ll}*[a-z]\p{Ll}*|[A-Z]\p{Ll}+|\p{Lu}*[A-Z]{2}\p{Lu}*)(?!\p{L})|[„“”‘’]/gu;
const ADJACENT_NON_ASCII = /[^\0-\x7f][^\0-\x7fß]/;
const ONE_COMMON_SYMBOL = /[€£°º²³¼½¾×·±µØ®™©§•…–—]/;
const MAX_CELLS_LOOKED_UP = 200;

const wordsOf = (text: string): string[] => text.split(/[\s()[\]/,;:]+/).filter((word) => NON_ASCII.test(word));

/** A wrong Western code page turns the symbol of a unit into a letter, as in "kgfúm". */
function mayBeGarbledUnit(word: string): boolean {
  const unit = word.replace(/^[\d.]+/, '');
  return !/[·µ]/.test(unit) && ['·', 'µ'].some((symbol) => kindsWithUnit(unit.replace(NON_ASCII, symbol)).length > 0);
}

/** Accented words and single symbols are readable as they are. Other scripts look the same whether garbled or not. */
function mayBeGarbled(word: string): boolean {
  if (ADJACENT_NON_ASCII.test(word)) return true;
  const rest = word.replace(LATIN_WORDS, '');
  return NON_ASCII.test(rest) ? NON_ASCII.test(rest.replace(ONE_COMMON_SYMBOL, '')) : mayBeGarbledUnit(word);
}

/** The question for a file whose code page was guessed, unless nothing is at risk or a known word confirms the guess. */
export function encodingQuestion(encoding: string, cells: readonly Cell[], knows?: KnowsWord): Message | undefined {
  const texts = [...new Set(cells)].filter((cell): cell is string => typeof cell === 'string' && NON_ASCII.test(cell));
  const suspect = texts.find((text) => wordsOf(text).some(mayBeGarbled));
  if (suspect === undefined || !knows) return undefined;
  // A heading in two languages is known by its English half alone, which confirms nothing.
  const confirms = (text: string): boolean => knows(text) && !knows(text.replace(/[^\0-\x7f]/g, ''));
  const isConfirmed = texts.slice(0, MAX_CELLS_LOOKED_UP).some((text) => [text, ...wordsOf(text)].some(confirms));
  if (isConfirmed) return undefined;
  return say('file.garbled', { encoding, text: shorten(suspect), examples: encodingExamples('windows-1252') });
}

/** Adds the hint of a file that is not Unicode to a question about one of its headings. */
export function withEncodingHint<M extends Message>(
  question: M,
  { encodingHint }: { readonly encodingHint?: Message },
): M {
  return followedBy(question, encodingHint ? [encodingHint] : []);
}
