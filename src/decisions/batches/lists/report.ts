import { Type, type Static } from '@sinclair/typebox';
import { Refusal, type FieldError } from '../../../common/refusal.js';
import { quote } from '../../../common/quantities/quote.js';
import { oneOf } from '../../../common/schema.js';
import { withEncodingHint } from '../../../common/sheets/encoding-doubt.js';
import type { Grid } from '../../../common/sheets/pages.js';
import { shownCells } from '../../../common/sheets/labels.js';
import { samplesOf, type Column } from './column.js';
import { IGNORE, keyOf } from './mapping.js';
import type { Reader } from './cell-reader.js';
import { RECALCULATE } from './spreadsheet-mistakes.js';
import { placeOf, type ReadTable } from './table.js';

const { Array: List, String: Text, Optional } = Type;

const ColumnReport = Type.Object({
  key: Text({ description: 'Names it in a mapping.' }),
  column: Text({ description: 'Its letter.' }),
  heading: Text(),
  role: oneOf(['field', 'unit', 'unused', 'result'], 'It gives a field or its unit, is not used, or is an old result.'),
  field: Optional(Text({ description: 'What it gives. Beside a question, what it is likely to give.' })),
  unit: Optional(Text()),
  question: Optional(Text()),
  values: List(Text(), { description: 'Its first values.' }),
});
export type ColumnReport = Static<typeof ColumnReport>;

export const TableReport = Type.Object({
  table: Type.Integer(),
  sheet: Optional(Text()),
  headerRow: Type.Integer(),
  used: Type.Boolean({ description: 'False for a table that holds no duties, or is ignored.' }),
  missing: List(Text(), { description: 'What it lacks a column for.' }),
  titleQuestion: Optional(Text()),
  columns: List(ColumnReport),
});
export type TableReport = Static<typeof TableReport>;

const FIRST_VALUES = 3;
const FIRST_ROWS = 50;
const LONGEST_VALUE = 60;
const MOST_QUESTIONS = 100;

export function reportTable(table: ReadTable, used: boolean, grid: Grid, reader: Reader): TableReport {
  const rows = table.rows.slice(0, FIRST_ROWS).map((row) => ({ ...row, cells: shownCells(row) }));
  const reportColumn = (column: Column): ColumnReport => {
    const { letter, heading, role, field, question } = column;
    const unit = column.unit ?? (question ? column.likelyUnit : undefined);
    return {
      key: keyOf(table.number, letter),
      column: letter,
      heading,
      role,
      field: field?.field,
      unit: (unit && field && reader.symbolOf(unit, field)) || undefined,
      question: used && question ? withEncodingHint(question, grid) : undefined,
      values: samplesOf(column, rows, reader, FIRST_VALUES).map((cell) => String(cell).slice(0, LONGEST_VALUE)),
    };
  };
  return {
    table: table.number,
    sheet: table.page.name,
    headerRow: table.headings.number,
    used,
    missing: used ? table.missing.map(({ message }) => withEncodingHint(message, grid)) : [],
    titleQuestion: used ? table.titleQuestion : undefined,
    columns: table.columns.map(reportColumn),
  };
}

function howToAnswer({ key, field, unit, question = '' }: ColumnReport): string {
  if (question.endsWith(RECALCULATE.slice(2))) return '';
  const likely = field === undefined ? 'a field' : `a field, such as "${unit ? `${field}:${unit}` : field}",`;
  return ` Map ${key} to ${likely} or to "${IGNORE}".`;
}

export function questionsOn(table: ReadTable, report: TableReport, isOneOfMany: boolean): FieldError[] {
  const place = isOneOfMany ? `${placeOf(table)}, ` : '';
  const ignoring = isOneOfMany ? ` If it holds no duties, map "table ${table.number}" to "${IGNORE}".` : '';
  const titles = `Or map "${keyOf(table.number, 'titles')}" to "${IGNORE}".`;
  const on = (columns: readonly ColumnReport[]): FieldError[] =>
    columns.flatMap((column) => {
      const field = `${place}column ${column.column}, ${quote(column.heading)}`;
      return column.question ? [{ field, message: column.question + howToAnswer(column) }] : [];
    });
  return [
    ...on(report.columns.filter(({ role }) => role === 'field')),
    ...table.missing.map(({ field }, index) => ({
      field: place + field,
      message: `${report.missing[index]}${ignoring}`,
    })),
    ...on(report.columns.filter(({ role }) => role !== 'field')),
    ...(table.titleQuestion ? [{ field: `${place}titles`, message: `${table.titleQuestion} ${titles}` }] : []),
  ];
}

/** Stops the file. `tables` lets a caller show each column, and offer a mapping. */
export function openQuestions(questions: readonly FieldError[], tables: readonly TableReport[]): Refusal {
  const count = questions.length === 1 ? 'one question' : `${questions.length} questions`;
  const message = `No row was judged, since the file leaves ${count} open. Correct the file, or answer with a mapping.`;
  return new Refusal('invalid', message, questions.slice(0, MOST_QUESTIONS), { tables });
}
