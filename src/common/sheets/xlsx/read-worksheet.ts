import { isBlank } from '../pages.js';
import type { Merge } from './merges.js';
import { UNCALCULATED, type Cell, type Label, type SheetRow } from '../sheet.js';
import { damaged } from './archive.js';
import { joinedRuns, shownText } from './cell-text.js';
import { labelOfText, shownNumber } from './number-formats.js';
import type { Workbook, Worksheet } from './open-workbook.js';
import { childOf, elements, isTrue, type XmlElement } from './xml.js';

function columnOf(address: string): number {
  let column = 0;
  for (const letter of /^[A-Z]{1,3}/.exec(address)?.[0] ?? '') column = column * 26 + letter.charCodeAt(0) - 64;
  return column - 1;
}

/** Only a formula that gives text may have an empty result in earnest, and only a calculated one a zero. */
function lacksResult(stored: string | undefined, type: string, { calculated }: Workbook): boolean {
  if (stored === undefined) return true;
  if (stored.trim() === '') return type !== 'str' || calculated === false;
  return !calculated && type !== 's' && Number(stored) === 0;
}

/** An error or a formula with no result is text. As a blank, it would let a default stand in for the user's value. */
function cellOf(element: XmlElement, book: Workbook): { value: Cell; label?: Label } {
  const { t: type = 'n', s: style = 0 } = element.attributes;
  const format = book.formats[Number(style)] ?? [];
  if (type === 'inlineStr') return { value: joinedRuns(childOf(element, 'is') ?? element), label: labelOfText(format) };
  const stored = childOf(element, 'v')?.text;
  if (type === 'e') return { value: shownText(stored ?? '') || '#N/A' };
  if (childOf(element, 'f') && lacksResult(stored, type, book)) return { value: UNCALCULATED };
  if (stored === undefined || stored.trim() === '') return { value: null };
  if (type === 'b') return { value: isTrue(stored) };
  const number = type === 'n' ? Number(stored) : NaN;
  if (Number.isFinite(number)) return shownNumber(number, format, book.epoch);
  const text = type === 's' ? book.sharedStrings[Number(stored)] : shownText(stored);
  if (text === undefined) throw damaged();
  return { value: text, label: labelOfText(format) };
}

function rowOf(number: number, row: XmlElement, book: Workbook): SheetRow | undefined {
  const cells: Cell[] = [];
  let labels: Record<number, Label> | undefined;
  let previous = -1;
  for (const element of row.children) {
    if (element.name !== 'c') continue;
    const address = element.attributes.r;
    const column = address === undefined ? previous + 1 : columnOf(address);
    if (column <= previous) throw damaged();
    previous = column;
    const { value, label } = cellOf(element, book);
    if (isBlank(value)) continue;
    while (cells.length < column) cells.push(null);
    cells.push(value);
    if (label) (labels ??= {})[column] = label;
  }
  // The copy is as long as its cells, where a list that grew by steps keeps room to spare.
  return cells.length === 0 ? undefined : { number, cells: cells.slice(), ...(labels && { labels }) };
}

/** What a worksheet says beside its rows. It is complete once the last row has been read. */
export interface Layout {
  hiddenRows: number;
  readonly merges: Merge[];
}

function mergeOf(range: string): Merge {
  const [from = '', to = from] = range.replaceAll('$', '').split(':');
  const rowIn = (address: string): number => Number(/\d+/.exec(address)?.[0]);
  return { top: rowIn(from), bottom: rowIn(to), left: columnOf(from), right: columnOf(to) };
}

/** The rows that hold something, as the sheet is unpacked. One without an address follows the one before it. */
export async function* worksheetRows(book: Workbook, sheet: Worksheet, layout?: Layout): AsyncGenerator<SheetRow> {
  let previous = 0;
  for await (const batch of elements(book.archive.read(sheet.path), { row: 'sheetData', mergeCell: 'mergeCells' })) {
    for (const element of batch) {
      if (element.name === 'mergeCell') {
        layout?.merges.push(mergeOf(element.attributes.ref ?? ''));
        continue;
      }
      const number = Number(element.attributes.r ?? previous + 1);
      if (!Number.isSafeInteger(number) || number <= previous) throw damaged();
      previous = number;
      const row = rowOf(number, element, book);
      if (!row) continue;
      if (layout && isTrue(element.attributes.hidden)) layout.hiddenRows += 1;
      yield row;
    }
  }
}
