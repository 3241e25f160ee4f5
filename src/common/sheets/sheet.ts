import type { DecimalMark } from '../quantities/decimal-mark.js';

export type { DecimalMark };
export type Cell = string | number | boolean | null;

/** The words that a number format shows around a value, as the unit in `0.0 "kgf·m"`. */
export interface Label {
  readonly before: string;
  readonly after: string;
}

/** Stands for a formula that has no result in the file, or only the zero that its writer put in place of one. */
export const UNCALCULATED = '#UNCALCULATED!';

export interface SheetRow {
  /** The 1-based row, as the user's spreadsheet shows it. */
  readonly number: number;
  /** One cell for each heading, null where blank, then whatever the row holds beyond the header. */
  readonly cells: readonly Cell[];
  /** By the index of the cell. Only a workbook has them. */
  readonly labels?: Readonly<Record<number, Label>>;
}

export interface Sheet {
  readonly header: readonly string[];
  readonly headerRow: number;
  /** The index, as the user's spreadsheet has it, of the column that `header[0]` stands in. */
  readonly firstColumn: number;
  readonly rows: readonly SheetRow[];
  /** Undefined where the file does not show it, so that a value such as 1,450 is read as it is in a request. */
  readonly decimalMark?: DecimalMark;
  /** For a text file that is not Unicode, the sentences that point to the `encoding` option. */
  readonly encodingHint?: string;
  /** The texts above the header, and the name of the worksheet. */
  readonly titles: readonly string[];
  /** What was left out or assumed in reading, as sentences for the user. */
  readonly notes: readonly string[];
}

/** How much a row looks like the header that the caller expects. Zero or less for not at all. */
export type HeaderScore = (cells: readonly Cell[]) => number;

const MEGABYTE = 1024 * 1024;

export const SHEET_LIMITS = {
  bytes: 10 * MEGABYTE,
  /** The parts of a workbook that are read, once unpacked. */
  inflatedBytes: 50 * MEGABYTE,
  /** Rows under the header that hold something. */
  rows: 20_000,
  /** Rows of nothing but separators, between those of a text file. */
  blankRows: 20_000,
  columns: 256,
  worksheets: 200,
  /** Each with a header of its own, as a printed list has on every page. */
  tables: 1000,
  /** Rows times columns, since the two limits together would allow five million. */
  cells: 2_000_000,
  /** The most that Excel holds in a cell. */
  cellLength: 32_767,
} as const;

/** A spreadsheet's name for the column at a 0-based index: A, B, … Z, AA. */
export function columnLetter(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : columnLetter(Math.floor(index / 26) - 1) + letter;
}
