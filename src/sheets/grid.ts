import { HEADER_SEARCH_ROWS } from './find-header.js';
import { pastLimit, tooLong, tooWide } from './limits.js';
import { columnLetter, SHEET_LIMITS, type Cell, type SheetRow } from './sheet.js';

/** What a file holds, before its header is known: the rows that are not blank, from column A to their last value. */
export interface Grid {
  readonly rows: readonly SheetRow[];
  /** Undefined for a workbook. */
  readonly separator?: string;
  readonly notes: readonly string[];
}

export const isBlank = (cell: Cell): boolean => cell === null || (typeof cell === 'string' && cell.trim() === '');

/** Undefined for a blank row. */
export function gridRow(number: number, cells: readonly Cell[]): SheetRow | undefined {
  const width = cells.findLastIndex((cell) => !isBlank(cell)) + 1;
  if (width === 0) return undefined;
  return { number, cells: cells.slice(0, width).map((cell) => (isBlank(cell) ? null : cell)) };
}

/** Gathers rows, and stops past a limit. It leaves room for titles: the exact check comes once the header is known. */
export async function collectRows(source: AsyncIterable<SheetRow>): Promise<SheetRow[]> {
  const rows: SheetRow[] = [];
  let cells = 0;
  let characters = 0;
  for await (const row of source) {
    if (row.cells.length > SHEET_LIMITS.columns) throw tooWide(row.number);
    row.cells.forEach((cell, column) => {
      if (typeof cell !== 'string') return;
      if (cell.length > SHEET_LIMITS.cellLength) throw tooLong(`Cell ${columnLetter(column)}${row.number}`);
      characters += cell.length;
    });
    // A workbook stores a repeated text once, so its size on disk does not bound what is written back.
    if (characters > SHEET_LIMITS.inflatedBytes) throw pastLimit('inflatedBytes');
    cells += row.cells.length;
    if (cells > SHEET_LIMITS.cells + HEADER_SEARCH_ROWS * SHEET_LIMITS.columns) throw pastLimit('cells');
    if (rows.push(row) > SHEET_LIMITS.rows + HEADER_SEARCH_ROWS) throw pastLimit('rows');
  }
  return rows;
}
