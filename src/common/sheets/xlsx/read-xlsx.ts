import { Refusal } from '../../refusal.js';
import { findHeader, firstRows } from '../find-header.js';
import { collectRows, emptySizeCount, type FileContent, type Page, type SizeCount } from '../pages.js';
import { limitExceeded } from '../limits.js';
import { refuseBinaryFormats } from '../other-formats.js';
import { SHEET_LIMITS, type HeaderScore, type SheetRow } from '../sheet.js';
import { isZip } from './archive.js';
import { fillMerges } from './merges.js';
import { openWorkbook, type Workbook, type Worksheet } from './open-workbook.js';
import { worksheetRows, type WorksheetExtras } from './read-worksheet.js';

/** A single known heading may appear on any sheet by chance. */
const MIN_HEADER_SCORE = 2;

async function readPage(book: Workbook, sheet: Worksheet, size: SizeCount): Promise<Page> {
  const extras: WorksheetExtras = { hiddenRows: 0, merges: [] };
  const rows = await collectRows(worksheetRows(book, sheet, extras), size);
  await fillMerges(rows, extras.merges, size);
  return { name: sheet.name, rows, hiddenRows: extras.hiddenRows };
}

/**
 * Reads a workbook while it is unpacked. read-excel-file would block the event loop for the whole sheet, give an error
 * cell as a blank and 3% as 0.03, and fill in every blank up to the farthest cell before a limit could be checked.
 */
export async function readXlsx(bytes: Buffer, headerScore?: HeaderScore): Promise<FileContent> {
  const book = await openWorkbook(bytes);
  const scored: { sheet: Worksheet; score: number; page?: Page }[] = [];
  for (const sheet of book.worksheets) {
    const start = book.worksheets.length > 1 ? await firstRows(worksheetRows(book, sheet)) : [];
    scored.push({ sheet, score: findHeader(start, headerScore)?.score ?? -1 });
  }
  const visible = scored.filter(({ sheet }) => !sheet.hidden);

  // The sheets share the limits. Those with a header go first, so that a large unrelated sheet cannot use them up.
  let size = emptySizeCount();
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

export interface WorkbookSheet {
  readonly name: string;
  readonly hidden: boolean;
  /** The non-blank rows, with their cells from column A. */
  readonly rows: readonly SheetRow[];
}

/** Reads every sheet as it is stored, hidden ones too, without finding headers or filling merged cells. */
export async function readWorkbook(file: Uint8Array): Promise<WorkbookSheet[]> {
  if (file.length > SHEET_LIMITS.bytes) throw limitExceeded('bytes');
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  refuseBinaryFormats(bytes);
  if (!isZip(bytes)) throw new Refusal('unsupported', 'The file is no workbook. Save it as .xlsx.');
  const book = await openWorkbook(bytes);
  const size = emptySizeCount();
  const sheets: WorkbookSheet[] = [];
  for (const sheet of book.worksheets) {
    sheets.push({ name: sheet.name, hidden: sheet.hidden, rows: await collectRows(worksheetRows(book, sheet), size) });
  }
  return sheets;
}
