import type { DriveSelection } from '../drives/select-drive.js';
import { Refusal, type FieldError } from '../problems/refusal.js';
import { nest } from '../selection/read-request.js';
import { isBlank } from '../sheets/grid.js';
import { readSheet } from '../sheets/read-sheet.js';
import { columnLetter, type Cell, type DecimalMark, type Sheet, type SheetRow } from '../sheets/sheet.js';
import type { Decisions } from '../deciding/decisions.js';
import type { Revisions } from '../publishing/revisions.js';
import { headingMatcher, matchColumns, type Column, type UnusedColumn } from './columns.js';
import { withUnitsRow } from './units-row.js';

export interface BatchOptions {
  readonly encoding?: string;
  readonly decimalMark?: DecimalMark;
  /** Answer without logging. */
  readonly trial?: boolean;
}

export interface RowError extends FieldError {
  /** The column's letter; absent for a field that the file has no column for. */
  readonly column?: string;
}

export type BatchRow = { readonly row: number; readonly cells: readonly Cell[] } & (
  { readonly decision: DriveSelection } | { readonly errors: readonly RowError[] }
);

export interface Batch {
  readonly revision: string;
  readonly sheet: Sheet;
  readonly unusedColumns: readonly UnusedColumn[];
  /** Judges one row at each step, so that a caller who stops asking stops the work, and nothing piles up. */
  rows(): AsyncGenerator<BatchRow>;
}

/** A cell past the header usually means that an unquoted comma has shifted the others. */
function overhang({ header, firstColumn }: Sheet, { cells }: SheetRow): RowError[] {
  const index = cells.findIndex((cell, at) => at >= header.length && !isBlank(cell));
  const message = 'This row has more cells than the header, so its values may stand in the wrong columns.';
  return index < 0 ? [] : [{ field: 'row', column: columnLetter(firstColumn + index), message }];
}

function locate(error: Refusal, columns: readonly Column[]): RowError[] {
  return error.errors.map((one) => ({ ...one, column: columns.find(({ field }) => field === one.field)?.letter }));
}

/** Reads a file of duties. All its rows are judged by the revision that is active now. */
export async function openBatch(
  { revisions, decisions }: { readonly revisions: Revisions; readonly decisions: Decisions },
  bytes: Uint8Array,
  options: BatchOptions = {},
): Promise<Batch> {
  const rulebook = revisions.active;
  const match = headingMatcher(rulebook.drive.inputs);
  const read = await readSheet(bytes, { ...options, headerScore: (cells) => cells.filter(match).length });
  const sheet = withUnitsRow(read, rulebook.drive.inputs);
  const { columns, unusedColumns } = matchColumns(sheet, rulebook.drive.inputs);
  const units = Object.fromEntries(columns.flatMap(({ field, unit }) => (unit === undefined ? [] : [[field, unit]])));

  async function judge(row: SheetRow): Promise<BatchRow> {
    const head = { row: row.number, cells: row.cells };
    const errors = overhang(sheet, row);
    if (errors.length > 0) return { ...head, errors };
    const filled = columns.filter(({ index }) => !isBlank(row.cells[index] ?? null));
    const request = nest(Object.fromEntries(filled.map(({ field, index }) => [field, row.cells[index]])));
    try {
      const { decision } = await decisions.decide('drive-selection', request, {
        trial: options.trial,
        rulebook,
        sheet: { row: row.number, units, ...(sheet.decimalMark && { decimalMark: sheet.decimalMark }) },
      });
      return { ...head, decision };
    } catch (error) {
      if (error instanceof Refusal && error.kind === 'invalid') return { ...head, errors: locate(error, columns) };
      throw error;
    }
  }

  return {
    revision: rulebook.revision,
    sheet,
    unusedColumns,
    async *rows(): AsyncGenerator<BatchRow> {
      for (const row of sheet.rows) yield await judge(row);
    },
  };
}
