import { quote } from '../../../common/quantities/quote.js';
import type { FieldError } from '../../../common/refusal.js';
import type { Page } from '../../../common/sheets/pages.js';
import type { SheetRow } from '../../../common/sheets/sheet.js';
import type { Column } from './column.js';

export interface Table {
  readonly page: Page;
  /** The rows between the previous table and this one. */
  readonly titles: readonly SheetRow[];
  /** All header rows: groups or units above the headings, the headings, and translations or units under them. */
  readonly header: readonly SheetRow[];
  readonly headings: SheetRow;
  readonly body: SheetRow[];
}

/** A table whose columns and rows have been interpreted. */
export interface ParsedTable extends Table {
  /** Counts the tables of the file from 1. */
  readonly number: number;
  readonly columns: readonly Column[];
  /** The rows that are duties. */
  readonly rows: readonly SheetRow[];
  /** The required fields that have no column. */
  readonly missing: readonly FieldError[];
  /** Set if a title states part of the duty that no column gives. */
  readonly titleQuestion?: string;
  /** The table's titles and notes. Undefined if the mapping ignores them. */
  readonly surroundingTexts?: readonly string[];
  readonly notes: readonly string[];
}

/** Names a table in a message, for a file that has several. */
export function describeTable({ number, page, headings }: ParsedTable): string {
  return `table ${number} (${page.name === undefined ? '' : `sheet ${quote(page.name)}, `}row ${headings.number})`;
}
