import { say } from '../../../common/messages/say.js';
import { invalid } from '../../../common/refusal.js';
import type { Cell, SheetRow } from '../../../common/sheets/sheet.js';
import type { CellReader } from './cell-reader.js';
import {
  EVERY_ROW,
  mappingError,
  mappingKey,
  withAnswer,
  type MappingAnswers,
} from '../../../rulebook/records/mapping.js';
import { isLineOfText } from './non-duty-rows.js';
import type { Table } from './table.js';

/**
 * Adds a column with the value that the mapping gives to every row, such as the chain's ratio for a maker's table of
 * gearmotors. The result file then has it like any other column.
 */
export function withCommonValue(table: Table, number: number, answers: MappingAnswers, reader: CellReader): Table {
  const key = mappingKey(number, EVERY_ROW);
  const answer = answers.take(key);
  if (answer === undefined) return table;
  const field = answer.role === 'field' ? reader.field(answer.field) : undefined;
  const value = answer.role === 'field' ? answer.unit : undefined;
  if (!field || value === undefined) throw invalid([mappingError(key, say('list.mapping.common-value'))]);

  const width = Math.max(...table.header.map(({ cells }) => cells.length));
  const withCell = (row: SheetRow, cell: Cell): SheetRow => ({
    ...row,
    cells: [...Array.from({ length: width }, (_, at) => row.cells[at] ?? null), cell, ...row.cells.slice(width)],
  });
  const headings = withCell(table.headings, withAnswer(field.label, { role: 'field', field: field.field }));
  // A row of totals or a second line must stay short of a duty, so that it is still recognized.
  const isDuty = (row: SheetRow): boolean =>
    !isLineOfText(row, reader) &&
    row.cells.filter((cell) => reader.isNumberLike(cell)).length >= reader.kind.minNumbers - 1;
  return {
    ...table,
    headings,
    header: table.header.map((row) => (row === table.headings ? headings : row)),
    body: table.body.map((row) => (isDuty(row) ? withCell(row, value) : row)),
  };
}
