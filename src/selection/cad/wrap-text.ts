import { textWidth } from '../../common/text-width.js';
import { oneLine } from './figure.js';

const WORDS = new Intl.Segmenter('und', { granularity: 'word' });
const LETTERS = new Intl.Segmenter('und', { granularity: 'grapheme' });

/** These scripts put no spaces between words. */
const UNSPACED = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const OPENING_MARK = /[\p{Ps}\p{Pi}]$/u;

/** The pieces between which a line may break. Each keeps the space and the punctuation that follow it. */
function piecesOf(text: string): string[] {
  const pieces: string[] = [];
  for (const { segment } of WORDS.segment(text)) {
    const last = pieces.at(-1) ?? ' ';
    const mayBreak = last.endsWith(' ') || (UNSPACED.test(segment) && !OPENING_MARK.test(last));
    pieces.push(mayBreak ? segment : `${pieces.pop() ?? ''}${segment}`);
  }
  return pieces;
}

/** Breaks a text into lines no wider than `width` Latin letters. A longer word is broken between its letters. */
export function wrapText(text: string, width: number): string[] {
  const fits = (line: string): boolean => textWidth(line.trimEnd()) <= width;
  const pieces = piecesOf(oneLine(text)).flatMap((piece) =>
    fits(piece) ? [piece] : Array.from(LETTERS.segment(piece), ({ segment }) => segment),
  );
  const lines: string[] = [];
  for (const piece of pieces) {
    const last = lines.at(-1);
    if (last !== undefined && fits(last + piece)) lines[lines.length - 1] = last + piece;
    else lines.push(piece);
  }
  return lines.map((line) => line.trimEnd());
}
