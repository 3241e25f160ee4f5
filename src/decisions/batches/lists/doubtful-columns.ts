/** Columns whose heading names a field, but which may mean something else. */
import { say } from '../../../common/messages/say.js';
import { fieldName, type Message } from '../../../common/messages/message.js';
import type { SheetRow } from '../../../common/sheets/sheet.js';
import { REFERENCE_FIELD, type CellReader } from './cell-reader.js';
import {
  aboutColumn,
  givenFields,
  givesField,
  sampleValues,
  type Column,
  type FieldColumn,
  type Table,
} from './table.js';

/** What a gearmotor's output is to the chain, by the field that "output" otherwise means. */
const AT_DRIVER: Readonly<Record<string, string>> = { drivenSpeed: 'driverSpeed', drivenTorque: 'torque' };

/**
 * A hidden column may be a leftover that its owner no longer sees, so it is only tried, like a remark. It does give its
 * field if the list would otherwise lack a column. Returns the notes that say so.
 */
export function setAsideHiddenColumns(
  columns: readonly Column[],
  { page }: Table,
  countMissing: () => number,
): Message[] {
  const hidden = columns.filter(givesField).filter(({ index, mapped }) => !mapped && page.hiddenColumns?.has(index));
  return hidden.flatMap((column: Column & FieldColumn) => {
    const { field } = column;
    if (field.field === REFERENCE_FIELD) return [];
    const values = { ...aboutColumn(column), field: fieldName(field) };
    const missing = countMissing();
    column.role = 'unused';
    if (countMissing() > missing) {
      column.role = 'field';
      return [say('list.note.hidden-read', values)];
    }
    Object.assign(column, { mapped: true, remarkAnswer: { role: 'field', field: 'remarks' } });
    return [say('list.note.hidden-tried', { ...values, field: field.field })];
  });
}

function nameplateQuestion(
  column: FieldColumn,
  columns: readonly Column[],
  rows: readonly SheetRow[],
  reader: CellReader,
): Message | undefined {
  const { upTo } = reader.caution.nameplate(column.field.field) ?? {};
  if (upTo === undefined) return undefined;
  const values = sampleValues(column, rows, reader).map((cell) => Number(reader.valueOf(cell, column.field)));
  const low = values.find((value) => value <= upTo);
  const texts = [...columns.map(({ heading }) => heading), ...values.map(String)];
  if (low === undefined || !texts.some((text) => reader.caution.mentions(text, 'nameplate'))) return undefined;
  return say('list.column.nameplate-factor', { value: low });
}

/** Puts a question on each column that may describe the motor or its gearbox, and not the duty. */
export function askAboutMotorColumns(columns: readonly Column[], rows: readonly SheetRow[], reader: CellReader): void {
  const given = givenFields(columns);
  const hasDriverSpeed = given.has('driverSpeed') || given.has(reader.fieldWith('motorSpeed')?.field ?? '');
  // Makers print a motor's power with the speed and the torque of its gearbox, as P1, n2 and M2.
  const isLikeMakers =
    ['power', 'drivenSpeed', 'drivenTorque'].every((name) => given.has(name)) &&
    reader.fieldWith('gearboxRatio') !== undefined;
  for (const column of columns.filter(givesField).filter(({ mapped }) => !mapped)) {
    const { field, heading } = column;
    if (field.field === 'serviceFactor') column.question ??= nameplateQuestion(column, columns, rows, reader);
    const atDriver = AT_DRIVER[field.field];
    if (atDriver === undefined) continue;
    const hasGearbox =
      atDriver === 'torque' && columns.some((other) => reader.caution.mentions(other.heading, 'gearbox'));
    const mayBeOutput =
      reader.caution.mentions(heading, 'output') || (isLikeMakers && !reader.caution.mentions(heading, 'chain-side'));
    if ((hasDriverSpeed && !hasGearbox) || !mayBeOutput) continue;
    column.question ??= say('list.column.whose-output', {
      ofChain: fieldName(field),
      ofGearmotor: reader.named(atDriver),
    });
  }
}

/** A format such as `0.0,` shows a thousandth of the stored number, and the heading's unit may be that of either. */
export function scaledFormatQuestion(
  { index, mapped, unit }: FieldColumn,
  rows: readonly SheetRow[],
): Message | undefined {
  for (const { number, cells, annotations } of mapped && unit ? [] : rows) {
    const scaled = annotations?.find(({ kind, column }) => kind === 'scaled' && column === index);
    if (scaled) return say('list.column.scaled', { row: number, stored: String(cells[index]), shown: scaled.text });
  }
  return undefined;
}

/** A "gear ratio", and an "output speed" beside the driver's, are usually the chain's. A gearmotor has them too. */
export function gearmotorNotes(columns: readonly Column[], reader: CellReader): Message[] {
  const gearbox = reader.fieldWith('gearboxRatio')?.field ?? 'gearbox';
  return columns.filter(givesField).flatMap((column) => {
    const [{ mapped, heading }, { field }] = [column, column.field];
    if (mapped) return [];
    if (field === 'ratio' && reader.caution.mentions(heading, 'gearbox'))
      return say('list.note.chain-ratio', { ...aboutColumn(column), field: gearbox });
    if (field === 'drivenSpeed' && reader.caution.mentions(heading, 'output'))
      return say('list.note.driven-speed', { ...aboutColumn(column), field: 'driverSpeed' });
    return [];
  });
}
