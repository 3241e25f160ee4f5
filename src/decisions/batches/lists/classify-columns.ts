import { shorten } from '../../../common/quantities/quote.js';
import { followedBy, say } from '../../../common/messages/say.js';
import { foldName, suggestName } from '../../../common/quantities/names.js';
import type { Field } from '../../../rulebook/topics/fields.js';
import { isNumeric } from '../../../rulebook/facts/fact.js';
import { columnLetter, UNCALCULATED, firstFilled, type SheetRow } from '../../../common/sheets/sheet.js';
import type { HeadingReading } from '../../../rulebook/words/list-words.js';
import { givenFields, givesField, sampleValues, type Column, type FieldColumn, type Table } from './table.js';
import { readColumnHeading, type Heading } from './headings.js';
import {
  mappingKey,
  REMARK_ANSWERS,
  splitAnswer,
  type Answer,
  type MappingAnswers,
} from '../../../rulebook/records/mapping.js';
import { readMakerColumn } from './maker-column.js';
import { previousResultColumns } from './previous-results.js';
import { REFERENCE_FIELD, type CellReader } from './cell-reader.js';
import { unknownColumnQuestion } from './unknown-columns.js';
import { askAboutMotorColumns, scaledFormatQuestion } from './doubtful-columns.js';
import { checkDuplicateColumns, columnsByField } from './duplicate-columns.js';
import { checkUnitColumn, linkUnitColumn, applyFormatUnits } from './column-units.js';

/** The columns of a table, each with the meaning of its heading alone. */
export type HeadedColumns = Map<Column, HeadingReading<Field>>;

