import { Refusal } from '../refusal.js';
import { decodeText, ENCODING_EXAMPLES, isUnicode, knownEncoding } from './decode-text.js';
import { NON_ASCII } from './encoding-doubt.js';
import type { FileContent } from './pages.js';
import { limitExceeded } from './limits.js';
import { refuseBinaryFormats, refuseTextFormats } from './other-formats.js';
import { readCsv } from './read-csv.js';
import { SHEET_LIMITS, type HeaderScore } from './sheet.js';
import { isZip } from './xlsx/archive.js';
import { readXlsx } from './xlsx/read-xlsx.js';

export interface ReadPagesOptions {
  /** The encoding of a text file that has no byte-order mark. */
  readonly encoding?: string;
  /** Also called with one heading at a time, to learn which columns the caller reads. */
  readonly headerScore?: HeaderScore;
}

export const emptyFile = (): Refusal =>
  new Refusal('malformed', 'The file is empty. It needs a row of headings, with values under them.');

/** Reads every row of an xlsx or text file, whatever its name. Throws a `Refusal` for any other format. */
export async function readPages(file: Uint8Array, { encoding, headerScore }: ReadPagesOptions): Promise<FileContent> {
  if (file.length > SHEET_LIMITS.bytes) throw limitExceeded('bytes');
  if (encoding) knownEncoding(encoding);
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  if (isZip(bytes)) {
    const notes = encoding ? ['A workbook is always Unicode, so the encoding option has no effect.'] : [];
    return { ...(await readXlsx(bytes, headerScore)), notes };
  }
  refuseBinaryFormats(bytes);
  const decoded = decodeText(bytes, encoding);
  // DOS programs end a file with Ctrl-Z.
  const text = decoded.text.endsWith('\x1a') ? decoded.text.slice(0, -1) : decoded.text;
  refuseTextFormats(text);
  const content = await readCsv(text, headerScore);
  const normalize = (name: string): string => name.toLowerCase().replace(/[^a-z\d]|[lb]e$/g, '');
  if (encoding && normalize(encoding) !== normalize(decoded.encoding)) {
    const note = `The file is marked as ${decoded.encoding}, so the encoding option has no effect.`;
    return { ...content, notes: [note, ...content.notes] };
  }
  if (isUnicode(decoded.encoding) || !NON_ASCII.test(text)) return content;
  const name = decoded.encoding === 'windows-1252' ? 'Windows-1252 (Western European)' : decoded.encoding;
  const hint =
    `The file is not Unicode, so it was read as ${name}. ` +
    `If its letters look wrong, set the encoding option, for example to ${ENCODING_EXAMPLES}.`;
  const guess = decoded.guessed && { guessedEncoding: decoded.encoding, notes: [hint, ...content.notes] };
  return { ...content, encodingHint: hint, ...guess };
}
