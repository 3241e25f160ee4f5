import { quote } from '../../quantities/quote.js';
import { findHeader, firstRows } from '../find-header.js';
import { collectRows, type Grid } from '../grid.js';
import type { HeaderScore } from '../sheet.js';
import { openWorkbook, type Workbook, type Worksheet } from './open-workbook.js';
import { worksheetRows } from './worksheet-rows.js';

const SHEETS_SEARCHED = 20;

/** The first of the sheets with the best header, so that a cover or a page of instructions is passed over. */
async function chooseWorksheet(book: Workbook, headerScore?: HeaderScore): Promise<Worksheet | undefined> {
  const sheets = book.worksheets.slice(0, SHEETS_SEARCHED);
  if (sheets.length < 2) return sheets[0];
  const scores: number[] = [];
  for (const sheet of sheets) {
    scores.push(findHeader(await firstRows(worksheetRows(book, sheet)), headerScore)?.score ?? -1);
  }
  return sheets[scores.indexOf(Math.max(...scores))];
}

/**
 * Reads a workbook as it is unpacked. read-excel-file would hold the event loop for the whole sheet, give an error
 * cell as a blank and 3% as 0.03, and fill in every blank up to the farthest cell before a limit could be checked.
 */
export async function readXlsx(bytes: Buffer, headerScore?: HeaderScore): Promise<Grid> {
  const book = await openWorkbook(bytes);
  const sheet = await chooseWorksheet(book, headerScore);
  if (!sheet) return { rows: [], notes: [] };
  let hidden = 0;
  const rows = await collectRows(worksheetRows(book, sheet, () => hidden++));

  const notes: string[] = [];
  const { length } = book.worksheets;
  if (length > 1) notes.push(`Of the workbook's ${length} sheets, only ${quote(sheet.name)} was read.`);
  if (hidden > 0) notes.push(`Hidden or filtered rows were read too (${hidden} of them).`);
  return { rows, notes };
}
