import { countText } from '../../common/quantities/quote.js';
import type { RatingGrid } from './grid.js';
import { likelyLog, removeOutlierCells, searchOf, type CellPosition } from './outlier-cells.js';
import { disorderedLines, likelyPosition, outlierLines, trendAt, type Axis } from './outlier-lines.js';
import type { RatingCheckSettings } from './settings.js';
import { isPositive, logTableOf, printedKw, teethOf, type LogTable } from './log-table.js';
import { quote } from '../../common/quantities/quote.js';
import { toDigits } from '../../common/quantities/format.js';

/** A likely misprint. `value` and `likely` are kW for a cell, r/min for a column and teeth for a row. */
export interface Suspect {
  kind: 'cell' | 'column' | 'row';
  /** The row's label. */
  row?: string;
  speedRpm?: number;
  value?: number;
  likely?: number;
  message: string;
}

/** Why a whole column or row is suspected. */
type LineFault = 'order' | 'shape';

function rowName({ rowsBy }: RatingGrid, label: string): string {
  const name = /^[\w-]{1,20}$/.test(label) ? label : quote(label);
  return rowsBy === 'teeth' ? `${name} teeth` : `coupling ${name}`;
}

function cellMessage(place: string, value: number | undefined, likely: number | undefined): string {
  const implied = likely === undefined ? '' : ` Its neighbours imply about ${likely} kW.`;
  if (value === undefined) return `The rating for ${place} is missing, and a row may have no gaps.${implied}`;
  const printed = `The rating for ${place} is ${value} kW`;
  if (!isPositive(value)) return `${printed} and must be above zero.${implied}`;
  if (likely === undefined) return `${printed}, which does not fit its neighbours.`;
  const risk = value > likely ? ' As it stands, it could approve an overload.' : '';
  return `${printed}, but its neighbours imply about ${likely} kW.${risk}`;
}

function cellSuspect(grid: RatingGrid, { row, column }: CellPosition, likely: number | undefined): Suspect {
  const label = grid.rows[row]?.label ?? '';
  const speedRpm = grid.speedsRpm[column];
  const value = grid.rows[row]?.kw[column] ?? undefined;
  return {
    kind: 'cell',
    row: label,
    speedRpm,
    ...(value !== undefined && { value }),
    ...(likely !== undefined && { likely }),
    message: cellMessage(`${rowName(grid, label)} at ${speedRpm} r/min`, value, likely),
  };
}

function columnSuspect(grid: RatingGrid, column: number, fault: LineFault, likely?: number): Suspect {
  const speedRpm = grid.speedsRpm[column];
  const problem =
    fault === 'shape'
      ? 'does not fit the columns beside it.'
      : 'is out of order: speeds must be above zero, rise from left to right and appear once.';
  const hint = likely === undefined ? '' : ` Its ratings are those of about ${likely} r/min.`;
  return {
    kind: 'column',
    speedRpm,
    value: speedRpm,
    ...(likely !== undefined && { likely }),
    message: `The column headed ${speedRpm} r/min ${problem}${hint}`,
  };
}

function rowSuspect(grid: RatingGrid, label: string, problem: string): Suspect {
  return { kind: 'row', row: label, message: `The row for ${rowName(grid, label)} ${problem}` };
}

function teethSuspect(grid: RatingGrid, row: number, fault: LineFault, likely?: number): Suspect {
  const label = grid.rows[row]?.label ?? '';
  const value = teethOf(label);
  const problem =
    fault === 'shape'
      ? 'does not fit the rows beside it.'
      : isPositive(value)
        ? 'is out of order: tooth counts must rise from top to bottom and appear once.'
        : 'needs a whole number of teeth as its label.';
  const hint = likely === undefined ? '' : ` Its ratings are those of about ${likely} teeth.`;
  return {
    ...rowSuspect(grid, label, problem + hint),
    ...(isPositive(value) && { value }),
    ...(likely !== undefined && { likely }),
  };
}

