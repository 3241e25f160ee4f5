import { filledCells, SHEET_LIMITS, type HeaderScore, type SheetRow } from './sheet.js';

/** The header must be among this many first non-blank rows. */
export const HEADER_SEARCH_ROWS = 50;

type Header = Readonly<{ row: SheetRow; score: number }>;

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
  let best: Header | undefined;
  for (const row of first) {
    const score = headerScore?.(row.cells) ?? 0;
    if (score > (best?.score ?? 0)) best = { row, score };
  }
  const row = best?.row ?? firstWideRow(first);
  return row && { row, score: best?.score ?? 0 };
}
