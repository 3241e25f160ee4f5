import { shorten } from '../quantities/quote.js';
import { say } from '../messages/say.js';
import { asNotes, type Message } from '../messages/message.js';
import { surveyDecimalMarks } from './find-decimal-mark.js';
import { encodingRefusal, decodeText, encodingExamples, isUnicode, knownEncoding } from './decode-text.js';
import { encodingQuestion, NON_ASCII, type KnowsWord } from './encoding-doubt.js';
import { findHeader, hiddenRowsNotes, type Page, type FileContent } from './pages.js';
import { mapInSlices } from './in-slices.js';
import { cellsWithLabels } from './labels.js';
import { limitExceeded, columnLetter, firstFilled, SHEET_LIMITS } from './sheet.js';
import type { HeaderScore, Sheet, Cell } from './sheet.js';
import type { DecimalMark } from '../quantities/decimal-mark.js';
import { Refusal } from '../refusal.js';
import { refuseBinaryFormats, refuseTextFormats } from './other-formats.js';
import { readCsv } from './read-csv.js';
import { isZip } from './xlsx/archive.js';
import { readXlsx } from './xlsx/read-xlsx.js';

export interface ReadSheetOptions {
  /** The encoding of a text file that has no byte-order mark. */
  readonly encoding?: string;
  /** Also called with one heading at a time, to learn which columns the caller reads. */
  readonly headerScore?: HeaderScore;
  /** Overrides the mark that the file's values show. */
  readonly decimalMark?: DecimalMark;
  /** Gives a value as text with its number format's label, such as "0.58 hp". */
  readonly withLabels?: boolean;
  /** With this, a file whose code page was guessed is refused if it may be garbled. */
  readonly knows?: KnowsWord;
}

export const emptyFile = (): Refusal => new Refusal('malformed', say('file.empty'));

/** Reads every row of an xlsx or text file, whatever its name. Throws a `Refusal` for any other format. */
export async function readPages(
  file: Uint8Array,
  { encoding, headerScore }: ReadSheetOptions,
  maxRows?: number,
): Promise<FileContent> {
  if (file.length > SHEET_LIMITS.bytes) throw limitExceeded('bytes');
  if (encoding) knownEncoding(encoding);
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  if (isZip(bytes)) {
    const notes = encoding ? [say('file.workbook-encoding')] : [];
    return { ...(await readXlsx(bytes, headerScore, maxRows)), notes };
  }
  refuseBinaryFormats(bytes);
  const decoded = decodeText(bytes, encoding);
  // DOS programs end a file with Ctrl-Z.
  const text = decoded.text.endsWith('\x1a') ? decoded.text.slice(0, -1) : decoded.text;
  refuseTextFormats(text);
  const content = await readCsv(text, headerScore, maxRows);
  const normalize = (name: string): string => name.toLowerCase().replace(/[^a-z\d]|[lb]e$/g, '');
  if (encoding && normalize(encoding) !== normalize(decoded.encoding)) {
    const note = say('file.marked-encoding', { encoding: decoded.encoding });
    return { ...content, notes: [note, ...content.notes] };
  }
  if (isUnicode(decoded.encoding) || !NON_ASCII.test(text)) return content;
  const name = decoded.encoding === 'windows-1252' ? say('file.western-encoding') : decoded.encoding;
  const hint = say('file.not-unicode', { encoding: name, examples: encodingExamples() });
  const guess = decoded.guessed && { guessedEncoding: decoded.encoding, notes: [hint, ...content.notes] };
  return { ...content, encodingHint: hint, ...guess };
}

export function titleNotes(titles: number, headerRow: number): Message[] {
  return titles === 0 ? [] : [say('file.titles-left-out', { row: headerRow, count: titles })];
}

/** The first sheet with the best header score, so that a cover or a page of instructions is skipped. */
export function bestPage(pages: readonly Page[], headerScore?: HeaderScore): Page | undefined {
  const scores = pages.map(({ rows }) => findHeader(rows, headerScore)?.score ?? -1);
  return pages[scores.indexOf(Math.max(...scores))];
}

async function toSheet(page: Page, { headerScore, withLabels }: ReadSheetOptions): Promise<Sheet> {
  const all = withLabels ? page.rows.map((row) => ({ number: row.number, cells: cellsWithLabels(row) })) : page.rows;
  const headerRow = findHeader(all, headerScore)?.row;
  if (!headerRow) throw emptyFile();
  const above = all.slice(0, all.indexOf(headerRow));
  const body = all.slice(above.length + 1);
  const firstColumn = body.reduce((first, row) => Math.min(first, firstFilled(row)), firstFilled(headerRow));
  const header = headerRow.cells.slice(firstColumn).map((cell) => String(cell ?? '').trim());
  if (body.length > SHEET_LIMITS.rows) throw limitExceeded('rows');
  if (body.length * header.length > SHEET_LIMITS.cells) throw limitExceeded('cells');

  const padding = headerRow.cells.map(() => null);
  const padded = (cells: readonly Cell[]): Cell[] => cells.slice(firstColumn).concat(padding.slice(cells.length));
  const rows = await mapInSlices(body, ({ number, cells }) => ({ number, cells: padded(cells) }));
  const titles = [page.name, ...above.flatMap(({ cells }) => cells)].filter((cell) => typeof cell === 'string');
  const notes = [...hiddenRowsNotes(page.hiddenRows), ...titleNotes(above.length, headerRow.number)];
  return { header, headerRow: headerRow.number, firstColumn, rows, titles, ...asNotes(notes) };
}

/** Reads the one table of an xlsx or text file. Throws a `Refusal` for any other format. */
export async function readSheet(bytes: Uint8Array, options: ReadSheetOptions = {}): Promise<Sheet> {
  const { pages, separator, guessedEncoding, encodingHint, notes: fileNotes } = await readPages(bytes, options);
  const page = bestPage(pages, options.headerScore);
  if (!page) throw emptyFile();
  const cells = page.rows.flatMap((row) => row.cells);
  const question = guessedEncoding && encodingQuestion(guessedEncoding, cells, options.knows);
  if (question) throw encodingRefusal(question);
  const sheet = { ...(await toSheet(page, options)), encodingHint };
  const chosen = say('file.one-sheet-read', { count: pages.length, sheet: shorten(page.name ?? '') });
  const notes = [...fileNotes, ...(pages.length > 1 ? [chosen] : []), ...sheet.noteMessages];
  if (options.decimalMark) return { ...sheet, ...asNotes(notes), decimalMark: options.decimalMark };

  const { header, rows, firstColumn } = sheet;
  const all = header.map((heading, index) => ({ heading, index, rows, letter: columnLetter(firstColumn + index) }));
  // The user's own columns, such as prices or drawing numbers, may follow another convention.
  const known = all.filter(({ heading }) => (options.headerScore?.([heading]) ?? 0) > 0);
  const survey = await surveyDecimalMarks(known.length > 1 ? known : all, separator);
  return { ...sheet, decimalMark: survey.decimalMark, ...asNotes([...notes, ...survey.notes]) };
}
