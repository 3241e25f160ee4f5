import { Refusal } from '../../refusal.js';
import { findHeader, firstRows, collectRows, emptySizeCount, MIN_HEADER_SCORE } from '../pages.js';
import type { FileContent, Page } from '../pages.js';
import { limitExceeded, SHEET_LIMITS, type HeaderScore, type WorkbookSheet } from '../sheet.js';
import { refuseBinaryFormats } from '../other-formats.js';
import { isZip } from './archive.js';
import { worksheetRows, readPage } from './read-worksheet.js';
import { openWorkbook, type Worksheet } from './open-workbook.js';

/**
 * Reads a workbook while it is unpacked. read-excel-file would block the event loop for the whole sheet, give an error
 * cell as a blank and 3% as 0.03, and fill in every blank up to the farthest cell before a limit could be checked.
 */
export async function readXlsx(bytes: Buffer, headerScore?: HeaderScore, maxRows?: number): Promise<FileContent> {
  const book = await openWorkbook(bytes);
  const scored: { sheet: Worksheet; score: number; page?: Page }[] = [];
  for (const sheet of book.worksheets) {
    const start = book.worksheets.length > 1 ? await firstRows(worksheetRows(book, sheet)) : [];
    scored.push({ sheet, score: findHeader(start, headerScore)?.score ?? -1 });
  }
  const visible = scored.filter(({ sheet }) => !sheet.hidden);

  // The sheets share the limits. Those with a header go first, so that a large unrelated sheet cannot use them up.
  let size = emptySizeCount(maxRows);
  for (const [rank, entry] of visible.toSorted((a, b) => b.score - a.score).entries()) {
    const before = { ...size };
    try {
      entry.page = await readPage(book, entry.sheet, size);
    } catch (error) {
      const tooLarge = error instanceof Refusal && error.kind === 'too-large';
      if (!tooLarge || rank === 0 || entry.score >= MIN_HEADER_SCORE) throw error;
      size = before;
    }
  }
  return {
    pages: visible.map(({ sheet, page }) => page ?? { name: sheet.name, rows: [] }),
    hiddenTables: scored
      .filter(({ sheet, score }) => sheet.hidden && score >= MIN_HEADER_SCORE)
      .map(({ sheet }) => sheet.name),
    notes: [],
  };
}

/** Reads every sheet as it is stored, hidden ones too, without finding headers or filling merged cells. */
export async function readWorkbook(file: Uint8Array): Promise<WorkbookSheet[]> {
  if (file.length > SHEET_LIMITS.bytes) throw limitExceeded('bytes');
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  refuseBinaryFormats(bytes);
  if (!isZip(bytes)) throw new Refusal('unsupported', 'The file is no workbook. Save it as .xlsx.');
  const book = await openWorkbook(bytes);
  const size = emptySizeCount(SHEET_LIMITS.workbookRows);
  const sheets: WorkbookSheet[] = [];
  for (const sheet of book.worksheets) {
    sheets.push({ name: sheet.name, hidden: sheet.hidden, rows: await collectRows(worksheetRows(book, sheet), size) });
  }
  return sheets;
}
