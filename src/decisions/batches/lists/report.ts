import { Type, type Static } from '@sinclair/typebox';
import type { Code } from '../../../common/messages/english.js';
import { followedBy, say } from '../../../common/messages/say.js';
import { worded, type Message } from '../../../common/messages/message.js';
import { Refusal, type FieldError } from '../../../common/refusal.js';
import { messageBehind } from '../../../common/messages/present.js';
import { messageList, optionalWordedMembers } from '../../../common/messages/schemas.js';
import { oneOf } from '../../../common/schema.js';
import { withEncodingHint } from '../../../common/sheets/encoding-doubt.js';
import type { FileContent, Page } from '../../../common/sheets/pages.js';
import { cellsWithLabels } from '../../../common/sheets/labels.js';
import { aboutColumn, sampleValues, describeTable, type Column, type ParsedTable } from './table.js';
import { mappingKey } from '../../../rulebook/records/mapping.js';
import type { CellReader } from './cell-reader.js';
import { errorAt } from '../../../rulebook/records/list-error.js';
import { namedUnits } from './titles.js';

const { Array: List, String: Text, Optional } = Type;

const ColumnReport = Type.Object({
  key: Text({ description: 'Names it in a mapping.' }),
  column: Text({ description: 'Its letter.' }),
  heading: Text(),
  role: oneOf(['field', 'unit', 'unused', 'result'], 'It gives a field or its unit, is not used, or is an old result.'),
  field: Optional(Text({ description: 'What it gives. Beside a question, what it is likely to give.' })),
  unit: Optional(Text()),
  ...optionalWordedMembers('question'),
  values: List(Text(), { description: 'Its first values.' }),
});
export type ColumnReport = Static<typeof ColumnReport>;

export const TableReport = Type.Object({
  table: Type.Integer(),
  sheet: Optional(Text()),
  headerRow: Type.Integer(),
  used: Type.Boolean({ description: 'False for a table that holds no duties, or is ignored.' }),
  missing: List(Text(), { description: 'What it lacks a column for.' }),
  missingMessages: messageList('The same, with codes and values.'),
  titleQuestion: Optional(Text({ deprecated: true, description: 'Never set. A title gives questions on its rows.' })),
  namedUnits: List(Type.Object({ field: Text(), unit: Text() }), {
    description: 'The units that its titles and notes name.',
  }),
  columns: List(ColumnReport),
});
export type TableReport = Static<typeof TableReport>;

const SAMPLE_VALUES = 3;
const SAMPLE_ROWS = 50;
const MAX_VALUE_LENGTH = 60;
const MAX_QUESTIONS = 100;

export function reportTable(
  table: ParsedTable,
  used: boolean,
  grid: FileContent,
  covers: readonly Page[],
  reader: CellReader,
): TableReport {
  const rows = table.rows.slice(0, SAMPLE_ROWS).map((row) => ({ ...row, cells: cellsWithLabels(row) }));
  const reportColumn = (column: Column): ColumnReport => {
    const { letter, heading, role, field, question } = column;
    const unit = column.unit ?? (question ? column.likelyUnit : undefined);
    return {
      key: mappingKey(table.number, letter),
      column: letter,
      heading,
      role,
      field: field?.field,
      unit: (unit && field && reader.symbolOf(unit, field)) || undefined,
      ...(used && question && worded('question', withEncodingHint(question, grid))),
      values: sampleValues(column, rows, reader, SAMPLE_VALUES).map((cell) => String(cell).slice(0, MAX_VALUE_LENGTH)),
    };
  };
  const missingMessages = used ? table.missing.map(({ question }) => withEncodingHint(question, grid)) : [];
  return {
    table: table.number,
    sheet: table.page.name,
    headerRow: table.headings.number,
    used,
    missing: missingMessages.map(({ message }) => message),
    missingMessages,
    namedUnits: namedUnits(table, covers, reader),
    columns: table.columns.map(reportColumn),
  };
}

/** The questions that end by saying what to do. */
const WITH_OWN_ADVICE: readonly string[] = [
  'list.column.uncalculated',
  'list.column.uncalculated-row',
  'list.column.gearbox-side',
] satisfies Code[];

function withHowToAnswer(question: Message, { key, field, unit }: ColumnReport): Message {
  if (WITH_OWN_ADVICE.includes(question.code) && !question.values._more) return question;
  if (field === undefined) return followedBy(question, [say('list.map.column', { key })]);
  return followedBy(question, [say('list.map.likely-column', { key, answer: unit ? `${field}:${unit}` : field })]);
}

export function tableQuestions(table: ParsedTable, report: TableReport, isOneOfMany: boolean): FieldError[] {
  const ask = (place: Message, question: Message): FieldError => ({
    ...errorAt(isOneOfMany ? say('list.place.in-table', { table: describeTable(table), place }) : place, question),
    table: table.number,
  });
  const ignoring = isOneOfMany ? [say('list.ignore-table', { table: table.number })] : [];
  const questionsOn = (columns: readonly ColumnReport[]): FieldError[] =>
    columns.flatMap((column) => {
      const question = messageBehind('question', column);
      const place = say('list.place.column', aboutColumn({ ...column, letter: column.column }));
      return question ? [ask(place, withHowToAnswer(question, column))] : [];
    });
  return [
    ...questionsOn(report.columns.filter(({ role }) => role === 'field')),
    ...table.missing.map(({ place, question }, at) =>
      ask(place, followedBy(report.missingMessages[at] ?? question, ignoring)),
    ),
    ...questionsOn(report.columns.filter(({ role }) => role !== 'field')),
  ];
}

/** Refuses the file. `tables` lets the caller show each column and offer a mapping. */
export function questionsRefusal(questions: readonly FieldError[], tables: readonly TableReport[]): Refusal {
  const message = say('list.open-questions', { count: questions.length });
  return new Refusal('invalid', message, questions.slice(0, MAX_QUESTIONS), { tables });
}
