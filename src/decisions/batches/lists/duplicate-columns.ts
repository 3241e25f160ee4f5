import type { Field } from '../../../rulebook/declarations.js';
import { shownCells } from '../../../common/sheets/labels.js';
import type { SheetRow } from '../../../common/sheets/sheet.js';
import { givesField, type Column, type FieldColumn } from './column.js';
import { LABEL_FIELD, type Reader } from './cell-reader.js';

function differIn(row: SheetRow, pair: readonly [FieldColumn, FieldColumn], reader: Reader): boolean {
  if (pair.some(({ index, field }) => reader.isBlank(row.cells[index], field))) return false;
  const [a, b] = pair.map(({ index, field, unit, unitsFrom, labelled }) => {
    const bareUnit = unitsFrom ? String(row.cells[unitsFrom.index] ?? '') : unit;
    return reader.valueOf((labelled ? shownCells(row) : row.cells)[index] ?? null, field, { bareUnit });
  });
  if (typeof a !== 'number' || typeof b !== 'number') return a === undefined || a !== b;
  return 100 * Math.abs(a - b) > reader.kind.rules.agreementPercent * Math.abs(a);
}

/** The columns of each field, with the one that counts first. */
export function columnsByField(columns: readonly Column[]): FieldColumn[][] {
  const groups = new Map<Field, FieldColumn[]>();
  const rank = ({ answered, weak }: Column): number => (answered ? 0 : weak ? 2 : 1);
  for (const column of columns.filter(givesField).sort((a, b) => rank(a) - rank(b))) {
    groups.set(column.field, [...(groups.get(column.field) ?? []), column]);
  }
  return [...groups.values()];
}

/** A list may have several labels for a row. The plainest is its reference, and the others are returned. */
export function spareLabels(columns: readonly Column[]): Column[] {
  return (
    columnsByField(columns)
      .find(([first]) => first?.field.field === LABEL_FIELD)
      ?.slice(1) ?? []
  );
}

/** Two columns may give one field, as kW and hp do in a motor list, as long as no row has them differ. */
export function checkTwins(columns: readonly Column[], rows: readonly SheetRow[], reader: Reader): void {
  for (const group of columnsByField(columns)) {
    for (const [at, twin] of group.entries()) {
      for (const first of group.slice(0, at)) {
        const row = twin.question ? undefined : rows.find((one) => differIn(one, [first, twin], reader));
        if (row)
          twin.question = `Column ${first.letter} gives ${twin.field.field} too, and in row ${row.number} they differ.`;
      }
    }
  }
}