/** Rows that are empty or too long, and couplings that are listed twice. */
function structureSuspects(grid: RatingGrid): Suspect[] {
  if (grid.rows.length === 0) return [{ kind: 'row', message: 'The table has no rows of ratings.' }];
  const speeds = grid.speedsRpm.length;
  const seen = new Set<string>();
  return grid.rows.flatMap(({ label, kw }) => {
    const problems = [];
    if (kw.length === 0) problems.push('has no ratings. Fill it in or remove it.');
    if (kw.length > speeds) {
      problems.push(
        `has ${countText(kw.length, 'value')} for ${countText(speeds, 'speed')}. Look for a doubled value or a missing heading.`,
      );
    }
    if (grid.rowsBy === 'coupling' && seen.has(label)) problems.push('appears twice. Rename or remove one.');
    seen.add(label);
    return problems.map((problem) => rowSuspect(grid, label, problem));
  });
}

/** The columns or the rows of a table, with the functions that differ between the two. */
interface Direction extends Axis {
  readonly placeOf: (line: number, curve: number) => CellPosition;
  readonly round: (heading: number) => number;
  readonly suspect: typeof columnSuspect;
}

function directionsOf({ points, logSpeeds, logTeeth }: LogTable): Direction[] {
  const columns: Direction = {
    positions: logSpeeds,
    curves: [...points.keys()],
    pointAt: (column, row) => points[row]?.[column],
    placeOf: (column, row) => ({ row, column }),
    round: (speedRpm) => toDigits(speedRpm, 2),
    suspect: columnSuspect,
  };
  const rows: Direction = {
    positions: logTeeth,
    curves: [...logSpeeds.keys()],
    pointAt: (row, column) => points[row]?.[column],
    placeOf: (row, column) => ({ row, column }),
    round: Math.round,
    suspect: teethSuspect,
  };
  return [columns, rows];
}

/** The speed or tooth count that the line's ratings suggest, if it differs from the heading and keeps the order. */
function likelyHeading(axis: Direction, line: number): number | undefined {
  const likely = axis.round(Math.exp(likelyPosition(axis, line)));
  const position = Math.log(likely);
  const [before = -Infinity, own, after = Infinity] = [-1, 0, 1].map((step) => axis.positions[line + step]);
  return position > before && position < after && position !== own ? likely : undefined;
}

/** Reports a line, then removes it from the table so that it misleads no later step. */
function removeLine(grid: RatingGrid, table: LogTable, axis: Direction, line: number, fault: LineFault): Suspect {
  const curves = axis.curves.filter((curve) => axis.pointAt(line, curve));
  const [curve] = curves;
  // A line of one rating is more likely wrong in that rating than in its heading.
  const suspect =
    fault === 'shape' && curve !== undefined && curves.length === 1
      ? cellSuspect(grid, axis.placeOf(line, curve), printedKw(table, trendAt(axis, line, curve)?.log ?? NaN))
      : axis.suspect(grid, line, fault, likelyHeading(axis, line));
  for (const { row, column } of curves.map((each) => axis.placeOf(line, each))) {
    table.points[row]?.splice(column, 1, undefined);
  }
  return suspect;
}

function unratedCells({ rows, speedsRpm }: RatingGrid): CellPosition[] {
  return rows.flatMap(({ kw }, row) =>
    kw.slice(0, speedsRpm.length).flatMap((value, column) => (isPositive(value) ? [] : [{ row, column }])),
  );
}

/** Finds the likely typing and scanning errors of a table, judged only by the table's own shape. */
export function findSuspects(grid: RatingGrid, settings: RatingCheckSettings): Suspect[] {
  const table = logTableOf(grid, settings.finestStepKw);
  const removeLines = (fault: LineFault, find: (axis: Axis) => number[]): Suspect[] =>
    directionsOf(table).flatMap((axis) => find(axis).map((line) => removeLine(grid, table, axis, line, fault)));
  const disordered = removeLines('order', disorderedLines);
  // Cells come before whole lines: a wrong heading leaves rows proportional, but a wrong cell bends a short line.
  const search = searchOf(table, settings);
  const misprinted = [...unratedCells(grid), ...removeOutlierCells(search)]
    .sort((a, b) => a.row - b.row || a.column - b.column)
    .map((cell) => cellSuspect(grid, cell, printedKw(table, likelyLog(search, cell))));
  const misshapen = removeLines('shape', (axis) => outlierLines(axis, settings));
  return [...structureSuspects(grid), ...disordered, ...misshapen, ...misprinted];
}
