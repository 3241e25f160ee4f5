/** Finds single misprinted ratings, by comparing each cell with estimates from the cells around it. */
import { median } from './quantile.js';
import type { RatingCheckSettings } from './settings.js';
import { indexesAround, type Point, type LogTable } from './log-table.js';

export interface CellPosition {
  readonly row: number;
  readonly column: number;
}

/** An estimate of one cell from the other three corners of a rectangle, assuming that its two rows are proportional. */
interface Estimate {
  readonly log: number;
  /** The sum of the squares of the three corners' rounding errors. */
  readonly errorSquared: number;
  /** How far above `log`, or below if negative, the rating may lie because the rectangle straddles the peak. */
  readonly leeway: number;
  /** The logarithm of the two rows' ratio of teeth; 0 for couplings. */
  readonly teethApart: number;
}

interface Search {
  readonly table: LogTable;
  readonly settings: RatingCheckSettings;
  /** The column of each row's highest rating. */
  readonly peaks: number[];
}

/** With four rows by four columns, one more misprint nearby spoils at most a quarter of the estimates. */
const NEIGHBOURS_PER_DIRECTION = 4;
const MAX_DISTANCE = 4;
/** Enough to order two cells that are about equally far off, and too little to outrank a worse one. */
const TIE_BREAK = 1.25;

function peakOf(points: readonly (Point | undefined)[]): number {
  const highest = Math.max(...points.map((point) => point?.log ?? -Infinity));
  const column = points.findLastIndex((point) => point?.log === highest);
  return Math.max(0, column);
}

export function searchOf(table: LogTable, settings: RatingCheckSettings): Search {
  return { table, settings, peaks: table.points.map(peakOf) };
}

function straddlesPeak({ peaks }: Search, cell: CellPosition, row: number, column: number): boolean {
  return (
    Math.max(cell.column, column) >= (peaks[Math.min(cell.row, row)] ?? 0) &&
    Math.min(cell.column, column) <= (peaks[Math.max(cell.row, row)] ?? 0)
  );
}

function estimatesOf(search: Search, cell: CellPosition): Estimate[] {
  const { points, logTeeth } = search.table;
  const ownRow = points[cell.row] ?? [];
  const columns = indexesAround(cell.column, MAX_DISTANCE).filter((column) => column >= 0 && ownRow[column]);
  const rows = indexesAround(cell.row, MAX_DISTANCE).filter((row) => row >= 0 && points[row]?.[cell.column]);
  const estimates = [];
  for (const row of rows.slice(0, NEIGHBOURS_PER_DIRECTION)) {
    const teethApart = (logTeeth[cell.row] ?? 0) - (logTeeth[row] ?? 0);
    // The tooth count matters more beyond the peak than before it, so two rows may diverge there but never converge.
    const divergence = search.settings.teethExponentRise * teethApart;
    for (const column of columns.slice(0, NEIGHBOURS_PER_DIRECTION)) {
      const sameRow = ownRow[column];
      const sameColumn = points[row]?.[cell.column];
      const opposite = points[row]?.[column];
      if (!sameRow || !sameColumn || !opposite) continue;
      estimates.push({
        log: sameRow.log + sameColumn.log - opposite.log,
        errorSquared: sameRow.roundingError ** 2 + sameColumn.roundingError ** 2 + opposite.roundingError ** 2,
        leeway: straddlesPeak(search, cell, row, column) ? divergence * Math.sign(cell.column - column) : 0,
        teethApart,
      });
    }
  }
  return estimates;
}

/** What the neighbours imply for a cell, on the logarithmic scale; NaN where they are too few. */
export function likelyLog(search: Search, cell: CellPosition): number {
  const estimates = estimatesOf(search, cell);
  const exact = estimates.filter(({ leeway }) => leeway === 0);
  return median((exact.length > 0 ? exact : estimates).map(({ log }) => log));
}

/** Whether most estimates find the rating too high, or most find it too low. */
function isOutlier(search: Search, cell: CellPosition): boolean {
  const point = search.table.points[cell.row]?.[cell.column];
  if (!point) return false;
  const tolerance = Math.log1p(search.settings.tolerancePercent / 100);
  const estimates = estimatesOf(search, cell);
  let [high, low] = [0, 0];
  for (const { log, errorSquared, leeway, teethApart } of estimates) {
    const drift = search.settings.teethExponentDrift * Math.abs(teethApart);
    const slack = Math.max(tolerance, drift) + Math.sqrt(errorSquared + point.roundingError ** 2);
    if (point.log > log + Math.max(leeway, 0) + slack) high += 1;
    if (point.log < log + Math.min(leeway, 0) - slack) low += 1;
  }
  return Math.max(high, low) > estimates.length / 2;
}

/** How much the row bends around the cell when the cell holds `log`. */
function bending({ points, logSpeeds }: LogTable, cell: CellPosition, log: number): number {
  const logAt = (column: number): number => (column === cell.column ? log : (points[cell.row]?.[column]?.log ?? NaN));
  const slope = (from: number): number =>
    (logAt(from + 1) - logAt(from)) / ((logSpeeds[from + 1] ?? NaN) - (logSpeeds[from] ?? NaN));
  const turns = [-1, 0, 1].map((step) => slope(cell.column + step) - slope(cell.column + step - 1));
  return turns.reduce((sum, turn) => sum + (Math.abs(turn) || 0), 0);
}

/** Ranks the outliers. In a column of two ratings both deviate equally, but the wrong one also bends its row. */
function suspicion(search: Search, cell: CellPosition): number {
  const { table } = search;
  const log = table.points[cell.row]?.[cell.column]?.log ?? NaN;
  const likely = likelyLog(search, cell);
  const straightens = bending(table, cell, log) > bending(table, cell, likely);
  return Math.abs(log - likely) * (straightens ? TIE_BREAK : 1);
}

/** Removes the ratings that their neighbours contradict from the table, and returns their positions. */
export function removeOutlierCells(search: Search): CellPosition[] {
  const { table } = search;
  const outliers = table.points
    .flatMap((points, row) => points.map((_, column) => ({ row, column })))
    .filter((cell) => isOutlier(search, cell))
    .map((cell) => ({ cell, suspicion: suspicion(search, cell) }))
    .sort((a, b) => b.suspicion - a.suspicion);
  const removed = [];
  // The worst is removed first, which clears the neighbours that only looked wrong because of it.
  for (const { cell } of outliers) {
    if (!isOutlier(search, cell)) continue;
    const points = table.points[cell.row] ?? [];
    points[cell.column] = undefined;
    // The misprint may have been taken for the row's peak.
    search.peaks[cell.row] = peakOf(points);
    removed.push(cell);
  }
  return removed;
}