function applyAnswer(column: Column, answer: Answer, reader: CellReader): void {
  const { field: headingField, unit: stated } = column;
  Object.assign(column, { mapped: true, role: 'unused', field: undefined, unit: undefined });
  if (answer.role === 'ignore' || answer.unit) column.question = undefined;
  if (answer.role === 'ignore') return;
  const { fields } = reader;
  const names = (field: Field): string[] => [field.field, field.field.replace(/^.*\./, '')].map(foldName);
  const field = fields.find((candidate) => names(candidate).includes(foldName(answer.field)));
  if (!field && answer.role === 'field' && REMARK_ANSWERS.includes(answer.field)) {
    Object.assign(column, { remarkAnswer: answer, question: undefined });
    return;
  }
  if (!field) {
    const hint = suggestName(answer.field.slice(0, 100), [...fields.map((known) => known.field), 'ignore']);
    column.question = followedBy(
      say('list.column.mapped-to-nothing', { text: shorten(answer.field) }),
      hint ? [hint] : [],
    );
    return;
  }
  Object.assign(column, { role: answer.role, field });
  if (answer.role === 'unit') return;
  // An answer without a unit keeps the heading's unit, even an unknown one, which is then asked about.
  const inHeading = reader.words.unitsIn(column.heading).find((mention) => mention.fields.includes(field))?.unit;
  const [, bracketed] = /[([]([^([]{1,12})[)\]]\s*$/.exec(column.heading.normalize('NFKC').slice(-20)) ?? [];
  const headingUnit = headingField === field || stated ? stated : (inHeading ?? bracketed);
  column.unit = answer.unit ?? (field.unit && !reader.isBlank(headingUnit) ? headingUnit : undefined);
}

/** Reads the header, and overrides it with the user's mapping. `number` counts the file's tables from 1. */
export function readHeadings(table: Table, number: number, answers: MappingAnswers, reader: CellReader): HeadedColumns {
  const first = [...table.header, ...table.body].reduce((least, row) => Math.min(least, firstFilled(row)), Infinity);
  const width = Math.max(...table.header.map(({ cells }) => cells.length));
  const letters = Array.from({ length: width - first }, (_, at) => columnLetter(first + at));
  const previous = previousResultColumns(table.headings, table.body, reader);
  const headed = new Map<Column, HeadingReading<Field>>();
  for (const [at, letter] of letters.entries()) {
    const index = first + at;
    const written = String(table.headings.cells[index] ?? '').trim();
    const inline = splitAnswer(written);
    const { text, reading, question }: Heading = inline
      ? { text: inline.heading, reading: reader.heading(inline.heading) }
      : readColumnHeading(index, table, reader);
    const column: Column = { index, letter, heading: text, question, role: previous.has(index) ? 'result' : 'unused' };
    column.result = previous.get(index);
    headed.set(column, reading);
    if (reading.kind === 'ambiguous') column.likelyUnit = reading.unit;
    if (reading.kind === 'field' && !previous.has(index)) {
      const unit = isNumeric(reading.field) && !reader.isBlank(reading.unit) ? reading.unit : undefined;
      Object.assign(column, { role: 'field', field: reading.field, unit, weak: reading.weak });
    }
    const headings = previous.has(index) ? [] : [text, written];
    const byHeading = headings.map((heading) => answers.takeHeading(heading, letters));
    const answer = answers.take(mappingKey(number, letter)) ?? byHeading.find(Boolean) ?? inline?.answer;
    if (answer) applyAnswer(column, answer, reader);
  }
  return headed;
}

function checkField(column: FieldColumn, rows: readonly SheetRow[], reader: CellReader): void {
  const { index, field, unit } = column;
  if (field.field === REFERENCE_FIELD) return;
  const uncalculated = rows.find(({ cells }) => cells[index] === UNCALCULATED);
  if (uncalculated) column.question ??= say('list.column.uncalculated-row', { row: uncalculated.number });
  const reading = unit === undefined ? undefined : reader.words.checkUnit(unit, field);
  if (reading && 'error' in reading) column.question ??= reading.error;
  if (isNumeric(field)) column.question ??= scaledFormatQuestion(column, rows);
  applyFormatUnits(column, rows, reader);
  checkUnitColumn(column, rows, reader);
}

/** Checks every column against its values, and puts a question on each that could be misread. */
export function classifyColumns(
  headed: HeadedColumns,
  rows: readonly SheetRow[],
  lacksField: boolean,
  reader: CellReader,
): void {
  const columns = [...headed.keys()];
  // Of several columns that name a row, the clearest is its reference.
  const references = columnsByField(columns).find(([first]) => first?.field.field === REFERENCE_FIELD) ?? [];
  for (const column of references.slice(1)) Object.assign(column, { role: 'unused', field: undefined });
  for (const column of columns.filter(({ role }) => role === 'unit')) {
    const target = columns.filter(givesField).find(({ field }) => field === column.field);
    if (target) target.unitsFrom = column;
    else column.question = say('list.column.unit-of-nothing', { field: reader.named(column.field?.field ?? '') });
  }
  const unknown = [...headed.values()].filter(({ kind }) => kind === 'unknown' || kind === 'ambiguous');
  const context = { columns, rows, inUnknownLanguage: lacksField && unknown.length > columns.length / 2 };
  for (const [column, heading] of headed) {
    if (column.mapped) continue;
    if (heading.kind === 'field') continue;
    const maker = givenFields(columns).has(reader.fieldWith('maker')?.field ?? '')
      ? undefined
      : readMakerColumn(column, rows, reader);
    if (maker) {
      Object.assign(column, maker);
      continue;
    }
    const named = heading.kind === 'unit' ? heading.fields : [];
    const mayHoldUnits = heading.kind === 'unit' || (heading.kind === 'unknown' && holdsUnits(column, rows, reader));
    if (mayHoldUnits && linkUnitColumn(column, named, columns, rows, reader)) continue;
    const query = unknownColumnQuestion(
      column,
      heading.kind === 'unit' ? { kind: 'foreign' } : heading,
      context,
      reader,
    );
    if (query) Object.assign(column, { role: 'unused' }, query);
  }
  for (const column of columns.filter(givesField)) checkField(column, rows, reader);
  checkDuplicateColumns(columns, rows, reader);
  askAboutMotorColumns(columns, rows, reader);
}

/** A single letter is more often a production line or a grade than a unit. */
function holdsUnits(column: Column, rows: readonly SheetRow[], reader: CellReader): boolean {
  const values = sampleValues(column, rows, reader, 20);
  const units = values.filter((cell) => reader.isUnit(cell));
  return units.length > values.length / 2 && units.some((unit) => unit.trim().length > 1 || /[^\w]/.test(unit));
}
