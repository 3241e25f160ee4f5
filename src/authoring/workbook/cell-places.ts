/** Reports a workbook's mistakes by sheet and cell. */
import { Refusal, type FieldError } from '../../common/refusal.js';
import { cellOfPlace, type Grid } from '../../rulebook/editing/grid.js';
import { isWithin } from '../../rulebook/editing/paths.js';
import { describePlace, type Problem } from '../../rulebook/problem.js';
import type { Files } from '../../rulebook/schemas/files.js';
import { cellName, type TablePosition } from './read-table.js';

const MAX_ERRORS = 50;

export interface WorkbookReading {
  readonly files: Files;
  /** Sentences about the sheets and tables that were skipped. */
  readonly notes: string[];
  /** Names a problem's place by its sheet and cell, if it has one. */
  readonly locate: (problem: Problem) => FieldError;
}

export function refuseCells(errors: readonly FieldError[]): Refusal {
  const count = errors.length === 1 ? 'One cell' : `${errors.length} cells`;
  const message = `${count} of the workbook cannot be read, so nothing was taken from it.`;
  return new Refusal('invalid', message, errors.slice(0, MAX_ERRORS));
}

export function cellLocator(
  grids: readonly Grid[],
  positions: ReadonlyMap<string, TablePosition>,
): WorkbookReading['locate'] {
  return (problem) => {
    const { message, file, path = [] } = problem;
    const at = [file, ...path];
    for (const grid of grids) {
      const position = positions.get(grid.id);
      if (!position) continue;
      const cell = cellOfPlace(grid, at);
      if (cell) {
        const column = position.columns.get(grid.columns[cell.column ?? 0]?.id ?? '') ?? 0;
        return { field: cellName(position.sheet, column, position.rows[cell.row] ?? 1), message };
      }
      if (grid.at && isWithin(at, grid.at)) return { field: cellName(position.sheet, 0, 1), message };
    }
    return { field: describePlace(problem), message };
  };
}
