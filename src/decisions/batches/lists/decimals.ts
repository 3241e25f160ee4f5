import type { FieldError } from '../../../common/refusal.js';
import { quote } from '../../../common/quantities/quote.js';
import { isNumeric } from '../../../rulebook/facts/declaration.js';
import { surveyDecimalMarks } from '../../../common/sheets/decimal-mark.js';
import type { DecimalMark } from '../../../common/sheets/sheet.js';
import { givesField } from './column.js';
import type { ReadTable } from './read-table.js';

/** Loads run into thousands and have decimals too, so that no reading of 1.200 is absurd enough to be noticed. */
const LOAD_UNITS = ['N·m', 'kN'];

export interface Decimals {
  readonly decimalMark?: DecimalMark;
  readonly notes: readonly string[];
  readonly questions: readonly FieldError[];
}

/** The decimal mark that the figures of the duties show, or a question about each column that depends on it. */
export async function settleDecimals(tables: readonly ReadTable[], separator: string | undefined): Promise<Decimals> {
  const columns = tables.flatMap(({ columns: all, rows }) =>
    all.filter(givesField).flatMap((column) => (isNumeric(column.field) ? [{ ...column, rows }] : [])),
  );
  const { decimalMark, doubtful, notes } = await surveyDecimalMarks(columns, separator);
  const questions = doubtful.flatMap(({ column: { letter, heading, field }, row, text, mark, shownInColumn }) => {
    // Semicolons are what spreadsheets write where the point groups thousands.
    const isLoad = LOAD_UNITS.includes(field.unit ?? '');
    const asks = separator === ';' ? mark === '.' || isLoad : separator !== ',' && mark === '.' && isLoad;
    if (!asks || (shownInColumn && mark === '.')) return [];
    const digits = /\d+[.,]\d+/.exec(text.normalize('NFKC'))?.[0] ?? text;
    const [small, large] = [Number(digits.replace(',', '.')), Number(digits.replace(/[.,]/, ''))];
    const message =
      `${quote(text)} in row ${row} could mean ${small} or ${large}, and the file does not show its decimal mark. ` +
      'Set the decimal option to point or comma, or write the value without the mark.';
    return [{ field: `column ${letter}, ${quote(heading)}`, message }];
  });
  return { decimalMark, notes, questions };
}
