import { shorten } from '../../../common/quantities/quote.js';
import type { Code } from '../../../common/messages/english.js';
import { say } from '../../../common/messages/say.js';
import type { Message, MessageValues } from '../../../common/messages/message.js';
import type { Page } from '../../../common/sheets/pages.js';
import type { SheetRow, Cell } from '../../../common/sheets/sheet.js';
import type { Field } from '../../../rulebook/topics/fields.js';
import type { ResultId } from '../result-names.js';
import type { CellReader } from './cell-reader.js';
import type { Answer } from '../../../rulebook/records/mapping.js';

export interface Table {
  readonly page: Page;
  /** The rows between the previous table and this one. */
  readonly titles: readonly SheetRow[];
  /** All header rows: groups or units above the headings, the headings, and translations or units under them. */
  readonly header: readonly SheetRow[];
  readonly headings: SheetRow;
  readonly body: SheetRow[];
}

/** What is known about a column of a table. Each step of reading a list may add to it. */
export interface Column {
  /** Zero for column A. */
  readonly index: number;
  readonly letter: string;
  /** The rows of the header as one text. */
  heading: string;
  /** `result` marks a column that an earlier run added. */
  role: 'field' | 'unit' | 'unused' | 'result';
  /** Which of the result columns it is. */
  result?: ResultId;
  /** The field whose values or units the column holds. For an unused column, the field that it probably holds. */
  field?: Field;
  /** The unit of numbers that carry none, as the user typed it. */
  unit?: string;
  /** The unit to suggest with the question. */
  likelyUnit?: string;
  /** The column that gives each row's unit. */
  unitsFrom?: Column;
  unitFromTitle?: boolean;
  /** Whether cells are read together with the text of their number formats. */
  usesFormatLabels?: boolean;
  /** Whether the heading is vague, so that a clearer heading for the same field takes precedence. */
  weak?: boolean;
  /** Whether the user's mapping says what the column is. */
  mapped?: boolean;
  /** Why it is not used, if that is not the mapping. */
  unusedBecause?: Code;
  /** In a list with a gearbox: the shaft that the heading names, if it names one. */
  shaft?: 'motor' | 'sprocket';
  /** For an unused column that is not ignored: the answer for each remark in it. */
  remarkAnswer?: Answer;
  /** A question that the user must answer before any row is judged. */
  question?: Message;
}

const MAX_SAMPLES = 200;

/** The first distinct values of a column, without blanks. */
export function sampleValues(column: Column, rows: readonly SheetRow[], reader: CellReader, max = MAX_SAMPLES): Cell[] {
  const seen = new Set<Cell>();
  const samples: Cell[] = [];
  for (const { cells } of rows) {
    const cell = cells[column.index] ?? null;
    if (seen.has(cell)) continue;
    seen.add(cell);
    if (!reader.isBlank(cell) && samples.push(cell) === max) break;
  }
  return samples;
}

export type FieldColumn = Column & { field: Field };

export const givesField = (column: Column): column is FieldColumn =>
  column.role === 'field' && column.field !== undefined;

export const givenFields = (columns: readonly Column[]): Set<string> =>
  new Set(columns.filter(givesField).map(({ field }) => field.field));

export interface DutyRow extends SheetRow {
  readonly isStruck?: boolean;
  /** The raised marks that were taken off its numbers. */
  readonly footnotes?: readonly { readonly column: number; readonly mark: string }[];
  /** The rows under it that have no name and no duty of their own. */
  continuation?: SheetRow[];
}

export interface MissingFields {
  /** Names the fields. */
  readonly place: Message;
  readonly question: Message;
}

/** A table whose columns and rows have been interpreted. */
export interface ParsedTable extends Table {
  /** Counts the tables of the file from 1. */
  readonly number: number;
  readonly columns: readonly Column[];
  /** The rows that are duties. */
  readonly rows: readonly DutyRow[];
  /** Its own titles, and the title block above it. */
  readonly titleRows: readonly SheetRow[];
  /** The notes and the titles of groups among its rows. */
  readonly lines: readonly SheetRow[];
  /** The required fields that have no column. */
  readonly missing: readonly MissingFields[];
  /** The table's titles and notes. Undefined if the mapping ignores them. */
  readonly surroundingTexts?: readonly string[];
  readonly notes: readonly Message[];
}

/** The values by which a message names a column. */
export const aboutColumn = ({ letter, heading }: Pick<Column, 'letter' | 'heading'>): MessageValues => ({
  column: letter,
  heading: shorten(heading),
});

/** Names a table in a message, for a file that has several. */
export function describeTable({ number, page, headings }: ParsedTable, startsSentence = false): Message {
  const values = { table: number, row: headings.number, startsSentence };
  return page.name === undefined
    ? say('list.place.table', values)
    : say('list.place.table-on-sheet', { ...values, sheet: shorten(page.name) });
}
