import type { Field } from '../../../rulebook/declarations.js';
import type { Cell, SheetRow } from '../../../common/sheets/sheet.js';
import type { CellReader } from './cell-reader.js';

/** What is known about a column of a table. Each step of reading a list may add to it. */
export interface Column {
  /** Zero for column A. */
  readonly index: number;
  readonly letter: string;
  /** The rows of the header as one text. */
  heading: string;
  /** `result` marks a column that an earlier run added. */
  role: 'field' | 'unit' | 'unused' | 'result';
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
  /** A question that the user must answer before any row is judged. */
  question?: string;
}

const MAX_SAMPLES = 200;

/** The first distinct values of a column, without blanks. */
export function sampleValues(
  { index }: Column,
  rows: readonly SheetRow[],
  reader: CellReader,
  limit = MAX_SAMPLES,
): Cell[] {
  const seen = new Set<Cell>();
  const samples: Cell[] = [];
  for (const { cells } of rows) {
    const cell = cells[index] ?? null;
    if (seen.has(cell)) continue;
    seen.add(cell);
    if (!reader.isBlank(cell) && samples.push(cell) === limit) break;
  }
  return samples;
}

export type FieldColumn = Column & { field: Field };

export const givesField = (column: Column): column is FieldColumn =>
  column.role === 'field' && column.field !== undefined;

export const givenFields = (columns: readonly Column[]): Set<string> =>
  new Set(columns.filter(givesField).map(({ field }) => field.field));
