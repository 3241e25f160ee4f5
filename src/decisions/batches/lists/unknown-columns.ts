import { shorten } from '../../../common/quantities/quote.js';
import type { Code } from '../../../common/messages/english.js';
import { followedBy, say } from '../../../common/messages/say.js';
import { fieldName, type Message } from '../../../common/messages/message.js';
import type { Field } from '../../../rulebook/topics/fields.js';
import { cellsWithLabels } from '../../../common/sheets/labels.js';
import { UNCALCULATED, type Cell, type SheetRow } from '../../../common/sheets/sheet.js';
import type { HeadingReading } from '../../../rulebook/words/list-words.js';
import { caseMember } from '../kinds.js';
import { givenFields, sampleValues, type Column } from './table.js';
import type { CellReader } from './cell-reader.js';
import { isDateOrTime } from '../../../common/sheets/dates.js';

interface Question {
  readonly question: Message;
  readonly field?: Field;
}

const cellText = (cell: Cell | undefined): string => shorten(String(cell));
const isNumberOnly = (cell: Cell): boolean =>
  typeof cell === 'number' || /^['\s~≈<>≤≥±+−-]*\p{N}[\p{N}.,/:~–'\s-]*%?$/u.test(String(cell));

/** Whether the values are serial numbers, years or row numbers, which no column of a duty resembles. */
function areIdentifiers(values: readonly Cell[]): boolean {
  const texts = values.map((cell) => String(cell).trim());
  if (texts.every((text) => /^(?:0\d+|\d{6,}|\d+(?:[-./]\d+){2,}|\d{3,}-\d{3,})$/.test(text))) return true;
  const numbers = texts.map(Number);
  if (numbers.every((year) => Number.isInteger(year) && year > 1950 && year < 2050 && year !== 2000)) return true;
  const [first = NaN] = numbers;
  return (first === 1 || numbers.length > 3) && numbers.every((number, at) => number === first + at);
}

/** Asks if at least `minShare` of the values, such as "heavy" or "220 °C", belong to a field that has no column. */
function dutyWordQuestion(
  values: readonly Cell[],
  given: ReadonlySet<string>,
  minShare: number,
  reader: CellReader,
): Question | undefined {
  // An inverter is still a motor, and the search of remarks makes more of it than a column of prime movers would.
  const isInverter = (cell: Cell): boolean =>
    reader.caution
      .hints(String(cell))
      .some((hint) => hint.kind === 'range' || (hint.kind === 'value' && hint.field === variable));
  const variable = reader.fieldWith('variableSpeed')?.field;
  const matches = values.flatMap((cell) => {
    const fields = reader.words.fieldsOfValue(cell).filter(({ field }) => field !== 'machine' && !given.has(field));
    return fields[0] && !isInverter(cell) ? [{ cell, field: fields[0] }] : [];
  });
  const [first] = matches;
  if (!first || matches.length < minShare * values.length) return undefined;
  return { question: say('list.column.duty-word', { text: cellText(first.cell) }), field: first.field };
}

/** The field as a member of the first load case that no column gives, or is suggested for, if a case can have it. */
function inNextCase({ field }: Field, columns: readonly Column[], reader: CellReader): Field | undefined {
  const next = Math.max(-1, ...columns.map((column) => caseMember(column.field?.field ?? '')?.index ?? -1)) + 1;
  return reader.field(`${reader.fieldWith('cases')?.field}.${next}.${field}`);
}

interface TableContext {
  readonly columns: readonly Column[];
  readonly rows: readonly SheetRow[];
  /** Most headings are unknown, so an unknown heading is no sign that a column is irrelevant. */
  readonly inUnknownLanguage: boolean;
}

/** Asks about a column that names no field, if it looks like part of a duty. */
export function unknownColumnQuestion(
  column: Column,
  heading: HeadingReading<Field>,
  { columns, rows, inUnknownLanguage }: TableContext,
  reader: CellReader,
): Question | undefined {
  const shownRows = rows.map((row) => (row.labels?.[column.index] ? { ...row, cells: cellsWithLabels(row) } : row));
  const values = sampleValues(column, shownRows, reader);
  if (values.length === 0) return undefined;
  const given = givenFields(columns);
  // The heading is known not to be a field. An occasional "heavy" is a remark, but a column of only such words is not.
  if (heading.kind === 'foreign') {
    const found = dutyWordQuestion(values, given, 1, reader);
    return found?.field && ['load', 'primeMover'].includes(found.field.field) ? found : undefined;
  }
  if (values.every(isDateOrTime) && !(heading.kind === 'ambiguous' && heading.unit)) return undefined;
  if (heading.kind === 'ambiguous') {
    const likely =
      heading.fields.find(({ field, role }) => role === 'gearboxRatio' && given.has('ratio') && !given.has(field)) ??
      heading.fields[0];
    if (!likely && !reader.fieldWith('gearboxRatio') && reader.caution.mentions(column.heading, 'gearbox'))
      return { question: followedBy(heading.reason, [say('list.column.may-be-gearbox', { field: 'gearbox' })]) };
    const inCase = likely && given.has(likely.field) ? inNextCase(likely, columns, reader) : undefined;
    const question =
      likely && inCase
        ? followedBy(heading.reason, [say('list.column.may-be-case', { field: fieldName(likely) })])
        : heading.reason;
    return dutyWordQuestion(values, given, 1, reader) ?? { question, field: inCase ?? likely };
  }
  if (values.includes(UNCALCULATED)) return { question: say('list.column.uncalculated') };

  const found = dutyWordQuestion(values, given, 1 / 2, reader);
  if (found) return found;
  const hasHeading = column.heading !== '';
  const isQuantity = (cell: Cell): boolean => reader.isNumberLike(cell) && reader.words.fieldsOfValue(cell).length > 0;
  const numbers = values.filter((cell) => isNumberOnly(cell) || reader.isUnit(cell) || isQuantity(cell));
  const ask = (code: Code, [example]: Cell[]): Question => ({
    question: say(code, { hasHeading, text: cellText(example) }),
  });
  if (numbers.length >= values.length / 2)
    return areIdentifiers(numbers) ? undefined : ask('list.column.numbers', numbers);
  if (values.every((cell) => reader.yesOrNo(cell) !== undefined)) return ask('list.column.yes-or-no', values);
  return inUnknownLanguage ? { question: say('list.column.unknown-language', { hasHeading }) } : undefined;
}
