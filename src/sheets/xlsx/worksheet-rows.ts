import { gridRow } from '../grid.js';
import type { Cell, SheetRow } from '../sheet.js';
import { joinedRuns, shownText } from './cell-text.js';
import { formatted } from './number-formats.js';
import type { Workbook, Worksheet } from './open-workbook.js';
import { damaged } from './unzip.js';
import { attribute, children, isTrue, startOf, withText } from './xml.js';

const CELL = startOf('c');
const FORMULA = startOf('f');
const VALUE = withText('v');

const addressOf = attribute('r');
const typeOf = attribute('t');
const styleOf = attribute('s');
const hiddenOf = attribute('hidden');

function columnOf(address: string): number {
  let column = 0;
  for (const letter of /^[A-Z]{1,3}/.exec(address)?.[0] ?? '') column = column * 26 + letter.charCodeAt(0) - 64;
  return column - 1;
}

/** An error or a formula with no result is text. As a blank, it would let a default stand in for the user's value. */
function cellOf(xml: string, tag: string, book: Workbook): Cell {
  const type = typeOf(tag) ?? 'n';
  if (type === 'inlineStr') return joinedRuns(xml);
  const value = VALUE.exec(xml)?.[1] ?? '';
  if (type === 'e') return shownText(value) || '#N/A';
  // Only a formula that gives text may have an empty result in earnest.
  if (value.trim() === '') return type !== 'str' && FORMULA.test(xml) ? '#UNCALCULATED!' : null;
  if (type === 'b') return isTrue(value);
  if (type === 's') {
    const text = book.sharedStrings[Number(value)];
    if (text === undefined) throw damaged();
    return text;
  }
  const number = type === 'n' ? Number(value) : NaN;
  if (!Number.isFinite(number)) return shownText(value);
  return formatted(number, book.formats[Number(styleOf(tag) ?? 0)] ?? 'plain', book.epoch);
}

function cellsOf(cellXmls: readonly string[], book: Workbook): Cell[] {
  const cells: Cell[] = [];
  let previous = -1;
  for (const xml of cellXmls) {
    const tag = xml.slice(0, xml.indexOf('>'));
    const address = addressOf(tag);
    const column = address === undefined ? previous + 1 : columnOf(address);
    if (column <= previous) throw damaged();
    previous = column;
    const cell = cellOf(xml, tag, book);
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
  for await (const batch of children(book.archive.read(sheet.path), 'sheetData', 'row')) {
    for (const xml of batch) {
      const [tag = '', ...cellXmls] = xml.split(CELL);
      const number = Number(addressOf(tag) ?? previous + 1);
      if (!Number.isSafeInteger(number) || number <= previous) throw damaged();
      previous = number;
      const row = gridRow(number, cellsOf(cellXmls, book));
      if (!row) continue;
      if (isTrue(hiddenOf(tag))) onHidden?.();
      yield row;
    }
  }
}
