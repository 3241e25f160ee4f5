import type { FieldError } from '../../../common/refusal.js';
import { nest } from '../../../selection/read-request.js';
import { isBlank } from '../../../common/sheets/pages.js';
import { columnLetter, type Cell, type SheetRow } from '../../../common/sheets/sheet.js';
import type { Layout } from './join-tables.js';
import { LABEL_FIELD, unguarded, type Reader } from './cell-reader.js';
import { spreadsheetSlip } from './spreadsheet-mistakes.js';

export interface RowError extends FieldError {
  /** The column's letter; absent for a field that the file has no column for. */
  readonly column?: string;
}

export interface RowReading {
  readonly request: Record<string, unknown>;
  /** By field, the unit of a bare number. */
  readonly units: Record<string, string>;
  /** By field, the letter of its column. */
  readonly letters: Readonly<Record<string, string>>;
  /** What only the file shows to be wrong. */
  readonly errors: readonly RowError[];
}

const SHIFTED = 'This row has more cells than the header, so its values may stand in the wrong columns.';

/** `width` is that of the header. A cell past it usually means that an unquoted comma has shifted the others. */
export function readRow({ cells }: SheetRow, layout: Layout, width: number, reader: Reader): RowReading {
  const values: Record<string, Cell> = {};
  const [units, letters]: [Record<string, string>, Record<string, string>] = [{}, {}];
  const errors: RowError[] = [];
  const past = cells.findIndex((cell, at) => at >= width && !isBlank(cell));
  if (past >= 0) errors.push({ field: 'row', column: columnLetter(layout.end + past - width), message: SHIFTED });

  for (const twins of past < 0 ? layout.sources : []) {
    const filled = twins.find(({ at, field }) => !reader.isBlank(cells[at], field));
    const source = filled ?? twins[0];
    if (!source) continue;
    const { field, letter, at, unitsFrom } = source;
    const ownUnit = unitsFrom && !reader.isBlank(cells[unitsFrom.at]) ? String(cells[unitsFrom.at]).trim() : undefined;
    const unit = ownUnit ?? source.unit;
    letters[field.field] = letter;
    if (unit !== undefined) units[field.field] = unit;
    if (!filled) continue;
    const cell = field.field === LABEL_FIELD ? (cells[at] ?? null) : unguarded(cells[at] ?? null);
    values[field.field] = cell;
    const lacksUnit = unitsFrom && unit === undefined && /\d\s*$/.test(String(cell));
    const message = lacksUnit ? `Its unit is missing in column ${unitsFrom.letter}.` : spreadsheetSlip(cell, field);
    if (message) errors.push({ field: field.field, column: letter, message });
  }
  return { request: nest(values), units, letters, errors };
}
