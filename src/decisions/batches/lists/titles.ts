import { shorten } from '../../../common/quantities/quote.js';
import type { Code } from '../../../common/messages/english.js';
import { say } from '../../../common/messages/say.js';
import type { Message, MessageValues } from '../../../common/messages/message.js';
import { foldName } from '../../../common/quantities/names.js';
import type { Field } from '../../../rulebook/topics/fields.js';
import { HEADER_SEARCH_ROWS, type Page } from '../../../common/sheets/pages.js';
import { filledCells, type SheetRow } from '../../../common/sheets/sheet.js';
import { aboutColumn, givesField, sampleValues, describeTable } from './table.js';
import type { FieldColumn, ParsedTable } from './table.js';
import type { CellReader } from './cell-reader.js';
import { columnsWithoutUnit, setUnit } from './column-units.js';

interface UnitMention {
  readonly clause: string;
  readonly unit: string;
  readonly fields: readonly Field[];
  /** True for "over 5 hp", where the unit may apply to that number alone. */
  readonly followsNumber: boolean;
}

const MAX_TITLE_LENGTH = 500;
const MAX_REMARKS = 30;

/** A row as one text. In a title block, a name and its value are often in adjacent cells. */
export function rowText(row: SheetRow): string {
  const texts = [...new Set(filledCells(row))].map((cell) => String(cell).trim());
  const cells = texts.map((text) => text.replace(/[:：]$/, ''));
  return cells.reduce((text, cell, at) => `${text}${at % 2 === 1 ? ':' : ';'} ${cell}`);
}

const coverTextsOf = (covers: readonly Page[]): string[] =>
  covers.flatMap(({ rows }) => rows.slice(0, HEADER_SEARCH_ROWS).map(rowText));

const clausesOf = (text: string): string[] =>
  text
    .slice(0, MAX_TITLE_LENGTH)
    .split(/[;；，、。\n]|,(?=\s)|\.(?=\s\p{Lu})|\band\b|\bund\b/u)
    .map((clause) => clause.trim());

function mentionsIn(surroundingTexts: readonly string[], reader: CellReader): UnitMention[] {
  return surroundingTexts.flatMap(clausesOf).flatMap((clause) =>
    reader.words.unitsIn(clause).map(({ unit, fields }) => {
      const followsNumber = /\d\s*-?$/.test(clause.slice(0, Math.max(clause.indexOf(unit), 0)));
      return { clause, unit, fields, followsNumber };
    }),
  );
}

/** Whether a clause such as "all powers in hp" names the column. */
function mentionsColumn({ clause }: UnitMention, { heading, field }: FieldColumn): boolean {
  const folded = foldName(clause);
  return [heading, field.label].map(foldName).some((name) => name.length > 1 && folded.includes(name));
}

function askUnit(column: FieldColumn, unit: string, code: Code, values: MessageValues): void {
  if (column.question) return;
  column.question = say(code, { ...values, unit, defaultUnit: column.field.unit ?? '' });
  column.likelyUnit = unit;
}

/**
 * Gives each column the unit that a title names for it, and returns notes that say so. If the title does not name the
 * column, or the unit follows a number, the column gets a question instead.
 */
export function applyTitleUnits(
  titles: readonly string[],
  unitless: readonly FieldColumn[],
  reader: CellReader,
): Message[] {
  const mentions = unitless.length > 0 ? mentionsIn(titles, reader) : [];
  return unitless.flatMap((column) => {
    const { field } = column;
    // The heading is named without the unit that it is about to get.
    const named = aboutColumn(column);
    const fitting = mentions.filter(({ fields }) => fields.includes(field));
    const specific = fitting.filter((mention) => mentionsColumn(mention, column));
    const relevant = specific.length > 0 ? specific : fitting;
    const other = relevant.find(({ unit }) => reader.symbolOf(unit, field) !== field.unit);
    const agreed = new Set(relevant.map(({ unit }) => reader.symbolOf(unit, field))).size === 1;
    column.unitFromTitle = agreed && specific.some(({ followsNumber }) => !followsNumber);
    if (!other) return [];
    if (!column.unitFromTitle) askUnit(column, other.unit, 'list.column.unit-in-text', { text: shorten(other.clause) });
    else setUnit(column, other.unit);
    return column.unitFromTitle
      ? [say('list.note.unit-from-title', { ...named, unit: other.unit, text: shorten(other.clause) })]
      : [];
  });
}

/**
 * A unit named in an earlier table, another table's title, a remark or a cover sheet is never applied to a column. But
 * a column with no unit of its own then gets a question.
 */
export function askAboutUnitsNamedElsewhere(
  tables: readonly ParsedTable[],
  covers: readonly Page[],
  reader: CellReader,
): void {
  const stated = tables.flatMap((table) =>
    table.columns.filter(givesField).flatMap(({ field, unit }) => {
      return unit && reader.symbolOf(unit, field) !== field.unit ? [{ table, field, unit }] : [];
    }),
  );
  const tableTexts = tables.flatMap(({ surroundingTexts = [] }) => surroundingTexts);
  const elsewhere = mentionsIn([...new Set([...coverTextsOf(covers), ...tableTexts])], reader);
  for (const { columns, rows, surroundingTexts, number } of tables) {
    const unitless = columnsWithoutUnit(columns, rows);
    const unused = unitless.length > 0 ? columns.filter(({ role }) => role === 'unused') : [];
    const remarks = unused.flatMap((column) => (column.mapped ? [] : sampleValues(column, rows, reader, MAX_REMARKS)));
    const remarkTexts = remarks.filter((cell) => typeof cell === 'string');
    const mentions = surroundingTexts ? [...elsewhere, ...mentionsIn(remarkTexts, reader)] : [];
    for (const column of unitless) {
      const { field } = column;
      const earlier = stated.find((entry) => entry.field === field && entry.table.number < number);
      if (earlier) askUnit(column, earlier.unit, 'list.column.unit-in-table', { table: describeTable(earlier.table) });
      const mayApply = (mention: UnitMention): boolean =>
        mentionsColumn(mention, column) || mention.clause === mention.unit || !mention.clause.includes(mention.unit);
      const fitting = mentions.filter(
        (mention) => mention.fields.includes(field) && !mention.followsNumber && mayApply(mention),
      );
      const [first] = fitting;
      const namesDefault = fitting.some(({ unit }) => reader.symbolOf(unit, field) === field.unit);
      if (first && !namesDefault)
        askUnit(column, first.unit, 'list.column.unit-in-text', { text: shorten(first.clause) });
    }
  }
}

/** Each unit that the text around a table names, by its symbol, for each field that it fits. */
export function namedUnits(
  { page, surroundingTexts = [] }: ParsedTable,
  covers: readonly Page[],
  reader: CellReader,
): { field: string; unit: string }[] {
  const mentions = mentionsIn([page.name ?? '', ...surroundingTexts, ...coverTextsOf(covers)], reader);
  const named = mentions
    .filter(({ followsNumber }) => !followsNumber)
    .flatMap(({ unit, fields }) =>
      fields.map((field) => ({ field: field.field, unit: reader.symbolOf(unit, field) ?? unit })),
    );
  return [...new Map(named.map((each) => [`${each.field} ${each.unit}`, each])).values()];
}
