import { either, quote } from '../../../common/quantities/quote.js';
import type { Field } from '../../../rulebook/declarations.js';
import { isNumeric } from '../../../rulebook/facts/declaration.js';
import { withLabel } from '../../../common/sheets/labels.js';
import type { Cell, SheetRow } from '../../../common/sheets/sheet.js';
import { givesField, samplesOf, type Column, type FieldColumn } from './column.js';
import type { Reader } from './cell-reader.js';

const isBare = (cell: Cell | undefined): boolean =>
  typeof cell === 'number' || (typeof cell === 'string' && /\d$/.test(cell.trim()));

export function setUnit(column: Column, unit: string): void {
  column.unit = unit;
  column.heading = `${column.heading} (${unit})`.trim();
}

/** The columns whose bare numbers would be taken in the default unit, for want of another. */
export function columnsWithoutUnit(columns: readonly Column[], rows: readonly SheetRow[]): FieldColumn[] {
  return columns.filter(givesField).filter(({ field, unit, unitsFrom, answered, titled, index, labelled }) => {
    if (!field.unit || unit || unitsFrom || answered || titled) return false;
    return rows.some(({ cells, labels }) => isBare(cells[index]) && !(labelled && labels?.[index]));
  });
}

/** A unit that every number format of a column shows is the column's. Other words stay with their cells. */
export function takeFormatUnits(column: FieldColumn, rows: readonly SheetRow[], reader: Reader): void {
  const { index, field } = column;
  if (!isNumeric(field) || (column.answered && column.unit)) return;
  const bare = rows.filter(({ cells }) => isBare(cells[index]));
  const labels = new Set(bare.map((row) => row.labels?.[index]));
  const words = [
    ...new Set([...labels].map((label) => (label ? String(withLabel(1, label)).replace('1', '').trim() : ''))),
  ];
  const units = words.filter((word) => word !== '');
  if (units.length === 0) return;
  const symbols = units.map((unit) => reader.symbolOf(unit, field));
  const stated = column.unit === undefined ? undefined : reader.symbolOf(column.unit, field);
  const rival = units.find((_, at) => stated !== undefined && symbols[at] !== undefined && symbols[at] !== stated);
  if (rival) column.question ??= `Its heading says ${stated}, but its number format shows ${quote(rival)}.`;
  const [only] = words;
  if (only && words.length === 1 && symbols[0] && !column.unit && !column.unitsFrom) setUnit(column, only);
  else column.labelled = symbols.some((symbol) => symbol === undefined || symbol !== stated);
}

/** Finds the column that a column of units belongs to. False where it holds no units, as one of plant units does. */
export function placeUnitColumn(
  column: Column,
  named: readonly Field[],
  columns: readonly Column[],
  rows: readonly SheetRow[],
  reader: Reader,
): boolean {
  const values = samplesOf(column, rows, reader);
  const units = values.filter((cell) => reader.isUnit(cell));
  const measured = columns.filter(givesField).filter(({ field }) => field.unit && field.unit !== 'ratio');
  const left = measured.find(({ index }) => index === column.index - 1);
  const mayBeUnit = (cell: Cell): boolean => /^\D{2,8}$/.test(String(cell));
  const besideBare = left && !left.unit && values.some(mayBeUnit) && reader.heading(column.heading).kind === 'unit';
  if (units.length === 0 && named.length === 0 && !besideBare) return false;
  if (values.length === 0) return false;

  const fitting = measured.filter(({ field }) =>
    named.length > 0 ? named.includes(field) : units.some((unit) => reader.symbolOf(unit, field) !== undefined),
  );
  const open = fitting.filter(({ unit, unitsFrom, index }) => {
    const next = columns.find((one) => one.index === index + 1 && one !== column);
    return !unit && !unitsFrom && !(next && reader.heading(next.heading).kind === 'unit');
  });
  const [target, other] = open.length > 0 ? open : fitting;
  if (target && !other && !target.unitsFrom) {
    Object.assign(column, { role: 'unit', field: target.field });
    target.unitsFrom = column;
  } else if (!(target && units.length === values.length && isDefaultFor(fitting, units, reader))) {
    const letters = (open.length > 0 ? open : fitting).map(({ letter }) => letter);
    column.question = other
      ? `It holds units, which may be those of column ${either(letters)}.`
      : `It holds ${quote(String(values[0]))}, which fits no column as its unit.`;
  }
  return true;
}

/** Units that are the default anyway, as a column of "rpm" is, leave nothing in doubt. */
function isDefaultFor(columns: readonly FieldColumn[], units: readonly string[], reader: Reader): boolean {
  return columns.every(({ field, unit: stated }) =>
    [...units, stated ?? field.unit ?? ''].every((unit) => reader.symbolOf(unit, field) === field.unit),
  );
}

/** A column whose heading and whose column of units disagree. */
export function checkUnitColumn(column: FieldColumn, rows: readonly SheetRow[], reader: Reader): void {
  const { unit, unitsFrom, field } = column;
  if (!unit || !unitsFrom) return;
  const stated = reader.symbolOf(unit, field);
  const rival = samplesOf(unitsFrom, rows, reader).find((cell) => reader.symbolOf(String(cell), field) !== stated);
  if (rival === undefined) return;
  column.question ??= `It is in ${quote(unit)}, but column ${unitsFrom.letter} says ${quote(String(rival))}.`;
}
