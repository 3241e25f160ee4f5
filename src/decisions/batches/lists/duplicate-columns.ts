import { groupBy } from '../../../common/group-by.js';
import { say } from '../../../common/messages/say.js';
import { fieldName } from '../../../common/messages/message.js';
import { cellsWithLabels } from '../../../common/sheets/labels.js';
import type { SheetRow } from '../../../common/sheets/sheet.js';
import { givesField, type Column, type FieldColumn } from './table.js';
import type { CellReader } from './cell-reader.js';

function differIn(row: SheetRow, pair: readonly [FieldColumn, FieldColumn], reader: CellReader): boolean {
  if (pair.some(({ index, field }) => reader.isBlank(row.cells[index], field))) return false;
  const [a, b] = pair.map(({ index, field, unit, unitsFrom, usesFormatLabels }) => {
    const bareUnit = unitsFrom ? String(row.cells[unitsFrom.index] ?? '') : unit;
    return reader.valueOf((usesFormatLabels ? cellsWithLabels(row) : row.cells)[index] ?? null, field, { bareUnit });
  });
  if (typeof a !== 'number' || typeof b !== 'number') return a === undefined || a !== b;
  return 100 * Math.abs(a - b) > reader.kind.rules.agreementPercent * Math.abs(a);
}

/** Groups the columns by field, each group in order of precedence. */
export function columnsByField(columns: readonly Column[]): FieldColumn[][] {
  const rank = ({ mapped, weak }: Column): number => (mapped ? 0 : weak ? 2 : 1);
  const ranked = columns.filter(givesField).sort((a, b) => rank(a) - rank(b));
  return [...groupBy(ranked, ({ field }) => field).values()];
}

/**
 * Two columns may give one field as long as they agree in every row. If they are in different units, as kW and hp in a
 * motor list, both are clearly meant, and `readRow` compares them row by row.
 */
export function checkDuplicateColumns(columns: readonly Column[], rows: readonly SheetRow[], reader: CellReader): void {
  for (const group of columnsByField(columns)) {
    for (const [at, duplicate] of group.entries()) {
      for (const first of group.slice(0, at)) {
        const symbols = [first, duplicate].map(({ unit, field }) => (unit ? reader.symbolOf(unit, field) : field.unit));
        const row =
          duplicate.question || symbols[0] !== symbols[1]
            ? undefined
            : rows.find((each) => differIn(each, [first, duplicate], reader));
        if (row)
          duplicate.question = say('list.column.duplicate', {
            column: first.letter,
            field: fieldName(duplicate.field),
            row: row.number,
          });
      }
    }
  }
}
