import type { Cell, SheetRow } from '../../../common/sheets/sheet.js';
import { givesField, type Column } from './column.js';
import { firstFilled, filledCells } from './table.js';
import { LABEL_FIELD, type Reader } from './cell-reader.js';

/** A sum is shown rounded. */
const SUM_TOLERANCE = 0.005;
const LONGEST_FIGURE = 20;

/** Rough, since it only has to tell a sum from a value. */
const figureIn = ({ cells }: SheetRow, index: number): number => parseFloat(String(cells[index]).replace(',', '.'));

/** As "Total line 2" and "一车间合计" do. */
function speaksOfTotal(label: Cell | undefined, reader: Reader): boolean {
  if (typeof label !== 'string' || !/[\s\p{Lo}]/u.test(label)) return false;
  const words = label.trim().split(/\s+/);
  const unspaced = /\p{Lo}/u.test(label) ? [label.slice(-2), label.slice(0, 2), label.slice(0, 3)] : [];
  return [words[0], words.at(-1), ...unspaced].some((word) => reader.words.isTotal(word));
}

/**
 * The rows that are called totals. One with more in its label, as a drive called "Total mixer" has, must also hold
 * nothing but sums or be no whole duty. So must a last row without a label.
 */
export function totalRows(rows: readonly SheetRow[], columns: readonly Column[], reader: Reader): Set<SheetRow> {
  const indexes = columns.filter(givesField).flatMap(({ index, field }) => (field.unit ? [index] : []));
  const labels = columns.find(({ field }) => field?.field === LABEL_FIELD)?.index ?? -1;
  const totals = new Set<SheetRow>();
  const [part, whole] = [indexes.map(() => 0), indexes.map(() => 0)];
  const isNear = (value: number, sum = 0): boolean => Math.abs(value - sum) <= SUM_TOLERANCE * Math.abs(sum);
  for (const [position, row] of rows.entries()) {
    const figures = indexes.map((index) => figureIn(row, index));
    const count = figures.filter((value) => !Number.isNaN(value)).length;
    const areSums = (): boolean =>
      position > 1 &&
      figures.every((value, at) => Number.isNaN(value) || isNear(value, part[at]) || isNear(value, whole[at]));
    const first = row.cells[firstFilled(row)];
    const label = reader.isFigure(first) ? row.cells[labels] : first;
    const isPart = count < reader.kind.fewestFigures;
    const isTotal =
      typeof label === 'string' && !reader.isFigure(label)
        ? reader.words.isTotal(label) || ((isPart || areSums()) && speaksOfTotal(label, reader))
        : row === rows.at(-1) &&
          count === filledCells(row).length &&
          areSums() &&
          (isPart || firstFilled(row) > firstFilled(rows[0] ?? row));
    if (isTotal) {
      totals.add(row);
      part.fill(0);
    } else
      for (const sums of [part, whole]) figures.forEach((value, at) => (sums[at] = (sums[at] ?? 0) + (value || 0)));
  }
  return totals;
}

/** A note, or the title of a group of rows. */
export function isLineOfText(row: SheetRow, reader: Reader): boolean {
  if (row.cells.some((cell) => reader.isFigure(cell) && String(cell).length < LONGEST_FIGURE)) return false;
  return new Set(filledCells(row)).size <= 2;
}

/** Forms often number their columns 1, 2, 3 … under the headings. */
export function numbersColumns(row: SheetRow): boolean {
  const cells = filledCells(row);
  return cells.length > 3 && cells.every((cell, at) => Number(cell) === at + 1);
}
