import { filledCells, firstFilled, type Cell, type SheetRow } from '../../../common/sheets/sheet.js';
import { givesField, type Column } from './table.js';
import { REFERENCE_FIELD, type CellReader } from './cell-reader.js';

/** A displayed sum is rounded. */
const SUM_TOLERANCE = 0.005;
const MAX_NUMBER_LENGTH = 20;
/** A footnote such as "1) 15 kW", or a sentence such as "15 kW from May", starts like a value. */
const NUMBERED_NOTE = /^\s*(?:[¹²³⁴-⁹]|\d\)|\d\. )|\p{L}\s+\p{L}+\s+\p{L}/u;

/** A rough reading is enough to recognize a sum. */
const roughNumberIn = ({ cells }: SheetRow, index: number): number =>
  parseFloat(String(cells[index]).replace(',', '.'));

/** Whether a label starts or ends with a word for "total", as "Total line 2" and "一车间合计" do. */
function mentionsTotal(label: Cell | undefined, reader: CellReader): boolean {
  if (typeof label !== 'string' || !/[\s\p{Lo}]/u.test(label)) return false;
  const words = label.trim().split(/\s+/);
  const unspaced = /\p{Lo}/u.test(label) ? [label.slice(-2), label.slice(0, 2), label.slice(0, 3)] : [];
  return [words[0], words.at(-1), ...unspaced].some((word) => reader.words.isTotal(word));
}

/**
 * Finds the rows of totals. A label with further words, such as "Total mixer", counts only if the row holds nothing but
 * sums or is not a complete duty. A last row without a label counts only if it holds sums.
 */
export function totalRows(rows: readonly SheetRow[], columns: readonly Column[], reader: CellReader): Set<SheetRow> {
  const indexes = columns.filter(givesField).flatMap(({ index, field }) => (field.unit ? [index] : []));
  const referenceIndex = columns.find(({ field }) => field?.field === REFERENCE_FIELD)?.index ?? -1;
  const totals = new Set<SheetRow>();
  const [subtotals, grandTotals] = [indexes.map(() => 0), indexes.map(() => 0)];
  const isNear = (value: number, sum = 0): boolean => Math.abs(value - sum) <= SUM_TOLERANCE * Math.abs(sum);
  for (const [position, row] of rows.entries()) {
    const numbers = indexes.map((index) => roughNumberIn(row, index));
    const count = numbers.filter((value) => !Number.isNaN(value)).length;
    const areSums = (): boolean =>
      position > 1 &&
      numbers.every(
        (value, at) => Number.isNaN(value) || isNear(value, subtotals[at]) || isNear(value, grandTotals[at]),
      );
    const first = row.cells[firstFilled(row)];
    const label = reader.isNumberLike(first) ? row.cells[referenceIndex] : first;
    const isIncomplete = count < reader.kind.minNumbers;
    const isTotal =
      typeof label === 'string' && !reader.isNumberLike(label)
        ? reader.words.isTotal(label) || ((isIncomplete || areSums()) && mentionsTotal(label, reader))
        : row === rows.at(-1) &&
          count === filledCells(row).length &&
          areSums() &&
          (isIncomplete || firstFilled(row) > firstFilled(rows[0] ?? row));
    if (isTotal) {
      totals.add(row);
      subtotals.fill(0);
    } else
      for (const sums of [subtotals, grandTotals])
        numbers.forEach((value, at) => (sums[at] = (sums[at] ?? 0) + (value || 0)));
  }
  return totals;
}

/** Whether the row is a note, or the title of a group of rows. */
export function isLineOfText(row: SheetRow, reader: CellReader): boolean {
  const isValue = (cell: Cell): boolean =>
    reader.isNumberLike(cell) && String(cell).length < MAX_NUMBER_LENGTH && !NUMBERED_NOTE.test(String(cell));
  if (row.cells.some(isValue)) return false;
  return new Set(filledCells(row)).size <= 2;
}

/** Forms often number their columns 1, 2, 3 … under the headings. */
export function isColumnNumbering(row: SheetRow): boolean {
  const cells = filledCells(row);
  return cells.length > 3 && cells.every((cell, at) => Number(cell) === at + 1);
}
