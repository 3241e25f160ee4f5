/** Settles the columns about load cases and inverters, whose meaning their heading alone does not give. */
import { say } from '../../../common/messages/say.js';
import type { Message } from '../../../common/messages/message.js';
import type { Cell, SheetRow } from '../../../common/sheets/sheet.js';
import { caseMember } from '../kinds.js';
import { isCross, type CellReader } from './cell-reader.js';
import type { HeadedColumns } from './classify-columns.js';
import { aboutColumn, givesField, sampleValues, type Column } from './table.js';

/** A list that has its load only in cases has the first of them as its main duty. Returns the notes that say so. */
export function settleCaseColumns(
  columns: readonly Column[],
  countMissing: () => number,
  reader: CellReader,
): Message[] {
  const inCases = columns
    .filter(givesField)
    .flatMap((column) => [caseMember(column.field.field) ?? []].flat().map((member) => ({ column, ...member })));
  const named = columns.find(({ heading }) => reader.caution.consistsOf(heading, 'case'));
  const onRows = named && reader.fieldWith('cases') && [say('list.note.cases-in-rows', { column: named.letter })];
  const first = Math.min(...inCases.map(({ index }) => index));
  const promoted = inCases.flatMap(({ column, index, member }) => {
    const [own, missing] = [column.field, countMissing()];
    column.field = (index === first && reader.field(member)) || own;
    if (countMissing() < missing) return [say('list.note.main-duty', aboutColumn(column))];
    column.field = own;
    return [];
  });
  return [...(onRows ?? []), ...promoted];
}

/**
 * A column "VFD" of yes and no says whether the speed is variable. With anything else in it, such as ticks, types or a
 * range in Hz, it holds remarks, and so does a column "Max Hz".
 */
export function settleInverterColumns(headed: HeadedColumns, rows: readonly SheetRow[], reader: CellReader): void {
  const variable = reader.fieldWith('variableSpeed');
  for (const [column, reading] of headed) {
    const { heading, mapped, field } = column;
    if (mapped || (field && field !== variable)) continue;
    const values = sampleValues(column, rows, reader);
    const hintsIn = (cell: Cell): ReturnType<CellReader['caution']['hints']> =>
      reader.caution.hints(String(cell), { label: heading });
    const isInHertz = (cell: Cell): boolean => hintsIn(cell).some((hint) => hint.kind === 'range' && hint.isRelative);
    if (variable && (field === variable || reader.caution.namesInverter(heading))) {
      const isAnswered = values.every((cell) => reader.valueOf(cell, variable) !== undefined && !isCross(cell));
      Object.assign(column, isAnswered ? { role: 'field', field: variable } : { role: 'unused', field: undefined });
      // Bare numbers may be speeds or frequencies, and get the question of any unknown column.
      const kind = values.some((cell) => !isCross(cell) && !/[\p{L}%]/u.test(String(cell))) ? 'unknown' : 'foreign';
      headed.set(column, isAnswered ? { kind: 'field', field: variable } : { kind });
    } else if (reading.kind !== 'foreign' && values.length > 0 && values.every(isInHertz))
      headed.set(column, { kind: 'foreign' });
  }
}
