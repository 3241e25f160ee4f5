import type { FieldError } from '../../../common/refusal.js';
import { nest } from '../../../selection/read-request.js';
import { isBlank } from '../../../common/sheets/pages.js';
import { columnLetter, type Cell, type SheetRow } from '../../../common/sheets/sheet.js';
import type { AlignedTable } from './join-tables.js';
import { REFERENCE_FIELD, withoutFormulaEscape, type CellReader } from './cell-reader.js';
import { dateConversionError } from './spreadsheet-mistakes.js';

export interface RowError extends FieldError {
  /** The column's letter; absent for a field that the file has no column for. */
  readonly column?: string;
}

export interface RowReading {
  readonly request: Record<string, unknown>;
  /** By field, the unit of a number that carries none. */
  readonly units: Record<string, string>;
  /** By field, the letter of its column. */
  readonly letters: Readonly<Record<string, string>>;
  /** Errors that can be seen in the file but not in the request. */
  readonly errors: readonly RowError[];
}

const SHIFTED = 'This row has more cells than the header, so its values may stand in the wrong columns.';

/** `width` is the header's width. A cell past it usually means that an unquoted comma has shifted the others. */
export function readRow({ cells }: SheetRow, table: AlignedTable, width: number, reader: CellReader): RowReading {
  const values: Record<string, Cell> = {};
  const [units, letters]: [Record<string, string>, Record<string, string>] = [{}, {}];
  const errors: RowError[] = [];
  const extra = cells.findIndex((cell, at) => at >= width && !isBlank(cell));
  if (extra >= 0) errors.push({ field: 'row', column: columnLetter(table.end + extra - width), message: SHIFTED });

  for (const duplicates of extra < 0 ? table.sources : []) {
    const filled = duplicates.find(({ at, field }) => !reader.isBlank(cells[at], field));
    const source = filled ?? duplicates[0];
    if (!source) continue;
    const { field, letter, at, unitsFrom } = source;
    const rowUnit = unitsFrom && !reader.isBlank(cells[unitsFrom.at]) ? String(cells[unitsFrom.at]).trim() : undefined;
    const unit = rowUnit ?? source.unit;
    letters[field.field] = letter;
    if (unit !== undefined) units[field.field] = unit;
    if (!filled) continue;
    const cell = field.field === REFERENCE_FIELD ? (cells[at] ?? null) : withoutFormulaEscape(cells[at] ?? null);
    values[field.field] = cell;
    const lacksUnit = unitsFrom && unit === undefined && /\d\s*$/.test(String(cell));
    const message = lacksUnit ? `Its unit is missing in column ${unitsFrom.letter}.` : dateConversionError(cell, field);
    if (message) errors.push({ field: field.field, column: letter, message });
  }
  return { request: nest(values), units, letters, errors };
}
