import { Refusal } from '../problems/refusal.js';
import { findDecimalMark } from './decimal-mark.js';
import { decodeText, ENCODING_EXAMPLES, knownEncoding } from './decode-text.js';
import { findHeader } from './find-header.js';
import type { Grid } from './grid.js';
import { inTurns } from './in-turns.js';
import { pastLimit } from './limits.js';
import { refuseOtherBytes, refuseOtherText } from './other-formats.js';
import { readCsv } from './read-csv.js';
import { SHEET_LIMITS, type DecimalMark, type HeaderScore, type Sheet, type SheetRow } from './sheet.js';
import { isZip } from './xlsx/archive.js';
import { readXlsx } from './xlsx/read-xlsx.js';

export interface ReadSheetOptions {
  /** Of a text file that has no byte-order mark. */
  readonly encoding?: string;
  /** Wins over what the file shows. */
  readonly decimalMark?: DecimalMark;
  /** Also called with one heading at a time, to learn which columns the caller reads. */
  readonly headerScore?: HeaderScore;
}

const GUESSED_ENCODING =
  'The file is not Unicode, so it was read as Windows-1252 (Western European). ' +
  `If its letters look wrong, set the encoding option, for example to ${ENCODING_EXAMPLES}.`;

async function readGrid(bytes: Buffer, { encoding, headerScore }: ReadSheetOptions): Promise<Grid> {
  if (isZip(bytes)) return readXlsx(bytes, headerScore);
  refuseOtherBytes(bytes);
  const decoded = decodeText(bytes, encoding);
  // DOS programs end a file with Ctrl-Z.
  const text = decoded.text.endsWith('\x1a') ? decoded.text.slice(0, -1) : decoded.text;
  refuseOtherText(text);
  const grid = await readCsv(text, headerScore);
  return decoded.guessed ? { ...grid, notes: [GUESSED_ENCODING, ...grid.notes] } : grid;
}

function titleNotes(titles: number, headerRow: number): string[] {
  const above = titles === 1 ? 'the row above it was' : `the ${titles} rows above it were`;
  return titles === 0 ? [] : [`Row ${headerRow} was taken as the header, and ${above} left out.`];
}

async function underHeader(grid: Grid, headerScore?: HeaderScore): Promise<Sheet> {
  const top = findHeader(grid.rows, headerScore)?.row;
  if (!top) throw new Refusal('malformed', 'The file is empty. It needs a row of headings, with values under them.');
  const titles = grid.rows.indexOf(top);
  const body = grid.rows.slice(titles + 1);
  const start = ({ cells }: SheetRow): number => cells.findIndex((cell) => cell !== null);
  const firstColumn = body.reduce((first, row) => Math.min(first, start(row)), start(top));
  const header = top.cells.slice(firstColumn).map((cell) => String(cell ?? '').trim());
  if (body.length > SHEET_LIMITS.rows) throw pastLimit('rows');
  if (body.length * header.length > SHEET_LIMITS.cells) throw pastLimit('cells');

  const rows: SheetRow[] = [];
  for await (const slice of inTurns(body)) {
    for (const { number, cells } of slice) {
      const blanks = new Array<null>(Math.max(0, top.cells.length - cells.length)).fill(null);
      const fits = firstColumn === 0 && blanks.length === 0;
      rows.push({ number, cells: fits ? cells : cells.slice(firstColumn).concat(blanks) });
    }
  }
  const notes = [...grid.notes, ...titleNotes(titles, top.number)];
  return { header, headerRow: top.number, firstColumn, rows, notes };
}

/** Reads the table in an xlsx or text file, told apart by content. Throws a `Refusal` for anything else. */
export async function readSheet(bytes: Uint8Array, options: ReadSheetOptions = {}): Promise<Sheet> {
  if (bytes.length > SHEET_LIMITS.bytes) throw pastLimit('bytes');
  if (options.encoding) knownEncoding(options.encoding);
  const grid = await readGrid(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), options);
  const sheet = await underHeader(grid, options.headerScore);
  if (options.decimalMark) return { ...sheet, decimalMark: options.decimalMark };
  const found = await findDecimalMark(sheet, grid.separator, options.headerScore);
  return { ...sheet, ...found, notes: [...sheet.notes, ...found.notes] };
}
