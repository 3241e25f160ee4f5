import { shorten } from '../../../common/quantities/quote.js';
import { say } from '../../../common/messages/say.js';
import { listOf } from '../../../common/messages/message.js';
import type { Field } from '../../../rulebook/topics/fields.js';
import { isNumeric } from '../../../rulebook/facts/fact.js';
import { withLabel } from '../../../common/sheets/labels.js';
import type { Cell, SheetRow, FormatLabel } from '../../../common/sheets/sheet.js';
import { givesField, sampleValues, type Column, type FieldColumn } from './table.js';
import type { CellReader } from './cell-reader.js';

const isBareNumber = (cell: Cell | undefined): boolean =>
  typeof cell === 'number' || (typeof cell === 'string' && /\d$/.test(cell.trim()));

export function setUnit(column: Column, unit: string): void {
  column.unit = unit;
  column.heading = `${column.heading} (${unit})`.trim();
}

/** The columns whose numbers would be read in the default unit, because nothing names another. */
export function columnsWithoutUnit(columns: readonly Column[], rows: readonly SheetRow[]): FieldColumn[] {
  return columns.filter(givesField).filter((column) => {
    const { field, index, usesFormatLabels } = column;
    if (!field.unit || column.unit || column.unitsFrom || column.unitFromTitle) return false;
    return rows.some(({ cells, labels }) => isBareNumber(cells[index]) && !(usesFormatLabels && labels?.[index]));
  });
}

/** A unit that all number formats of a column show is the column's unit. Otherwise each cell keeps its own. */
export function applyFormatUnits(column: FieldColumn, rows: readonly SheetRow[], reader: CellReader): void {
  const { index, field } = column;
  if (!isNumeric(field) || (column.mapped && column.unit)) return;
  const bare = rows.filter(({ cells }) => isBareNumber(cells[index]));
  const labels = new Set(bare.map((row) => row.labels?.[index]));
  const wordOf = (label?: FormatLabel): string => (label ? String(withLabel(1, label)).replace('1', '').trim() : '');
  const words = [...new Set([...labels].map(wordOf))];
  const units = words.filter((word) => word !== '');
  if (units.length === 0) return;
  const symbols = units.map((unit) => reader.symbolOf(unit, field));
  const stated = column.unit === undefined ? undefined : reader.symbolOf(column.unit, field);
  const conflicting = units.find((_, at) => stated !== undefined && (symbols[at] ?? stated) !== stated);
  if (stated && conflicting)
    column.question ??= say('list.column.format-differs', { unit: stated, shown: shorten(conflicting) });
  const [only] = words;
  if (only && words.length === 1 && symbols[0] && !column.unit && !column.unitsFrom) setUnit(column, only);
  else column.usesFormatLabels = symbols.some((symbol) => symbol === undefined || symbol !== stated);
}

/** Links a column of units to its column of values. False if it holds no units of measure, as with plant units. */
export function linkUnitColumn(
  column: Column,
  named: readonly Field[],
  columns: readonly Column[],
  rows: readonly SheetRow[],
  reader: CellReader,
): boolean {
  const values = sampleValues(column, rows, reader);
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
  const unitless = fitting.filter(({ unit, unitsFrom, index }) => {
    const next = columns.find((other) => other.index === index + 1 && other !== column);
    return !unit && !unitsFrom && !(next && reader.heading(next.heading).kind === 'unit');
  });
  const targets = unitless.length > 0 ? unitless : fitting;
  const [target, other] = targets;
  if (target && !other && !target.unitsFrom) {
    Object.assign(column, { role: 'unit', field: target.field });
    target.unitsFrom = column;
  } else if (!(target && units.length === values.length && isDefaultFor(fitting, units, reader))) {
    column.question = other
      ? say('list.column.units-of-several', {
          columns: listOf(
            'or',
            targets.map(({ letter }) => letter),
          ),
        })
      : say('list.column.units-of-none', { text: shorten(String(values[0])) });
  }
  return true;
}

/** A column of default units, such as "rpm", changes nothing whichever column it belongs to. */
function isDefaultFor(columns: readonly FieldColumn[], units: readonly string[], reader: CellReader): boolean {
  return columns.every(({ field, unit: stated }) =>
    [...units, stated ?? field.unit ?? ''].every((unit) => reader.symbolOf(unit, field) === field.unit),
  );
}

/** Asks if a column's heading and its column of units disagree. */
export function checkUnitColumn(column: FieldColumn, rows: readonly SheetRow[], reader: CellReader): void {
  const { unit, unitsFrom, field } = column;
  if (!unit || !unitsFrom) return;
  const stated = reader.symbolOf(unit, field);
  const units = sampleValues(unitsFrom, rows, reader).map(String);
  const conflicting = units.find((other) => reader.symbolOf(other, field) !== stated);
  if (conflicting === undefined) return;
  column.question ??= say('list.column.unit-column-differs', {
    unit: shorten(unit),
    column: unitsFrom.letter,
    other: shorten(conflicting),
  });
}
