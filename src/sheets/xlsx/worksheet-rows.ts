import { gridRow } from '../grid.js';
import type { Cell, SheetRow } from '../sheet.js';
import { damaged } from './archive.js';
import { joinedRuns, shownText } from './cell-text.js';
import { formatted } from './number-formats.js';
import type { Workbook, Worksheet } from './open-workbook.js';
import { childOf, elements, isTrue, type XmlElement } from './xml.js';

function columnOf(address: string): number {
  let column = 0;
  for (const letter of /^[A-Z]{1,3}/.exec(address)?.[0] ?? '') column = column * 26 + letter.charCodeAt(0) - 64;
  return column - 1;
}

/** An error or a formula with no result is text. As a blank, it would let a default stand in for the user's value. */
function cellOf(element: XmlElement, book: Workbook): Cell {
  const { t: type = 'n', s: style = 0 } = element.attributes;
  if (type === 'inlineStr') return joinedRuns(childOf(element, 'is') ?? element);
  const value = childOf(element, 'v')?.text ?? '';
  if (type === 'e') return shownText(value) || '#N/A';
  // Only a formula that gives text may have an empty result in earnest.
  if (value.trim() === '') return type !== 'str' && childOf(element, 'f') ? '#UNCALCULATED!' : null;
  if (type === 'b') return isTrue(value);
  if (type === 's') {
    const text = book.sharedStrings[Number(value)];
    if (text === undefined) throw damaged();
    return text;
  }
  const number = type === 'n' ? Number(value) : NaN;
  if (!Number.isFinite(number)) return shownText(value);
  return formatted(number, book.formats[Number(style)] ?? 'plain', book.epoch);
}

function cellsOf(row: XmlElement, book: Workbook): Cell[] {
  const cells: Cell[] = [];
  let previous = -1;
  for (const element of row.children) {
    if (element.name !== 'c') continue;
    const address = element.attributes.r;
    const column = address === undefined ? previous + 1 : columnOf(address);
    if (column <= previous) throw damaged();
    previous = column;
    const cell = cellOf(element, book);
    if (cell === null || (typeof cell === 'string' && cell.trim() === '')) continue;
    while (cells.length < column) cells.push(null);
    cells.push(cell);
  }
  return cells;
}

/** The rows that hold something, as the sheet is unpacked. One without an address follows the one before it. */
export async function* worksheetRows(
  book: Workbook,
  sheet: Worksheet,
  onHidden?: () => void,
): AsyncGenerator<SheetRow> {
  let previous = 0;
  for await (const batch of elements(book.archive.read(sheet.path), { row: 'sheetData' })) {
    for (const element of batch) {
      const number = Number(element.attributes.r ?? previous + 1);
      if (!Number.isSafeInteger(number) || number <= previous) throw damaged();
      previous = number;
      const row = gridRow(number, cellsOf(element, book));
      if (!row) continue;
      if (isTrue(element.attributes.hidden)) onHidden?.();
      yield row;
    }
  }
}
