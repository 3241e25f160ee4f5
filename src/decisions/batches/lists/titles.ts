import { foldName } from '../../../common/quantities/names.js';
import { quote } from '../../../common/quantities/quote.js';
import type { Field } from '../../../rulebook/declarations.js';
import { HEADER_SEARCH_ROWS } from '../../../common/sheets/find-header.js';
import type { Page } from '../../../common/sheets/pages.js';
import type { SheetRow } from '../../../common/sheets/sheet.js';
import { givesField, samplesOf, type Column, type FieldColumn } from './column.js';
import { filledCells, placeOf, type ReadTable } from './table.js';
import { LABEL_FIELD, type Reader } from './cell-reader.js';
import { columnsWithoutUnit, setUnit } from './column-units.js';

interface Mention {
  readonly clause: string;
  readonly unit: string;
  readonly fields: readonly Field[];
  /** As in "over 5 hp", where it is the unit of that figure, and perhaps of nothing else. */
  readonly followsFigure: boolean;
}

const LONGEST_TITLE = 500;
const REMARKS_READ = 30;

/** A row of a title block, where a name and its value may stand in two cells. */
export function textOf(row: SheetRow): string {
  const cells = [...new Set(filledCells(row))].map((cell) =>
    String(cell)
      .trim()
      .replace(/[:：]$/, ''),
  );
  return cells.reduce((text, cell, at) => `${text}${at % 2 === 1 ? ':' : ';'} ${cell}`);
}

const clausesOf = (text: string): string[] =>
  text
    .slice(0, LONGEST_TITLE)
    .split(/[;；，、。\n]|,(?=\s)|\.(?=\s\p{Lu})|\band\b|\bund\b/u)
    .map((clause) => clause.trim());

function mentionsIn(texts: readonly string[], reader: Reader): Mention[] {
  return texts.flatMap(clausesOf).flatMap((clause) =>
    reader.words.unitsIn(clause).map(({ unit, fields }) => {
      const followsFigure = /\d\s*-?$/.test(clause.slice(0, Math.max(clause.indexOf(unit), 0)));
      return { clause, unit, fields, followsFigure };
    }),
  );
}

/** Whether a clause such as "all powers in hp" speaks of the column. */
function speaksOf({ clause }: Mention, { heading, field }: FieldColumn): boolean {
  const said = foldName(clause);
  return [heading, field.label].map(foldName).some((name) => name.length > 1 && said.includes(name));
}

function askUnit(column: FieldColumn, unit: string, because: string): void {
  if (column.question) return;
  column.question = `It has no unit, and ${because}. It may be in ${unit} or in ${column.field.unit}.`;
  column.likelyUnit = unit;
}

/**
 * Gives a column the unit that a title names for it, and returns notes that say so.
 * A unit that is named without its column, or with a figure, may be meant otherwise, and is asked about.
 */
export function takeTitleUnits(titles: readonly string[], open: readonly FieldColumn[], reader: Reader): string[] {
  const mentions = open.length > 0 ? mentionsIn(titles, reader) : [];
  return open.flatMap((column) => {
    const { field, letter, heading } = column;
    const fitting = mentions.filter(({ fields }) => fields.includes(field));
    const own = fitting.filter((mention) => speaksOf(mention, column));
    const counting = own.length > 0 ? own : fitting;
    const other = counting.find(({ unit }) => reader.symbolOf(unit, field) !== field.unit);
    const agreed = new Set(counting.map(({ unit }) => reader.symbolOf(unit, field))).size === 1;
    column.titled = agreed && own.some(({ followsFigure }) => !followsFigure);
    if (!other) return [];
    if (!column.titled) askUnit(column, other.unit, `the file says ${quote(other.clause)}`);
    else setUnit(column, other.unit);
    return column.titled
      ? [`Column ${letter}, ${quote(heading)}, was read in ${other.unit}, since the file says ${quote(other.clause)}.`]
      : [];
  });
}

/**
 * A column is never read by a unit that stands elsewhere: in an earlier table, another's title, a remark or a cover
 * sheet. But one that has no unit of its own is in doubt then.
 */
export function doubtUnits(tables: readonly ReadTable[], covers: readonly Page[], reader: Reader): void {
  const stated = tables.flatMap((table) =>
    table.columns.filter(givesField).flatMap(({ field, unit }) => {
      return unit && reader.symbolOf(unit, field) !== field.unit ? [{ table, field, unit }] : [];
    }),
  );
  const covering = covers.flatMap(({ rows }) => rows.slice(0, HEADER_SEARCH_ROWS).map(textOf));
  const elsewhere = mentionsIn([...new Set([...covering, ...tables.flatMap(({ texts = [] }) => texts)])], reader);
  for (const { columns, rows, texts, number } of tables) {
    const open = columnsWithoutUnit(columns, rows);
    const unused = open.length > 0 ? columns.filter(({ role }) => role === 'unused') : [];
    const remarks = unused.flatMap((one) => (one.answered ? [] : samplesOf(one, rows, reader, REMARKS_READ)));
    const mentions = texts
      ? [
          ...elsewhere,
          ...mentionsIn(
            remarks.filter((cell) => typeof cell === 'string'),
            reader,
          ),
        ]
      : [];
    for (const column of open) {
      const { field } = column;
      const earlier = stated.find((one) => one.field === field && one.table.number < number);
      if (earlier) askUnit(column, earlier.unit, `${placeOf(earlier.table)} is in ${earlier.unit}`);
      const isPlain = (one: Mention): boolean =>
        speaksOf(one, column) || one.clause === one.unit || !one.clause.includes(one.unit);
      const fitting = mentions.filter((one) => one.fields.includes(field) && !one.followsFigure && isPlain(one));
      const [first] = fitting;
      const namesDefault = fitting.some(({ unit }) => reader.symbolOf(unit, field) === field.unit);
      if (first && !namesDefault) askUnit(column, first.unit, `the file says ${quote(first.clause)}`);
    }
  }
}

/** The fields to which a clause such as "Load: heavy", "Heavy duty" or "oven at 220 °C" gives a value. */
function fieldsSetBy(clause: string, reader: Reader): Field[] {
  const [name = '', value] = clause.split(/[:：=]/).map((part) => part.trim());
  const heading = reader.heading(name);
  const named = value && heading.kind === 'field' && heading.field.type !== 'text' ? [heading.field] : [];
  const spoken = ['load', 'primeMover'].flatMap((field) => reader.field(field) ?? []);
  const set = [...named, ...spoken].filter(
    (field) => ![undefined, field.default].includes(reader.valueOf(value ?? name, field)),
  );
  const temperature = /\d\s*(?:[°º]\s*[CF]\b|℃|℉)/.test(clause) ? reader.field('temperature') : undefined;
  return temperature ? [...set, temperature] : set;
}

/** What a title says of the duties holds for rows that do not say so themselves. */
export function dutyInTitles(
  titles: readonly string[],
  columns: readonly Column[],
  reader: Reader,
): string | undefined {
  const given = new Set([LABEL_FIELD, ...columns.filter(givesField).map(({ field }) => field.field)]);
  for (const title of titles) {
    const lacking = clausesOf(title)
      .flatMap((clause) => fieldsSetBy(clause, reader))
      .find(({ field }) => !given.has(field));
    if (lacking) return `The file says ${quote(title)}, but no column gives ${lacking.field}. Give it a column.`;
  }
  return undefined;
}
