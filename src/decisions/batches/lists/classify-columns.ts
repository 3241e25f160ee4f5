import { didYouMean, foldName } from '../../../common/quantities/names.js';
import { quote } from '../../../common/quantities/quote.js';
import type { Field } from '../../../rulebook/declarations.js';
import { isNumeric } from '../../../rulebook/facts/declaration.js';
import { columnLetter, UNCALCULATED, type SheetRow } from '../../../common/sheets/sheet.js';
import type { HeadingReading } from '../../../rulebook/words/list-words.js';
import { givesField, samplesOf, type Column, type FieldColumn } from './column.js';
import { firstFilled, type Table } from './table.js';
import { headingOver, type Heading } from './headings.js';
import { keyOf, splitAnswer, type Answer, type Answers } from './mapping.js';
import { oldResultColumns } from './previous-results.js';
import { LABEL_FIELD, type Reader } from './cell-reader.js';
import { RECALCULATE } from './spreadsheet-mistakes.js';
import { doubtAbout, machineAmong } from './unknown-columns.js';
import { checkTwins, spareLabels } from './duplicate-columns.js';
import { checkUnitColumn, placeUnitColumn, takeFormatUnits } from './column-units.js';

/** The columns of a table, each with what its heading alone says. */
export type Headed = ReadonlyMap<Column, HeadingReading<Field>>;

function obey(column: Column, answer: Answer, reader: Reader): void {
  const { field: read, unit: stated } = column;
  Object.assign(column, { answered: true, role: 'unused', field: undefined, unit: undefined });
  if (answer.role === 'ignore' || answer.unit) column.question = undefined;
  if (answer.role === 'ignore') return;
  const { fields } = reader.kind;
  const names = (field: Field): string[] => [field.field, field.field.replace(/^.*\./, '')].map(foldName);
  const field = fields.find((one) => names(one).includes(foldName(answer.field)));
  if (!field) {
    const hint = didYouMean(answer.field.slice(0, 100), [...fields.map((one) => one.field), 'ignore']);
    column.question = `It is mapped to ${quote(answer.field)}, which is no field.${hint}`;
    return;
  }
  Object.assign(column, { role: answer.role, field });
  if (answer.role === 'unit') return;
  // An answer that names no unit leaves the heading's in force, even one that is not known.
  const inHeading = reader.words.unitsIn(column.heading).find((one) => one.fields.includes(field))?.unit;
  const [, bracketed] = /[([]([^([]{1,12})[)\]]\s*$/.exec(column.heading.normalize('NFKC').slice(-20)) ?? [];
  const kept = read === field || stated ? stated : (inHeading ?? bracketed);
  column.unit = answer.unit ?? (field.unit && !reader.isBlank(kept) ? kept : undefined);
}

/** Reads the header, and takes the user's answers over it. `number` counts the tables of the file from 1. */
export function headColumns(table: Table, number: number, answers: Answers, reader: Reader): Headed {
  const first = [...table.header, ...table.body].reduce((least, row) => Math.min(least, firstFilled(row)), Infinity);
  const width = Math.max(...table.header.map(({ cells }) => cells.length));
  const letters = Array.from({ length: width - first }, (_, at) => columnLetter(first + at));
  const old = oldResultColumns(table.headings, table.body);
  const headed = new Map<Column, HeadingReading<Field>>();
  for (const [at, letter] of letters.entries()) {
    const index = first + at;
    const written = String(table.headings.cells[index] ?? '').trim();
    const own = splitAnswer(written);
    const { text, reading, question }: Heading = own
      ? { text: own.heading, reading: reader.heading(own.heading) }
      : headingOver(index, table, reader);
    const column: Column = { index, letter, heading: text, question, role: old.has(index) ? 'result' : 'unused' };
    headed.set(column, reading);
    if (reading.kind === 'ambiguous') column.likelyUnit = reading.unit;
    if (reading.kind === 'field' && !old.has(index)) {
      const unit = isNumeric(reading.field) && !reader.isBlank(reading.unit) ? reading.unit : undefined;
      Object.assign(column, { role: 'field', field: reading.field, unit, weak: reading.weak });
    }
    const byHeading = old.has(index) ? [] : [text, written].map((one) => answers.takeHeading(one, letters));
    const answer = answers.take(keyOf(number, letter)) ?? byHeading.find(Boolean) ?? own?.answer;
    if (answer) obey(column, answer, reader);
  }
  return headed;
}

function checkField(column: FieldColumn, rows: readonly SheetRow[], reader: Reader): void {
  const { index, field, unit } = column;
  if (field.field === LABEL_FIELD) return;
  const stale = rows.find(({ cells }) => cells[index] === UNCALCULATED);
  if (stale) column.question ??= RECALCULATE.replace('It', `Its row ${stale.number}`);
  const reading = unit === undefined ? undefined : reader.words.checkUnit(unit, field);
  if (reading && 'error' in reading) column.question ??= reading.error;
  takeFormatUnits(column, rows, reader);
  checkUnitColumn(column, rows, reader);
}

function linkAnsweredUnits(columns: readonly Column[]): void {
  for (const column of columns.filter(({ role }) => role === 'unit')) {
    const target = columns.filter(givesField).find(({ field }) => field === column.field);
    if (target) target.unitsFrom = column;
    else column.question = `It is mapped to the unit of ${column.field?.field}, which no column gives.`;
  }
}

/** Judges every column by its values, and leaves a question on each that could be misread. */
export function settleColumns(headed: Headed, rows: readonly SheetRow[], lacksField: boolean, reader: Reader): void {
  const columns = [...headed.keys()];
  for (const column of spareLabels(columns)) Object.assign(column, { role: 'unused', field: undefined });
  linkAnsweredUnits(columns);
  const unknown = [...headed.values()].filter(({ kind }) => kind === 'unknown' || kind === 'ambiguous');
  const surroundings = { columns, rows, inUnknownWords: lacksField && unknown.length > columns.length / 2 };
  for (const [column, heading] of headed) {
    if (column.answered || column.role === 'result') continue;
    const isLabel = heading.kind === 'field' && heading.field.field === LABEL_FIELD;
    if (heading.kind === 'field' && !(isLabel && column.weak)) continue;
    const named = heading.kind === 'unit' ? heading.fields : [];
    const mayHoldUnits = heading.kind === 'unit' || (heading.kind === 'unknown' && holdsUnits(column, rows, reader));
    if (mayHoldUnits && placeUnitColumn(column, named, columns, rows, reader)) continue;
    const doubt = isLabel
      ? machineAmong(samplesOf(column, rows, reader), columns, reader)
      : doubtAbout(column, heading.kind === 'unit' ? { kind: 'foreign' } : heading, surroundings, reader);
    if (doubt) Object.assign(column, { role: 'unused' }, doubt);
  }
  for (const column of columns.filter(givesField)) checkField(column, rows, reader);
  checkTwins(columns, rows, reader);
}

/** A lone letter is more often a line or a grade than a unit. */
function holdsUnits(column: Column, rows: readonly SheetRow[], reader: Reader): boolean {
  const values = samplesOf(column, rows, reader, 20);
  const units = values.filter((cell) => reader.isUnit(cell));
  return units.length > values.length / 2 && units.some((unit) => unit.trim().length > 1 || /[^\w]/.test(unit));
}
