import type { RatingGrid } from './grid.js';
import { cellEstimator, removeOddCells, type Place } from './odd-cells.js';
import { columnsOf, disorderedLines, likelyPosition, oddLines, rowsOf, trendAt, type Axis } from './odd-lines.js';
import type { RatingCheckSettings } from './settings.js';
import { cellSuspect, columnSuspect, layoutSuspects, teethSuspect, type LineFault, type Suspect } from './suspect.js';
import { isPositive, printedKw, surfaceOf, type Surface } from './surface.js';

export type { Suspect } from './suspect.js';

/** The columns or the rows, with what tells the two apart. */
interface Direction {
  readonly axis: Axis;
  readonly placeOf: (line: number, curve: number) => Place;
  readonly round: (heading: number) => number;
  readonly suspect: typeof columnSuspect;
}

function directionsOf(surface: Surface): Direction[] {
  return [
    {
      axis: columnsOf(surface),
      placeOf: (column, row) => ({ row, column }),
      round: (speedRpm) => Number(speedRpm.toPrecision(2)),
      suspect: columnSuspect,
    },
    { axis: rowsOf(surface), placeOf: (row, column) => ({ row, column }), round: Math.round, suspect: teethSuspect },
  ];
}

/** The speed or tooth count that the line's ratings belong to, if it is another one that could stand in its place. */
function likelyHeading({ axis, round }: Direction, line: number): number | undefined {
  const likely = round(Math.exp(likelyPosition(axis, line)));
  const position = Math.log(likely);
  const [before = -Infinity, own, after = Infinity] = [-1, 0, 1].map((step) => axis.positions[line + step]);
  return position > before && position < after && position !== own ? likely : undefined;
}

/** Describes the lines, then takes them off the surface so that they mislead no later step. */
function removeLines(grid: RatingGrid, surface: Surface, way: Direction, lines: number[], fault: LineFault): Suspect[] {
  const { axis, placeOf } = way;
  return lines.map((line) => {
    const curves = axis.curves.filter((curve) => axis.pointAt(line, curve));
    const [curve] = curves;
    // A line of one rating is more likely wrong in that rating than in its heading.
    const suspect =
      fault === 'shape' && curve !== undefined && curves.length === 1
        ? cellSuspect(grid, placeOf(line, curve), printedKw(surface, trendAt(axis, line, curve)?.log ?? NaN))
        : way.suspect(grid, line, fault, likelyHeading(way, line));
    for (const { row, column } of curves.map((each) => placeOf(line, each))) {
      surface.points[row]?.splice(column, 1, undefined);
    }
    return suspect;
  });
}

function unratedCells({ rows, speedsRpm }: RatingGrid): Place[] {
  return rows.flatMap(({ kw }, row) =>
    kw.slice(0, speedsRpm.length).flatMap((value, column) => (isPositive(value) ? [] : [{ row, column }])),
  );
}

/** The likely typing and scanning errors of a table, judged by its own shape alone. */
export function findSuspects(grid: RatingGrid, settings: RatingCheckSettings): Suspect[] {
  const surface = surfaceOf(grid, settings.finestStepKw);
  const directions = directionsOf(surface);
  const disordered = directions.flatMap((way) => removeLines(grid, surface, way, disorderedLines(way.axis), 'order'));
  // Cells come before whole lines: a wrong heading leaves rows proportional, but a wrong cell bends a short line.
  const cells = [...unratedCells(grid), ...removeOddCells(surface, settings)];
  const estimate = cellEstimator(surface, settings);
  const misprinted = cells
    .sort((a, b) => a.row - b.row || a.column - b.column)
    .map((cell) => cellSuspect(grid, cell, printedKw(surface, estimate(cell))));
  const misshapen = directions.flatMap((way) => removeLines(grid, surface, way, oddLines(way.axis, settings), 'shape'));
  return [...layoutSuspects(grid), ...disordered, ...misshapen, ...misprinted];
}
