import { say } from '../messages/say.js';
import type { Message } from '../messages/message.js';
import { limitExceeded, tooLong, tooWide, columnLetter, SHEET_LIMITS, filledCells } from './sheet.js';
import type { Cell, SheetRow, HeaderScore } from './sheet.js';

/** The header must be among this many first non-blank rows. */
export const HEADER_SEARCH_ROWS = 50;
/** A single known heading may appear in any row by chance. */
export const MIN_HEADER_SCORE = 2;

type Header = Readonly<{ row: SheetRow; score: number }>;

/** A worksheet or a text file before its header is known: its non-blank rows, from column A to their last value. */
export interface Page {
  /** Undefined for a text file. */
  readonly name?: string;
  readonly rows: readonly SheetRow[];
  readonly hiddenRows?: number;
  readonly hiddenColumns?: ReadonlySet<number>;
  /** Text that belongs to no row: text boxes, the page's header and footer, and comments in blank rows. */
  readonly looseTexts?: readonly string[];
}

export interface FileContent {
  /** The visible sheets in tab order. A sheet that is too large and has no header is given as empty. */
  readonly pages: readonly Page[];
  /** The names of the hidden sheets that have a header. They are not read. */
  readonly hiddenTables?: readonly string[];
  readonly separator?: string;
  /** The code page of a text file, where it was guessed. */
  readonly guessedEncoding?: string;
  /** For a text file that is not Unicode, the sentences that point to the `encoding` option. */
  readonly encodingHint?: Message;
  readonly notes: readonly Message[];
}

/** The running size of what has been read, to check against the limits. */
export type SizeCount = Record<'rows' | 'cells' | 'characters' | 'maxRows', number>;

export const emptySizeCount = (maxRows: number = SHEET_LIMITS.rows): SizeCount => ({
  rows: 0,
  cells: 0,
  characters: 0,
  maxRows,
});

export const isBlank = (cell: Cell): boolean => cell === null || (typeof cell === 'string' && cell.trim() === '');

/** Drops trailing blanks and turns the other blanks into null. Undefined for a blank row. */
export function toSheetRow(number: number, cells: readonly Cell[]): SheetRow | undefined {
  const width = cells.findLastIndex((cell) => !isBlank(cell)) + 1;
  if (width === 0) return undefined;
  return { number, cells: cells.slice(0, width).map((cell) => (isBlank(cell) ? null : cell)) };
}

/** Counts a row, and throws past a limit. It allows for titles; the exact check follows once the header is known. */
export function countRow(row: SheetRow, size: SizeCount): void {
  if (row.cells.length > SHEET_LIMITS.columns) throw tooWide(row.number);
  row.cells.forEach((cell, column) => {
    if (typeof cell !== 'string') return;
    if (cell.length > SHEET_LIMITS.cellLength) throw tooLong(`${columnLetter(column)}${row.number}`);
    size.characters += cell.length;
  });
  // A workbook stores a repeated text once, so its size on disk does not bound what is written back.
  if (size.characters > SHEET_LIMITS.inflatedBytes) throw limitExceeded('inflatedBytes');
  size.cells += row.cells.length;
  if (size.cells > SHEET_LIMITS.cells + HEADER_SEARCH_ROWS * SHEET_LIMITS.columns) throw limitExceeded('cells');
  if (++size.rows > size.maxRows + HEADER_SEARCH_ROWS) throw limitExceeded('rows', size.maxRows);
}

export async function collectRows(source: AsyncIterable<SheetRow>, size = emptySizeCount()): Promise<SheetRow[]> {
  const rows: SheetRow[] = [];
  for await (const row of source) {
    countRow(row, size);
    rows.push(row);
  }
  return rows;
}

export const hiddenRowsNotes = (count = 0): Message[] => (count > 0 ? [say('file.hidden-rows', { count })] : []);

/** Reads only the rows among which a header is sought. */
export async function firstRows(source: AsyncIterable<SheetRow>): Promise<SheetRow[]> {
  const rows: SheetRow[] = [];
  for await (const { number, cells } of source) {
    if (rows.push({ number, cells: cells.slice(0, SHEET_LIMITS.columns) }) === HEADER_SEARCH_ROWS) break;
  }
  return rows;
}

/** Skips titles, which are narrow. The widest row will not do, since a faulty row may be wider than the header. */
function firstWideRow(rows: readonly SheetRow[]): SheetRow | undefined {
  const widths = rows.map((row) => filledCells(row).length).sort((a, b) => a - b);
  const usual = widths[Math.floor(widths.length * 0.75)] ?? 0;
  return rows.find((row) => filledCells(row).length > usual / 2);
}

/** The earliest of the best-scoring rows or, where none scores, the first that is about as wide as the table. */
export function findHeader(rows: readonly SheetRow[], headerScore?: HeaderScore): Header | undefined {
  const first = rows.slice(0, HEADER_SEARCH_ROWS);
  const scores = first.map(({ cells }) => headerScore?.(cells) ?? 0);
  const score = Math.max(0, ...scores);
  const row = score > 0 ? first[scores.indexOf(score)] : firstWideRow(first);
  return row && { row, score };
}
