import { say } from '../messages/say.js';
import type { Message, Notes } from '../messages/message.js';
import type { DecimalMark } from '../quantities/decimal-mark.js';
import { Refusal } from '../refusal.js';

export type Cell = string | number | boolean | null;
export type Rows = readonly (readonly Cell[])[];

/** The text that a number format shows around a value, such as the unit in `0.0 "kgf·m"`. */
export interface FormatLabel {
  readonly before: string;
  readonly after: string;
}

/** The value of a formula cell that has no stored result, or only a placeholder zero. */
export const UNCALCULATED = '#UNCALCULATED!';

/** What a workbook shows at a cell besides its value. */
export interface Annotation {
  readonly column: number;
  /**
   * `struck-part` has been taken out of the value, while a `struck-cell` keeps its value. A `scaled` cell has its stored
   * value, and the text is the smaller number that its format shows.
   */
  readonly kind: 'comment' | 'struck-part' | 'struck-cell' | 'scaled';
  readonly text: string;
}

export interface SheetRow {
  /** The 1-based row, as the user's spreadsheet shows it. */
  readonly number: number;
  /** One cell for each heading, null where blank, then whatever the row holds beyond the header. */
  readonly cells: readonly Cell[];
  /** Number-format labels, by the index of the cell. Only a workbook has them. */
  readonly labels?: Readonly<Record<number, FormatLabel>>;
  readonly annotations?: readonly Annotation[];
}

/** One worksheet of a workbook, as it is stored. */
export interface WorkbookSheet {
  readonly name: string;
  readonly hidden: boolean;
  readonly rows: readonly SheetRow[];
}

/** Its notes say what was left out or assumed in reading. */
export interface Sheet extends Notes {
  readonly header: readonly string[];
  readonly headerRow: number;
  /** The index in the file of the column that holds `header[0]`. Zero for column A. */
  readonly firstColumn: number;
  readonly rows: readonly SheetRow[];
  /** Undefined if the file does not show it. A value such as 1,450 is then read as in a request. */
  readonly decimalMark?: DecimalMark;
  /** For a text file that is not Unicode, the sentences that point to the `encoding` option. */
  readonly encodingHint?: Message;
  /** The texts above the header, and the name of the worksheet. */
  readonly titles: readonly string[];
}

/** Scores how much a row looks like the header that the caller expects. Zero or less means not at all. */
export type HeaderScore = (cells: readonly Cell[]) => number;

const MEGABYTE = 1024 * 1024;

export const SHEET_LIMITS = {
  bytes: 10 * MEGABYTE,
  /** The parts of a workbook that are read, once unpacked. */
  inflatedBytes: 50 * MEGABYTE,
  rows: 20_000,
  /** Rows of a text file that hold only separators, not counting those at its end. */
  blankRows: 20_000,
  columns: 256,
  /** A rulebook's workbook has a sheet for each rating table. */
  worksheets: 1500,
  /** In all the sheets of a rulebook's workbook together. */
  workbookRows: 100_000,
  /** A printed list repeats its header on every page, and each repeat starts a table. */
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

export const filledCells = ({ cells }: SheetRow): Cell[] => cells.filter((cell) => cell !== null);
export const firstFilled = ({ cells }: SheetRow): number => cells.findIndex((cell) => cell !== null);

/** Each limit with its message, and the figure that the message gives. */
const LIMITS = {
  bytes: ['file.too-large', SHEET_LIMITS.bytes / MEGABYTE],
  inflatedBytes: ['file.too-large-unpacked', SHEET_LIMITS.inflatedBytes / MEGABYTE],
  formats: ['file.too-many-styles', SHEET_LIMITS.bytes / MEGABYTE],
  rows: ['file.too-many-rows', SHEET_LIMITS.rows],
  worksheets: ['file.too-many-sheets', SHEET_LIMITS.worksheets],
  tables: ['file.too-many-tables', SHEET_LIMITS.tables],
  blankRows: ['file.too-many-blank-rows', SHEET_LIMITS.blankRows],
  cells: ['file.too-many-cells', SHEET_LIMITS.cells],
} as const;

export function limitExceeded(name: keyof typeof LIMITS, limit: number = LIMITS[name][1]): Refusal {
  return new Refusal('too-large', say(LIMITS[name][0], { limit }));
}

export function tooWide(row: number): Refusal {
  const limit = SHEET_LIMITS.columns;
  return new Refusal('too-large', say('file.too-many-columns', { row, column: columnLetter(limit - 1), limit }));
}

/** `cell` is its address, where that is known. */
export function tooLong(cell?: string): Refusal {
  const limit = SHEET_LIMITS.cellLength;
  return new Refusal(
    'too-large',
    cell ? say('file.cell-too-long', { cell, limit }) : say('file.some-cell-too-long', { limit }),
  );
}
