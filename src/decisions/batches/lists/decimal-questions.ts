import type { FieldError } from '../../../common/refusal.js';
import { needsDecimalOption, type DecimalMark } from '../../../common/quantities/decimal-mark.js';
import { quote } from '../../../common/quantities/quote.js';
import { isNumeric } from '../../../rulebook/facts/declaration.js';
import { surveyDecimalMarks } from '../../../common/sheets/find-decimal-mark.js';
import { givesField } from './column.js';
import type { ParsedTable } from './table.js';

/** Finds the decimal mark from the numeric columns, or else asks about each column that depends on it. */
export async function resolveDecimalMark(
  tables: readonly ParsedTable[],
  separator: string | undefined,
): Promise<{ decimalMark?: DecimalMark; notes: string[]; questions: FieldError[] }> {
  const columns = tables.flatMap(({ columns: all, rows }) =>
    all.filter(givesField).flatMap((column) => (isNumeric(column.field) ? [{ ...column, rows }] : [])),
  );
  const { decimalMark, ambiguous, notes } = await surveyDecimalMarks(columns, separator);
  const questions = ambiguous.flatMap((cell) => {
    const { letter, heading, field } = cell.column;
    if (!needsDecimalOption(cell, field.unit ?? '', separator) || (cell.provenInColumn && cell.mark === '.')) return [];
    const message =
      `${quote(cell.text)} in row ${cell.row} could mean ${cell.asDecimal} or ${cell.asThousands}, ` +
      'and the file does not show its decimal mark. ' +
      'Set the decimal option to point or comma, or write the value without the mark.';
    return [{ field: `column ${letter}, ${quote(heading)}`, message }];
  });
  return { decimalMark, notes, questions };
}
