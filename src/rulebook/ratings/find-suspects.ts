import type { RatingGrid } from './grid.js';
import { cellEstimator, removeOutlierCells, type CellPosition } from './outlier-cells.js';
import {
  columnsOf,
  disorderedLines,
  likelyPosition,
  outlierLines,
  rowsOf,
  trendAt,
  type Axis,
} from './outlier-lines.js';
import type { RatingCheckSettings } from './settings.js';
import {
  cellSuspect,
  columnSuspect,
  structureSuspects,
  teethSuspect,
  type LineFault,
  type Suspect,
} from './describe-suspect.js';
import { isPositive, printedKw, logTableOf, type LogTable } from './log-table.js';

export type { Suspect } from './describe-suspect.js';

/** The columns or the rows of a table, with the functions that differ between the two. */
interface Direction {
  readonly axis: Axis;
  readonly placeOf: (line: number, curve: number) => CellPosition;
  readonly round: (heading: number) => number;
  readonly suspect: typeof columnSuspect;
}

function directionsOf(table: LogTable): Direction[] {
  return [
    {
      axis: columnsOf(table),
      placeOf: (column, row) => ({ row, column }),
      round: (speedRpm) => Number(speedRpm.toPrecision(2)),
      suspect: columnSuspect,
    },
    { axis: rowsOf(table), placeOf: (row, column) => ({ row, column }), round: Math.round, suspect: teethSuspect },
  ];
}

/** The speed or tooth count that the line's ratings suggest, if it differs from the heading and keeps the order. */
function likelyHeading({ axis, round }: Direction, line: number): number | undefined {
  const likely = round(Math.exp(likelyPosition(axis, line)));
  const position = Math.log(likely);
  const [before = -Infinity, own, after = Infinity] = [-1, 0, 1].map((step) => axis.positions[line + step]);
  return position > before && position < after && position !== own ? likely : undefined;
}

/** Reports the lines, then removes them from the table so that they mislead no later step. */
function removeLines(
  grid: RatingGrid,
  table: LogTable,
  direction: Direction,
  lines: number[],
  fault: LineFault,
): Suspect[] {
  const { axis, placeOf } = direction;
  return lines.map((line) => {
    const curves = axis.curves.filter((curve) => axis.pointAt(line, curve));
    const [curve] = curves;
    // A line of one rating is more likely wrong in that rating than in its heading.
    const suspect =
      fault === 'shape' && curve !== undefined && curves.length === 1
        ? cellSuspect(grid, placeOf(line, curve), printedKw(table, trendAt(axis, line, curve)?.log ?? NaN))
        : direction.suspect(grid, line, fault, likelyHeading(direction, line));
    for (const { row, column } of curves.map((each) => placeOf(line, each))) {
      table.points[row]?.splice(column, 1, undefined);
    }
    return suspect;
  });
}

function unratedCells({ rows, speedsRpm }: RatingGrid): CellPosition[] {
  return rows.flatMap(({ kw }, row) =>
    kw.slice(0, speedsRpm.length).flatMap((value, column) => (isPositive(value) ? [] : [{ row, column }])),
  );
}

/** Finds the likely typing and scanning errors of a table, judged only by the table's own shape. */
export function findSuspects(grid: RatingGrid, settings: RatingCheckSettings): Suspect[] {
  const table = logTableOf(grid, settings.finestStepKw);
  const directions = directionsOf(table);
  const disordered = directions.flatMap((direction) =>
    removeLines(grid, table, direction, disorderedLines(direction.axis), 'order'),
  );
  // Cells come before whole lines: a wrong heading leaves rows proportional, but a wrong cell bends a short line.
  const cells = [...unratedCells(grid), ...removeOutlierCells(table, settings)];
  const estimate = cellEstimator(table, settings);
  const misprinted = cells
    .sort((a, b) => a.row - b.row || a.column - b.column)
    .map((cell) => cellSuspect(grid, cell, printedKw(table, estimate(cell))));
  const misshapen = directions.flatMap((direction) =>
    removeLines(grid, table, direction, outlierLines(direction.axis, settings), 'shape'),
  );
  return [...structureSuspects(grid), ...disordered, ...misshapen, ...misprinted];
}
