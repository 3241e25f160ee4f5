/** Asks for the unit of a column that has none, where the default unit would be a guess that weakens a check. */
import { say } from '../../../common/messages/say.js';
import { listOf } from '../../../common/messages/message.js';
import { foldName } from '../../../common/quantities/names.js';
import type { SheetRow } from '../../../common/sheets/sheet.js';
import { caseMember } from '../kinds.js';
import type { CellReader } from './cell-reader.js';
import { columnsWithoutUnit } from './column-units.js';
import { givesField, sampleValues, type Column, type FieldColumn } from './table.js';

/** Makers print a radial load in N or lbf. Read in kN, it would let every sprocket pass. */
function mayBeInNewtons(column: FieldColumn, rows: readonly SheetRow[], reader: CellReader): boolean {
  const { field, heading } = column;
  if (field.role !== 'allowedOverhungLoad') return false;
  const { upTo = Infinity } = reader.caution.nameplate('allowedOverhungLoad') ?? {};
  const isOwnName = [field.field, field.label].map(foldName).includes(foldName(heading));
  const isLarge = sampleValues(column, rows, reader).some((cell) => Number(reader.valueOf(cell, field)) > upTo);
  return isLarge || !(isOwnName || column.mapped);
}

export function askAboutDoubtfulUnits(columns: readonly Column[], rows: readonly SheetRow[], reader: CellReader): void {
  for (const column of columnsWithoutUnit(columns, rows).filter(({ question }) => question === undefined)) {
    const { field } = column;
    const main = columns.filter(givesField).find((other) => other.field.field === caseMember(field.field)?.member);
    const unit = main?.unit && reader.symbolOf(main.unit, field);
    if (main && (main.unitsFrom ?? (unit && unit !== field.unit))) {
      column.question = unit
        ? say('list.column.main-has-unit', { column: main.letter, unit })
        : say('list.column.main-has-units', { column: main.letter });
      column.likelyUnit = unit || undefined;
    } else if (mayBeInNewtons(column, rows, reader)) {
      column.question = say('list.column.force-without-unit', {
        usual: listOf('or', ['N', 'lbf']),
        unit: field.unit ?? '',
      });
      column.likelyUnit = 'N';
    }
  }
}
