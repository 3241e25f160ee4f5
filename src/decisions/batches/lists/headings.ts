import { foldName } from '../../../common/quantities/names.js';
import { quote } from '../../../common/quantities/quote.js';
import type { Field } from '../../../rulebook/declarations.js';
import { isNumeric } from '../../../rulebook/facts/declaration.js';
import type { SheetRow } from '../../../common/sheets/sheet.js';
import type { HeadingReading } from '../../../rulebook/words/list-words.js';
import { filledCells, type Table } from './table.js';
import { LABEL_FIELD, type Reader } from './cell-reader.js';

/** What stands over a column in one row of the header. */
interface Part {
  readonly text: string;
  readonly row: SheetRow;
}

export interface Heading {
  /** One text that says it all. */
  readonly text: string;
  readonly reading: HeadingReading<Field>;
  /** Where the field is clear, and its unit is not. */
  readonly question?: string;
}

type FieldReading = Extract<HeadingReading<Field>, { kind: 'field' }>;

/** No unit is spelt longer, and few headings are shorter. */
const LONGEST_SYMBOL = 6;

const joined = (parts: readonly Part[]): string => parts.map(({ text }) => text).join(' ');
const bare = (unit: string): string => unit.replace(/^[\s([（【]+|[\s)\]）】]+$/g, '');
const bracketed = (text: string): string | undefined => /[([（【]([^([（【]*)[)\]）】]\s*$/.exec(text.slice(-60))?.[1];

const doubt = (text: string, reason: string, fields: readonly Field[] = []): Heading => ({
  text,
  reading: { kind: 'ambiguous', fields, reason },
});

function partsOver(index: number, { header }: Table, reader: Reader): Part[] {
  const parts = header.map((row) => {
    const [cell, { before = '', after = '' } = {}] = [row.cells[index] ?? '', row.labels?.[index]];
    return { row, text: `${before} ${cell} ${after}`.trim() };
  });
  return parts.filter(
    ({ text }, at) =>
      text !== '' &&
      parts.findIndex((part) => part.text === text) === at &&
      (header.length === 1 || !reader.isBlank(bare(text))),
  );
}

/** A text file keeps a merged heading in its first column alone, so one to the left may stand over this column too. */
function groupToTheLeft(index: number, { header }: Table, first: Part): Part | undefined {
  const row = header[header.indexOf(first.row) - 1];
  for (let at = index - 1; row && at >= 0 && (first.row.cells[at] ?? null) !== null; at--) {
    const text = row.cells[at];
    if (typeof text === 'string') return { text: text.trim(), row };
  }
  return undefined;
}

function isRowOfUnits(row: SheetRow, isBelow: boolean, reader: Reader): boolean {
  const cells = filledCells(row);
  if (cells.some((cell) => reader.isUnit(cell))) return true;
  return isBelow && cells.every((cell) => /^[^\p{Lo}]*$/u.test(String(cell)) && String(cell).length <= LONGEST_SYMBOL);
}

/** "Conveyor" over "Torque" is the torque at the other end of the drive. */
function meansOtherShaft(group: string, named: Part, { field }: Field, reader: Reader): boolean {
  const quantity = field.replace(/^driver/, '');
  const counterpart = reader.field(`driven${quantity.charAt(0).toUpperCase()}${quantity.slice(1)}`);
  if (!counterpart || foldName(named.text).startsWith('driver')) return false;
  const speed = reader.heading(`${group} speed`);
  if (speed.kind === 'field') return speed.field.field !== 'driverSpeed';
  return reader.words.fieldsOfValue(group).some((one) => one.field === 'machine');
}

/** Whether a part that names no field may be passed over, as a group or a translation may. */
function isHarmless(part: Part, named: Part, field: Field, reader: Reader): boolean {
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

/** Gathers the unit from wherever it stands over the column. */
function withUnit(text: string, reading: FieldReading, parts: readonly Part[], reader: Reader): Heading {
  const { field } = reading;
  const stated = parts.flatMap((part) => {
    const own = reader.heading(part.text);
    const names = own.kind === 'field' && own.field === field;
    if (reader.isUnit(part.text) && part.text !== text && !(names && !own.unit)) return [bare(part.text)];
    if (names) return own.unit ?? [];
    const units = [bracketed(part.text) ?? '', ...reader.words.unitsIn(part.text).map(({ unit }) => unit)];
    return units.filter((unit) => field.unit && unit.trim() !== '' && reader.symbolOf(unit, field) !== undefined);
  });
  const [unit, ...others] = [...(reading.unit ? [reading.unit] : []), ...stated];
  if (unit === undefined) return { text, reading };
  const rival = others.find(
    (other) => other !== unit && reader.symbolOf(other, field) !== reader.symbolOf(unit, field),
  );
  if (rival)
    return { text: joined(parts), reading, question: `The header gives it both ${quote(unit)} and ${quote(rival)}.` };
  if (!isNumeric(field)) return doubt(joined(parts), `${field.label} has no unit, but ${quote(unit)} stands over it.`);
  return { text: reading.unit ? text : `${text} (${unit})`, reading: { ...reading, unit } };
}

/** Where no field is named, the most doubtful reading of the whole or of a part counts. */
function unsettled(parts: readonly Part[], reader: Reader): Heading {
  const text = joined(parts);
  const readings = [text, ...parts.map((part) => part.text).reverse()].map((one) => reader.heading(one));
  const unit = parts.find((part) => reader.isUnit(part.text))?.text;
  if (unit !== undefined) {
    return doubt(
      text,
      `It is in ${quote(bare(unit))}, but its heading names no field.`,
      reader.words.fieldsOfUnit(unit),
    );
  }
  const own = readings.slice(0, 2).find(({ kind }) => kind === 'unit' || kind === 'foreign');
  return { text, reading: own ?? readings.find(({ kind }) => kind === 'ambiguous') ?? { kind: 'unknown' } };
}

function readParts(parts: readonly Part[], reader: Reader): Heading {
  const names = parts.filter(({ text }) => !reader.isUnit(text));
  const known = names.flatMap((part) => {
    const reading = reader.heading(part.text);
    return reading.kind === 'field' ? [{ part, reading }] : [];
  });
  for (const text of [joined(names), joined(parts)]) {
    const reading = reader.heading(text);
    if (reading.kind !== 'field') continue;
    const alone = known.find((one) => one.reading.field === reading.field && !one.reading.weak);
    const isAll = alone !== undefined && (reading.unit === undefined || reading.unit === alone.reading.unit);
    return isAll ? withUnit(alone.part.text, alone.reading, parts, reader) : withUnit(text, reading, parts, reader);
  }
  const telling = known.filter(({ reading }) => reading.field.field !== LABEL_FIELD);
  const best = telling.find(({ reading }) => !reading.weak) ?? telling[0] ?? known[0];
  const lowest = reader.heading(names.at(-1)?.text);
  if (!best || (lowest.kind === 'foreign' && names.length > 1 && !isNumeric(best.reading.field))) {
    return unsettled(parts, reader);
  }
  const { field } = best.reading;
  if (field.field === LABEL_FIELD && lowest.kind === 'ambiguous') return unsettled(parts, reader);
  const rival = telling.find(({ reading }) => reading.field !== field)?.part;
  const strange = names.find(
    (part) => !known.some((one) => one.part === part) && !isHarmless(part, best.part, field, reader),
  );
  const odd = rival ?? strange;
  if (!odd) return withUnit(best.part.text, best.reading, parts, reader);
  const reason = `${quote(best.part.text)} is ${field.field}, but it is not clear what ${quote(odd.text)} in row ${odd.row.number} makes of that.`;
  return doubt(joined(parts), reason, [field]);
}

/** Reads all the rows of the header over one column. */
export function headingOver(index: number, table: Table, reader: Reader): Heading {
  const parts = partsOver(index, table, reader);
  const [first] = parts;
  if (!first) return { text: '', reading: { kind: 'unknown' } };
  const own = parts.length === 1 ? { text: first.text, reading: reader.heading(first.text) } : readParts(parts, reader);
  const group = groupToTheLeft(index, table, first);
  if (!group || reader.words.fieldsOfUnit(group.text).length > 0) return own;
  const joinsUp = reader.heading(`${group.text} ${first.text}`).kind === 'field';
  const grouped = joinsUp ? readParts([group, ...parts], reader) : own;
  const [alone, together] = [own.reading, grouped.reading];
  if (together.kind !== 'field' || together.field.field === LABEL_FIELD) return own;
  if (alone.kind === 'field' && alone.field === together.field && alone.unit === together.unit) return own;
  if (alone.kind !== 'field' || (alone.weak && alone.field !== together.field)) return grouped;
  return doubt(own.text, `It is not clear whether ${quote(group.text)} stands over it.`, [together.field, alone.field]);
}
