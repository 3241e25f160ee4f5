import { Refusal } from '../../refusal.js';
import { findHeader, firstRows } from '../find-header.js';
import { collectRows, emptyTally, type Grid, type Page, type Tally } from '../pages.js';
import { pastLimit } from '../limits.js';
import { refuseOtherBytes } from '../other-formats.js';
import { SHEET_LIMITS, type HeaderScore, type SheetRow } from '../sheet.js';
import { isZip } from './archive.js';
import { fillMerges } from './merges.js';
import { openWorkbook, type Workbook, type Worksheet } from './open-workbook.js';
import { worksheetRows, type Layout } from './read-worksheet.js';

/** One heading may stand on any sheet by chance. */
const SURE_SCORE = 2;

async function readPage(book: Workbook, sheet: Worksheet, tally: Tally): Promise<Page> {
  const layout: Layout = { hiddenRows: 0, merges: [] };
  const rows = await collectRows(worksheetRows(book, sheet, layout), tally);
  await fillMerges(rows, layout.merges, tally);
  return { name: sheet.name, rows, hiddenRows: layout.hiddenRows };
}

/**
 * Reads a workbook as it is unpacked. read-excel-file would hold the event loop for the whole sheet, give an error
 * cell as a blank and 3% as 0.03, and fill in every blank up to the farthest cell before a limit could be checked.
 */
export async function readXlsx(bytes: Uint8Array, headerScore?: HeaderScore): Promise<Grid> {
  const book = await openWorkbook(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  const scored: { sheet: Worksheet; score: number; page?: Page }[] = [];
  for (const sheet of book.worksheets) {
    const start = book.worksheets.length > 1 ? await firstRows(worksheetRows(book, sheet)) : [];
    scored.push({ sheet, score: findHeader(start, headerScore)?.score ?? -1 });
  }
  const visible = scored.filter(({ sheet }) => !sheet.hidden);

  // The sheets share the limits. Those with a header go first, so that a large sheet of other data takes nothing from them.
  let tally = emptyTally();
  for (const [rank, one] of visible.toSorted((a, b) => b.score - a.score).entries()) {
    const before = { ...tally };
    try {
      one.page = await readPage(book, one.sheet, tally);
    } catch (error) {
      const tooLarge = error instanceof Refusal && error.kind === 'too-large';
      if (!tooLarge || rank === 0 || one.score >= SURE_SCORE) throw error;
      tally = before;
    }
  }
  return {
    pages: visible.map(({ sheet, page }) => page ?? { name: sheet.name, rows: [] }),
    hiddenTables: scored
      .filter(({ sheet, score }) => sheet.hidden && score >= SURE_SCORE)
      .map(({ sheet }) => sheet.name),
    notes: [],
  };
}

export interface WorkbookSheet {
  readonly name: string;
  readonly hidden: boolean;
  /** Those that hold something, with their cells from column A. */
  readonly rows: readonly SheetRow[];
}

/** Every sheet as it is stored, hidden ones too. No header is sought, and a merged cell is not repeated. */
export async function readWorkbook(file: Uint8Array): Promise<WorkbookSheet[]> {
  if (file.length > SHEET_LIMITS.bytes) throw pastLimit('bytes');
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  refuseOtherBytes(bytes);
  if (!isZip(bytes)) throw new Refusal('unsupported', 'The file is no workbook. Save it as .xlsx.');
  const book = await openWorkbook(bytes);
  const tally = emptyTally();
  const sheets: WorkbookSheet[] = [];
  for (const sheet of book.worksheets) {
    sheets.push({ name: sheet.name, hidden: sheet.hidden, rows: await collectRows(worksheetRows(book, sheet), tally) });
  }
  return sheets;
}
