import readExcelFile from 'read-excel-file/universal';
import { quote } from '../../quantities/quote.js';
import { findHeader, HEADER_SEARCH_ROWS } from '../find-header.js';
import { collectRows, gridRow, type Grid } from '../grid.js';
import { inTurns } from '../in-turns.js';
import type { Cell, HeaderScore, SheetRow } from '../sheet.js';
import { openWorkbook, type Workbook, type Worksheet } from './open-workbook.js';
import { packWorkbook } from './pack-workbook.js';
import { asShown, plainWorksheet, type PlainWorksheet } from './plain-worksheet.js';
import { damaged } from './unzip.js';

type Values = readonly (readonly unknown[])[];

const SHEETS_SEARCHED = 20;

/** A date is text, so that 3/8 turned into 8 March by the spreadsheet never passes as a number. */
function cellOf(value: unknown): Cell {
  if (typeof value === 'number') return asShown(value);
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (!(value instanceof Date)) return null;
  const toTheSecond = new Date(Math.round(value.getTime() / 1000) * 1000);
  return Number.isNaN(toTheSecond.getTime()) ? '#NUM!' : toTheSecond.toISOString().replace(/(?:T00:00:00)?\.000Z$/, '');
}

async function* rowsOf(values: Values, rowNumbers: readonly number[]): AsyncGenerator<SheetRow> {
  let index = 0;
  for await (const slice of inTurns(values)) {
    for (const cells of slice) {
      const row = gridRow(rowNumbers[index++] ?? 0, cells.map(cellOf));
      if (row) yield row;
    }
  }
}

async function valuesOf(book: Workbook, sheets: readonly PlainWorksheet[]): Promise<Values[]> {
  const { archive, stylesPath, sharedStringsPath, date1904 } = book;
  const file = await packWorkbook(
    {
      worksheets: sheets.map(({ xml }) => inTurns(xml, 1)).map(flatten),
      styles: stylesPath ? archive.read(stylesPath) : undefined,
      sharedStrings: sharedStringsPath ? archive.read(sharedStringsPath) : undefined,
      date1904,
    },
    'store',
  );
  // A small Buffer shares its memory with others.
  const bytes = file.length === file.buffer.byteLength ? file.buffer : new Uint8Array(file).buffer;
  try {
    return (await readExcelFile(bytes, { trim: false })).map(({ data }) => data);
  } catch {
    throw damaged();
  }
}

async function* flatten(slices: AsyncIterable<readonly Buffer[]>): AsyncGenerator<Buffer> {
  for await (const slice of slices) yield* slice;
}

/** The first of the sheets with the best header, so that a cover or a page of instructions is passed over. */
async function chooseWorksheet(book: Workbook, headerScore?: HeaderScore): Promise<Worksheet | undefined> {
  const sheets = book.worksheets.slice(0, SHEETS_SEARCHED);
  if (sheets.length < 2) return sheets[0];
  const tops: PlainWorksheet[] = [];
  for (const sheet of sheets) tops.push(await plainWorksheet(book, sheet, HEADER_SEARCH_ROWS));
  const scores = (await valuesOf(book, tops)).map((values) => {
    const rows = values.flatMap((cells, index) => gridRow(index + 1, cells.map(cellOf)) ?? []);
    return findHeader(rows, headerScore)?.score ?? -1;
  });
  return sheets[scores.indexOf(Math.max(...scores))];
}

export async function readXlsx(bytes: Buffer, headerScore?: HeaderScore): Promise<Grid> {
  const book = await openWorkbook(bytes);
  const sheet = await chooseWorksheet(book, headerScore);
  if (!sheet) return { rows: [], notes: [] };
  const plain = await plainWorksheet(book, sheet, Infinity);
  const [values = []] = await valuesOf(book, [plain]);

  const notes: string[] = [];
  const { length } = book.worksheets;
  if (length > 1) notes.push(`Of the workbook's ${length} sheets, only ${quote(sheet.name)} was read.`);
  if (plain.hiddenRows > 0) notes.push(`Hidden or filtered rows were read too (${plain.hiddenRows} of them).`);
  return { rows: await collectRows(rowsOf(values, plain.rowNumbers)), notes };
}
