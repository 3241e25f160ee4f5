import { quote } from '../../../common/quantities/quote.js';
import type { FieldError } from '../../../common/refusal.js';
import type { Page } from '../../../common/sheets/pages.js';
import type { Cell, SheetRow } from '../../../common/sheets/sheet.js';
import type { Column } from './column.js';

export interface Table {
  readonly page: Page;
  /** The rows between the table before and this one. */
  readonly titles: readonly SheetRow[];
  /** From the top: groups or units above the headings, the headings, and translations or units under them. */
  readonly header: readonly SheetRow[];
  /** The row of the header that has the headings. */
  readonly headings: SheetRow;
  readonly body: SheetRow[];
}

/** A table whose header has been read. */
export interface ReadTable extends Table {
  /** Counts the tables of the file from 1. */
  readonly number: number;
  readonly columns: readonly Column[];
  /** The rows that are duties. */
  readonly rows: readonly SheetRow[];
  /** The fields that every row would lack. */
  readonly missing: readonly FieldError[];
  /** What a title says of the duties, where no column does. */
  readonly titleQuestion?: string;
  /** The texts around it. Undefined where the user has said to ignore them. */
  readonly texts?: readonly string[];
  readonly notes: readonly string[];
}

export const filledCells = ({ cells }: SheetRow): Cell[] => cells.filter((cell) => cell !== null);
export const firstFilled = ({ cells }: SheetRow): number => cells.findIndex((cell) => cell !== null);

/** How a message names a table where the file has several. */
export function placeOf({ number, page, headings }: ReadTable): string {
  return `table ${number} (${page.name === undefined ? '' : `sheet ${quote(page.name)}, `}row ${headings.number})`;
}
