import type { Field } from '../../../rulebook/declarations.js';
import type { Cell, SheetRow } from '../../../common/sheets/sheet.js';
import type { Reader } from './cell-reader.js';

/** A column of a table, as far as it is understood. Each step of reading may settle more of it. */
export interface Column {
  /** From column A. */
  readonly index: number;
  readonly letter: string;
  /** The rows of the header as one text. */
  heading: string;
  /** `result` is a column of an earlier run. */
  role: 'field' | 'unit' | 'unused' | 'result';
  /** What it gives, or gives the unit of. For an unused column, what it is likely to be. */
  field?: Field;
  /** The unit of its bare numbers, as typed. */
  unit?: string;
  /** The unit that its question is about. */
  likelyUnit?: string;
  /** The column that gives each row's unit. */
  unitsFrom?: Column;
  /** A title has named its unit. */
  titled?: boolean;
  /** Its cells are read with the words of their number formats. */
  labelled?: boolean;
  /** Its heading would give way to a plainer one for the same field. */
  weak?: boolean;
  /** The user has said what it is. */
  answered?: boolean;
  /** What stops the file, as a sentence. */
  question?: string;
}

const MOST_SAMPLES = 200;

/** The first different values of a column that are not blank. */
export function samplesOf({ index }: Column, rows: readonly SheetRow[], reader: Reader, most = MOST_SAMPLES): Cell[] {
  const seen = new Set<Cell>();
  const samples: Cell[] = [];
  for (const { cells } of rows) {
    const cell = cells[index] ?? null;
    if (seen.has(cell)) continue;
    seen.add(cell);
    if (!reader.isBlank(cell) && samples.push(cell) === most) break;
  }
  return samples;
}

export type FieldColumn = Column & { field: Field };

export const givesField = (column: Column): column is FieldColumn =>
  column.role === 'field' && column.field !== undefined;
