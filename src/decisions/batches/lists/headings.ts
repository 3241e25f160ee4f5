import { shorten } from '../../../common/quantities/quote.js';
import { say } from '../../../common/messages/say.js';
import { fieldName, phrase, type Message } from '../../../common/messages/message.js';
import { foldName } from '../../../common/quantities/names.js';
import type { Field } from '../../../rulebook/topics/fields.js';
import { isNumeric } from '../../../rulebook/facts/fact.js';
import { filledCells, type SheetRow } from '../../../common/sheets/sheet.js';
import type { HeadingReading } from '../../../rulebook/words/list-words.js';
import type { Table } from './table.js';
import { REFERENCE_FIELD, type CellReader } from './cell-reader.js';

/** A column's text in one row of the header. */
interface HeaderCell {
  readonly text: string;
  readonly row: SheetRow;
}

export interface Heading {
  /** The column's header cells, combined into one text. */
  readonly text: string;
  readonly reading: HeadingReading<Field>;
  /** Set if the field is clear but its unit is not. */
  readonly question?: Message;
}

type FieldReading = Extract<HeadingReading<Field>, { kind: 'field' }>;

/** Unit symbols are no longer than this, and few headings are this short. */
const MAX_SYMBOL_LENGTH = 6;

const joinTexts = (parts: readonly HeaderCell[]): string => parts.map(({ text }) => text).join(' ');
const withoutBrackets = (unit: string): string => unit.replace(/^[\s([（【]+|[\s)\]）】]+$/g, '');
const bracketed = (text: string): string | undefined => /[([（【]([^([（【]*)[)\]）】]\s*$/.exec(text.slice(-60))?.[1];

const ambiguousHeading = (text: string, reason: Message, fields: readonly Field[] = []): Heading => ({
  text,
  reading: { kind: 'ambiguous', fields, reason },
});

function headerCellsOver(index: number, { header }: Table, reader: CellReader): HeaderCell[] {
  const parts = header.map((row) => {
    const [cell, { before = '', after = '' } = {}] = [row.cells[index] ?? '', row.labels?.[index]];
    return { row, text: `${before} ${cell} ${after}`.trim() };
  });
  return parts.filter(
    ({ text }, at) =>
      text !== '' &&
      parts.findIndex((part) => part.text === text) === at &&
      (header.length === 1 || !reader.isBlank(withoutBrackets(text))),
  );
}

/** CSV keeps a merged heading only in its first column, so a heading to the left may cover this column too. */
function groupToTheLeft(index: number, { header }: Table, first: HeaderCell): HeaderCell | undefined {
  const row = header[header.indexOf(first.row) - 1];
  for (let at = index - 1; row && at >= 0 && (first.row.cells[at] ?? null) !== null; at--) {
    const text = row.cells[at];
    if (typeof text === 'string') return { text: text.trim(), row };
  }
  return undefined;
}

function isRowOfUnits(row: SheetRow, isBelow: boolean, reader: CellReader): boolean {
  const cells = filledCells(row);
  if (cells.some((cell) => reader.isUnit(cell))) return true;
  return isBelow && cells.map(String).every((text) => !/\p{Lo}/u.test(text) && text.length <= MAX_SYMBOL_LENGTH);
}

/** "Conveyor" over "Torque" is the torque at the other end of the drive. */
function meansOtherShaft(group: string, named: HeaderCell, { field }: Field, reader: CellReader): boolean {
  const quantity = field.replace(/^driver/, '');
  const counterpart = reader.field(`driven${quantity.charAt(0).toUpperCase()}${quantity.slice(1)}`);
  if (!counterpart || foldName(named.text).startsWith('driver')) return false;
  const speed = reader.heading(`${group} speed`);
  if (speed.kind === 'field') return speed.field.field !== 'driverSpeed';
  return reader.words.fieldsOfValue(group).some((match) => match.field === 'machine');
}

/** Whether a header cell that names no field can be ignored, as a group heading or a translation can. */
function isHarmless(part: HeaderCell, named: HeaderCell, field: Field, reader: CellReader): boolean {
  if (!isNumeric(field)) return true;
  const isBelow = part.row.number > named.row.number;
  const unit = bracketed(part.text);
  if (unit !== undefined && reader.symbolOf(unit, field) === undefined && !reader.isBlank(unit)) return false;
  if (isRowOfUnits(part.row, isBelow, reader) || meansOtherShaft(part.text, named, field, reader)) return false;
  if (!isBelow) return true;
  const { cells } = named.row;
  const translated = cells.filter((cell, at) => cell !== null && (part.row.cells[at] ?? cell) !== cell).length;
  return translated >= (2 / 3) * filledCells(named.row).length && new Set(cells).size > cells.length / 2;
}

/** Adds the unit from whichever header cell states it. */
function withUnit(text: string, reading: FieldReading, parts: readonly HeaderCell[], reader: CellReader): Heading {
  const { field } = reading;
  const stated = parts.flatMap((part) => {
    const direct = reader.heading(part.text);
    const names = direct.kind === 'field' && direct.field === field;
    if (reader.isUnit(part.text) && part.text !== text && !(names && !direct.unit)) return [withoutBrackets(part.text)];
    if (names) return direct.unit ?? [];
    const units = [bracketed(part.text) ?? '', ...reader.words.unitsIn(part.text).map(({ unit }) => unit)];
    return units.filter((unit) => field.unit && unit.trim() !== '' && reader.symbolOf(unit, field) !== undefined);
  });
  const [unit, ...others] = [...(reading.unit ? [reading.unit] : []), ...stated];
  if (unit === undefined) return { text, reading };
  const conflicting = others.find(
    (other) => other !== unit && reader.symbolOf(other, field) !== reader.symbolOf(unit, field),
  );
  if (conflicting) {
    const question = say('list.heading.two-units', { unit: shorten(unit), other: shorten(conflicting) });
    return { text: joinTexts(parts), reading, question };
  }
  if (!isNumeric(field))
    return ambiguousHeading(
      joinTexts(parts),
      say('list.heading.needless-unit', { label: phrase(field.label), unit: shorten(unit) }),
    );
  return { text: reading.unit ? text : `${text} (${unit})`, reading: { ...reading, unit } };
}

/** If no header cell names a field, the most cautious reading of the whole heading or of one cell counts. */
function headingWithoutField(parts: readonly HeaderCell[], reader: CellReader): Heading {
  const text = joinTexts(parts);
  const readings = [text, ...parts.map((part) => part.text).reverse()].map((each) => reader.heading(each));
  const unit = parts.find((part) => reader.isUnit(part.text))?.text;
  if (unit !== undefined) {
    const reason = say('list.heading.unit-alone', { unit: shorten(withoutBrackets(unit)) });
    return ambiguousHeading(text, reason, reader.words.fieldsOfUnit(unit));
  }
  const direct = readings.slice(0, 2).find(({ kind }) => kind === 'unit' || kind === 'foreign');
  return { text, reading: direct ?? readings.find(({ kind }) => kind === 'ambiguous') ?? { kind: 'unknown' } };
}

function readHeaderCells(parts: readonly HeaderCell[], reader: CellReader): Heading {
  const names = parts.filter(({ text }) => !reader.isUnit(text));
  const known = names.flatMap((part) => {
    const reading = reader.heading(part.text);
    return reading.kind === 'field' ? [{ part, reading }] : [];
  });
  for (const text of [joinTexts(names), joinTexts(parts)]) {
    const reading = reader.heading(text);
    if (reading.kind !== 'field') continue;
    const alone = known.find((entry) => entry.reading.field === reading.field && !entry.reading.weak);
    const saysEverything = alone !== undefined && (reading.unit === undefined || reading.unit === alone.reading.unit);
    if (saysEverything) return withUnit(alone.part.text, alone.reading, parts, reader);
    return withUnit(text, reading, parts, reader);
  }
  const dutyFields = known.filter(({ reading }) => reading.field.field !== REFERENCE_FIELD);
  const best = dutyFields.find(({ reading }) => !reading.weak) ?? dutyFields[0] ?? known[0];
  const lowest = reader.heading(names.at(-1)?.text);
  if (!best || (lowest.kind === 'foreign' && names.length > 1 && !isNumeric(best.reading.field))) {
    return headingWithoutField(parts, reader);
  }
  const { field } = best.reading;
  if (field.field === REFERENCE_FIELD && lowest.kind === 'ambiguous') return headingWithoutField(parts, reader);
  const conflicting = dutyFields.find(({ reading }) => reading.field !== field)?.part;
  const unexplained = names.find(
    (part) => !known.some((entry) => entry.part === part) && !isHarmless(part, best.part, field, reader),
  );
  const obstacle = conflicting ?? unexplained;
  if (!obstacle) return withUnit(best.part.text, best.reading, parts, reader);
  const reason = say('list.heading.unclear-part', {
    text: shorten(best.part.text),
    field: fieldName(field),
    other: shorten(obstacle.text),
    row: obstacle.row.number,
  });
  return ambiguousHeading(joinTexts(parts), reason, [field]);
}

export function readColumnHeading(index: number, table: Table, reader: CellReader): Heading {
  const parts = headerCellsOver(index, table, reader);
  const [first] = parts;
  if (!first) return { text: '', reading: { kind: 'unknown' } };
  const direct =
    parts.length === 1 ? { text: first.text, reading: reader.heading(first.text) } : readHeaderCells(parts, reader);
  const group = groupToTheLeft(index, table, first);
  if (!group || reader.words.fieldsOfUnit(group.text).length > 0) return direct;
  const readsAsOne = reader.heading(`${group.text} ${first.text}`).kind === 'field';
  const grouped = readsAsOne ? readHeaderCells([group, ...parts], reader) : direct;
  const [alone, together] = [direct.reading, grouped.reading];
  if (together.kind !== 'field' || together.field.field === REFERENCE_FIELD) return direct;
  if (alone.kind === 'field' && alone.field === together.field && alone.unit === together.unit) return direct;
  if (alone.kind !== 'field' || (alone.weak && alone.field !== together.field)) return grouped;
  const reason = say('list.heading.unclear-group', { text: shorten(group.text) });
  return ambiguousHeading(direct.text, reason, [together.field, alone.field]);
}
