import { Refusal } from '../refusal.js';
import { decodeText, ENCODING_EXAMPLES, isUnicode, knownEncoding } from './decode-text.js';
import { NON_ASCII } from './encoding-doubt.js';
import type { Grid } from './pages.js';
import { pastLimit } from './limits.js';
import { refuseOtherBytes, refuseOtherText } from './other-formats.js';
import { readCsv } from './read-csv.js';
import { SHEET_LIMITS, type HeaderScore } from './sheet.js';
import { isZip } from './xlsx/archive.js';
import { readXlsx } from './xlsx/read-xlsx.js';

export interface ReadPagesOptions {
  /** Of a text file that has no byte-order mark. */
  readonly encoding?: string;
  /** Also called with one heading at a time, to learn which columns the caller reads. */
  readonly headerScore?: HeaderScore;
}

export const emptyFile = (): Refusal =>
  new Refusal('malformed', 'The file is empty. It needs a row of headings, with values under them.');

function encodingHint(encoding: string): string {
  return (
    `The file is not Unicode, so it was read as ${encoding === 'windows-1252' ? 'Windows-1252 (Western European)' : encoding}. ` +
    `If its letters look wrong, set the encoding option, for example to ${ENCODING_EXAMPLES}.`
  );
}

/** Reads every row of an xlsx or text file, told apart by content. Throws a `Refusal` for anything else. */
export async function readPages(file: Uint8Array, { encoding, headerScore }: ReadPagesOptions): Promise<Grid> {
  if (file.length > SHEET_LIMITS.bytes) throw pastLimit('bytes');
  if (encoding) knownEncoding(encoding);
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  if (isZip(bytes)) {
    const grid = await readXlsx(bytes, headerScore);
    return encoding
      ? { ...grid, notes: ['A workbook is always Unicode, so the encoding option has no effect.'] }
      : grid;
  }
  refuseOtherBytes(bytes);
  const decoded = decodeText(bytes, encoding);
  // DOS programs end a file with Ctrl-Z.
  const text = decoded.text.endsWith('\x1a') ? decoded.text.slice(0, -1) : decoded.text;
  refuseOtherText(text);
  const grid = await readCsv(text, headerScore);
  const bare = (name: string): string => name.toLowerCase().replace(/[^a-z\d]|[lb]e$/g, '');
  if (encoding && bare(encoding) !== bare(decoded.encoding)) {
    return {
      ...grid,
      notes: [`The file is marked as ${decoded.encoding}, so the encoding option has no effect.`, ...grid.notes],
    };
  }
  if (isUnicode(decoded.encoding) || !NON_ASCII.test(text)) return grid;
  const hint = encodingHint(decoded.encoding);
  const guess = decoded.guessed && { guessedEncoding: decoded.encoding, notes: [hint, ...grid.notes] };
  return { ...grid, encodingHint: hint, ...guess };
}
