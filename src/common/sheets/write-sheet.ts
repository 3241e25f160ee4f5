import { buffer } from 'node:stream/consumers';
import Papa from 'papaparse';
import { inSlices } from './in-slices.js';
import type { Cell, Rows } from './sheet.js';
import type { DecimalMark } from '../quantities/decimal-mark.js';
import { xlsxPieces } from './xlsx/write-xlsx.js';

export type SheetFormat = 'csv' | 'xlsx';

export const SHEET_MEDIA_TYPES: Record<SheetFormat, string> = {
  csv: 'text/csv',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

export interface WriteSheetOptions {
  /** A comma gives semicolons between cells, as Excel expects where decimals have commas. No effect on xlsx. */
  readonly decimalMark?: DecimalMark;
}

/** East Asian versions of Excel also start a formula at the full-width signs. */
const FORMULA_START = /^(?:[\t\r]|[\s\p{Cc}\p{Cf}]*[=+\-@＝＋－＠])/u;
/** A spreadsheet may split at a tab, a semicolon or a comma, and so start a cell in the middle of this text. */
const SPLITS_INTO_FORMULA = /[\t;]|,\s*[=+\-@]/;
const SIGNED_NUMBER = /^ *[-+][.,]?\d[\d.,' ]*(?:e[-+]?\d+)?%?$/i;

function csvText(cell: Cell, decimalMark: DecimalMark): string {
  if (cell === null) return '';
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
  if (typeof cell === 'number') return Number.isFinite(cell) ? String(cell).replace('.', decimalMark) : '';
  return FORMULA_START.test(cell) && !SIGNED_NUMBER.test(cell) ? `'${cell}` : cell;
}

/** Writes whole lines with no byte-order mark, so that an export can be streamed. */
export function csvLines(rows: Rows, { decimalMark = '.' }: WriteSheetOptions = {}): string {
  if (rows.length === 0) return '';
  const lines = Papa.unparse(
    rows.map((row) => row.map((cell) => csvText(cell, decimalMark))),
    { delimiter: decimalMark === ',' ? ';' : ',', quotes: (text: string) => SPLITS_INTO_FORMULA.test(text) },
  );
  return `${lines}\r\n`;
}

/** Streams a file, with a chunk for each slice of rows. The first row is the header. */
export async function* sheetPieces(
  slices: AsyncIterable<Rows>,
  format: SheetFormat,
  options: WriteSheetOptions = {},
): AsyncGenerator<Uint8Array> {
  if (format === 'xlsx') {
    yield* xlsxPieces([{ name: 'Sheet1', slices }]);
    return;
  }
  // Without a byte-order mark, Excel reads UTF-8 as the local code page.
  let mark = '\ufeff';
  for await (const slice of slices) {
    yield Buffer.from(mark + csvLines(slice, options));
    mark = '';
  }
}

export function writeSheet(rows: Rows, format: SheetFormat, options: WriteSheetOptions = {}): Promise<Uint8Array> {
  return buffer(sheetPieces(inSlices(rows, 100), format, options));
}
