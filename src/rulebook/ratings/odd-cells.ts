import { median } from './quantile.js';
import type { RatingCheckSettings } from './settings.js';
import { around, type Point, type Surface } from './surface.js';

export interface Place {
  readonly row: number;
  readonly column: number;
}

/** What the three other corners of a rectangle of cells say about the fourth, if its two rows are proportional. */
interface Witness {
  readonly log: number;
  /** The sum of the squares of the three corners' blurs. */
  readonly blurSquared: number;
  /** How far above `log`, or below if negative, the rating may lie because the rectangle straddles the peak. */
  readonly leeway: number;
  /** The logarithm of the two rows' ratio of teeth; 0 for couplings. */
  readonly teethApart: number;
}

interface Search {
  readonly surface: Surface;
  readonly settings: RatingCheckSettings;
  /** The column of each row's highest rating. */
  readonly peaks: number[];
}

/** With four rows by four columns, one more misprint nearby spoils at most a quarter of the witnesses. */
const WITNESSES_EACH_WAY = 4;
const REACH = 4;
/** Enough to order two cells that are about equally far off, and too little to outrank a worse one. */
const TIE_BREAK = 1.25;

function peakOf(points: readonly (Point | undefined)[]): number {
  let peak = 0;
  points.forEach((point, column) => {
    if (point && point.log >= (points[peak]?.log ?? -Infinity)) peak = column;
  });
  return peak;
}

function searchOf(surface: Surface, settings: RatingCheckSettings): Search {
  return { surface, settings, peaks: surface.points.map(peakOf) };
}

function straddlesPeak({ peaks }: Search, cell: Place, row: number, column: number): boolean {
  return (
    Math.max(cell.column, column) >= (peaks[Math.min(cell.row, row)] ?? 0) &&
    Math.min(cell.column, column) <= (peaks[Math.max(cell.row, row)] ?? 0)
  );
}

function witnessesOf(search: Search, cell: Place): Witness[] {
  const { points, logTeeth } = search.surface;
  const own = points[cell.row] ?? [];
  const columns = around(cell.column, REACH).filter((column) => column >= 0 && own[column]);
  const rows = around(cell.row, REACH).filter((row) => row >= 0 && points[row]?.[cell.column]);
  const witnesses = [];
  for (const row of rows.slice(0, WITNESSES_EACH_WAY)) {
    const teethApart = (logTeeth[cell.row] ?? 0) - (logTeeth[row] ?? 0);
    // Teeth count for more beyond the peak than before it, so two rows may part there but never close up.
    const parting = search.settings.teethExponentRise * teethApart;
    for (const column of columns.slice(0, WITNESSES_EACH_WAY)) {
      const beside = own[column];
      const level = points[row]?.[cell.column];
      const opposite = points[row]?.[column];
      if (!beside || !level || !opposite) continue;
      witnesses.push({
        log: beside.log + level.log - opposite.log,
        blurSquared: beside.blur ** 2 + level.blur ** 2 + opposite.blur ** 2,
        leeway: straddlesPeak(search, cell, row, column) ? parting * Math.sign(cell.column - column) : 0,
        teethApart,
      });
    }
  }
  return witnesses;
}

function likelyLog(witnesses: readonly Witness[]): number {
  const exact = witnesses.filter(({ leeway }) => leeway === 0);
  return median((exact.length > 0 ? exact : witnesses).map(({ log }) => log));
}

/** Whether most witnesses find the rating too high, or most find it too low. */
function isOdd(search: Search, cell: Place): boolean {
  const point = search.surface.points[cell.row]?.[cell.column];
  if (!point) return false;
  const tolerance = Math.log1p(search.settings.tolerancePercent / 100);
  const witnesses = witnessesOf(search, cell);
  let [high, low] = [0, 0];
  for (const { log, blurSquared, leeway, teethApart } of witnesses) {
    const drift = search.settings.teethExponentDrift * Math.abs(teethApart);
    const slack = Math.max(tolerance, drift) + Math.sqrt(blurSquared + point.blur ** 2);
    if (point.log > log + Math.max(leeway, 0) + slack) high += 1;
    if (point.log < log + Math.min(leeway, 0) - slack) low += 1;
  }
  return Math.max(high, low) > witnesses.length / 2;
}

/** How much the row bends around the cell when the cell holds `log`. */
function bending({ points, logSpeeds }: Surface, cell: Place, log: number): number {
  const logAt = (column: number): number => (column === cell.column ? log : (points[cell.row]?.[column]?.log ?? NaN));
  const slope = (from: number): number =>
    (logAt(from + 1) - logAt(from)) / ((logSpeeds[from + 1] ?? NaN) - (logSpeeds[from] ?? NaN));
  const turns = [-1, 0, 1].map((step) => slope(cell.column + step) - slope(cell.column + step - 1));
  return turns.reduce((sum, turn) => sum + (Math.abs(turn) || 0), 0);
}

/** Where a column holds two ratings, each accuses the other equally. The wrong one also bends its own row. */
function guilt(search: Search, cell: Place): number {
  const { surface } = search;
  const log = surface.points[cell.row]?.[cell.column]?.log ?? NaN;
  const likely = likelyLog(witnessesOf(search, cell));
  const straightens = bending(surface, cell, log) > bending(surface, cell, likely);
  return Math.abs(log - likely) * (straightens ? TIE_BREAK : 1);
}

/** Takes the ratings that their neighbours contradict off the surface, and returns where they were. */
export function removeOddCells(surface: Surface, settings: RatingCheckSettings): Place[] {
  const search = searchOf(surface, settings);
  const accused = surface.points
    .flatMap((points, row) => points.map((_, column) => ({ row, column })))
    .filter((cell) => isOdd(search, cell))
    .map((cell) => ({ cell, guilt: guilt(search, cell) }))
    .sort((a, b) => b.guilt - a.guilt);
  const removed = [];
  // The worst goes first, which clears the neighbours that it alone accused.
  for (const { cell } of accused) {
    if (!isOdd(search, cell)) continue;
    const points = surface.points[cell.row] ?? [];
    points[cell.column] = undefined;
    // The misprint may have passed for the row's peak.
    search.peaks[cell.row] = peakOf(points);
    removed.push(cell);
  }
  return removed;
}

/** What the neighbours imply for a cell, on the logarithmic scale; NaN where they are too few. */
export function cellEstimator(surface: Surface, settings: RatingCheckSettings): (cell: Place) => number {
  const search = searchOf(surface, settings);
  return (cell) => likelyLog(witnessesOf(search, cell));
}
