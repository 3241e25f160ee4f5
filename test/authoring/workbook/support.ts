import { readWorkbook } from '../../../src/common/sheets/xlsx/read-xlsx.js';
import { writeWorkbook } from '../../../src/common/sheets/xlsx/write-xlsx.js';
import { columnLetter } from '../../../src/common/sheets/sheet.js';

/** Reads a workbook, lets `edit` change its rows of cells by sheet name, and writes it again. */
export async function resaved(bytes, edit) {
  const sheets = await readWorkbook(bytes);
  const book = Object.fromEntries(sheets.map(({ name, rows }) => [name, rows.map(({ cells }) => [...cells])]));
  edit(book);
  return writeWorkbook(
    Object.entries(book).map(([name, rows]) => ({
      name,
      rows: rows.map((row) => Array.from(row, (cell) => cell ?? null)),
    })),
  );
}

/** Sets the cell in the row that begins with `key`, and gives its address. */
export function set(rows, key, heading, value) {
  const [row, column] = [rows.findIndex(([first]) => first === key), rows[1].indexOf(heading)];
  rows[row][column] = value;
  return `${columnLetter(column)}${row + 1}`;
}
