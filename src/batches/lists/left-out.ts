import type { Cell, SheetRow } from '../../sheets/sheet.js';
import { givesField, type Column } from './column.js';
import { filledCells, firstFilled } from './find-tables.js';
import type { Reader } from './reader.js';

/** A sum is shown rounded. */
const SUM_TOLERANCE = 0.005;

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
  const totals = new Set<SheetRow>();
  const [part, whole] = [indexes.map(() => 0), indexes.map(() => 0)];
  const isNear = (value: number, sum = 0): boolean => Math.abs(value - sum) <= SUM_TOLERANCE * Math.abs(sum);
  for (const [position, row] of rows.entries()) {
    const figures = indexes.map((index) => figureIn(row, index));
    const count = figures.filter((value) => !Number.isNaN(value)).length;
    const areSums = (): boolean =>
      position > 1 &&
      figures.every((value, at) => Number.isNaN(value) || isNear(value, part[at]) || isNear(value, whole[at]));
    const label = row.cells[firstFilled(row)];
    const isTotal = reader.isFigure(label)
      ? position === rows.length - 1 && count === filledCells(row).length && areSums()
      : reader.words.isTotal(label) ||
        ((count < reader.kind.fewestFigures || areSums()) && speaksOfTotal(label, reader));
    if (isTotal) {
      totals.add(row);
      part.fill(0);
    } else
      for (const sums of [part, whole]) figures.forEach((value, at) => (sums[at] = (sums[at] ?? 0) + (value || 0)));
  }
  return totals;
}

/** A line of text in a table, which may be a note on its units. */
export function noteIn(row: SheetRow, reader: Reader): string | undefined {
  if (row.cells.some((cell) => reader.isFigure(cell) && String(cell).length < 20)) return undefined;
  const cells = [...new Set(filledCells(row))];
  return cells.length <= 2 ? cells.join(' ') : undefined;
}
