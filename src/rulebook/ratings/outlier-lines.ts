/** Finds whole columns or rows that are out of order or do not fit their neighbours, as a wrong heading causes. */
import { median } from './quantile.js';
import type { RatingCheckSettings } from './settings.js';
import { indexesAround, type Point } from './log-table.js';

/**
 * A table seen along one direction, so that one algorithm serves both. A "line" is a column or a row, and its position
 * is the logarithm of its speed or tooth count. A "curve" crosses all lines: if the lines are columns, the curves are
 * rows.
 */
export interface Axis {
  readonly positions: readonly number[];
  readonly curves: readonly number[];
  readonly pointAt: (line: number, curve: number) => Point | undefined;
}

/** One curve's power law near a line. */
interface Trend {
  /** The rating that it gives at the line's position. */
  readonly log: number;
  readonly slope: number;
}

const MAX_DISTANCE = 3;

/** The power law through the curve's two nearest ratings on the line's own side of the peak. */
export function trendAt(axis: Axis, line: number, curve: number, ignored?: number): Trend | undefined {
  const near = indexesAround(line, MAX_DISTANCE).flatMap((index) => {
    const point = index === ignored ? undefined : axis.pointAt(index, curve);
    return point ? [{ index, log: point.log, position: axis.positions[index] ?? NaN }] : [];
  });
  const highest = Math.max(...near.map(({ log }) => log));
  const peak = near.find(({ log }) => log === highest)?.index ?? line;
  const ownSide = near.filter(({ index }) => (index - peak) * (line - peak) > 0);
  const [a, b] = ownSide.length >= 2 ? ownSide : near;
  if (!a || !b) return undefined;
  const slope = (b.log - a.log) / (b.position - a.position);
  return { slope, log: a.log + slope * ((axis.positions[line] ?? NaN) - a.position) };
}

/** The position at which the line's ratings would fit its neighbours, or NaN. */
export function likelyPosition(axis: Axis, line: number, ignored?: number): number {
  // A heading that is no number cannot serve as the origin.
  const origin = Number.isFinite(axis.positions[line]) ? axis : { ...axis, positions: axis.positions.with(line, 0) };
  const shifts = axis.curves.map((curve) => {
    const trend = trendAt(origin, line, curve, ignored);
    return trend ? ((axis.pointAt(line, curve)?.log ?? NaN) - trend.log) / trend.slope : NaN;
  });
  return (origin.positions[line] ?? NaN) + median(shifts.filter(Number.isFinite));
}

function misfit(axis: Axis, line: number, ignored: number): number {
  return Math.abs(likelyPosition(axis, line, ignored) - (axis.positions[line] ?? NaN));
}

/** The lines that must be removed so that the remaining positions are finite and ascending. */
export function disorderedLines(axis: Axis): number[] {
  const at = (line: number | undefined, otherwise: number): number => axis.positions[line ?? -1] ?? otherwise;
  const ordered: number[] = [];
  const disordered: number[] = [];
  axis.positions.forEach((position, line) => {
    const last = ordered.at(-1);
    if (!Number.isFinite(position) || position <= at(ordered.at(-2), -Infinity)) {
      disordered.push(line);
    } else if (last === undefined || position > at(last, -Infinity)) {
      ordered.push(line);
    } else if (at(line + 1, Infinity) <= at(last, NaN) || misfit(axis, last, line) > misfit(axis, line, last)) {
      disordered.push(...ordered.splice(-1, 1, line));
    } else {
      disordered.push(line);
    }
  });
  return disordered;
}

/** How far most curves sag at the middle of three lines, and how much their exponent rises there. */
function sagOf(axis: Axis, lines: readonly number[]): { beyondRounding: number; turn: number } {
  const [a = NaN, b = NaN, c = NaN] = lines;
  const [from = NaN, at = NaN, to = NaN] = lines.map((line) => axis.positions[line]);
  const share = (at - from) / (to - from);
  const sags = [];
  const beyond = [];
  for (const curve of axis.curves) {
    const [before, middle, after] = [axis.pointAt(a, curve), axis.pointAt(b, curve), axis.pointAt(c, curve)];
    if (!before || !middle || !after) continue;
    const sag = (1 - share) * before.log + share * after.log - middle.log;
    sags.push(sag);
    beyond.push(sag - (1 - share) * before.roundingError - share * after.roundingError - middle.roundingError);
  }
  const sag = median(sags) || 0;
  return { beyondRounding: median(beyond) || 0, turn: sag / (at - from) + sag / (to - at) };
}

/** Sums the changes of exponent along some lines. An upward turn counts double, since correct tables turn down. */
function roughness(axis: Axis, lines: readonly number[]): number {
  const turns = lines.slice(2).map((_, first) => sagOf(axis, lines.slice(first, first + 3)).turn);
  return turns.reduce((sum, turn) => sum + Math.max(2 * turn, -turn), 0);
}

/**
 * The lines that break the shape of all the curves. A rating is the least of several power laws, so on logarithmic
 * scales a curve may turn down but hardly up. A sag means that its line is too low, or one beside it too high.
 */
export function outlierLines(axis: Axis, { sagPercent, exponentUpturn }: RatingCheckSettings): number[] {
  const lines = [...axis.positions.keys()].filter((line) => axis.curves.some((curve) => axis.pointAt(line, curve)));
  const outliers = [];
  for (let middle = 1; middle < lines.length - 1; middle += 1) {
    const three = lines.slice(middle - 1, middle + 2);
    const { beyondRounding, turn } = sagOf(axis, three);
    if (beyondRounding <= Math.log1p(sagPercent / 100) || turn <= exponentUpturn) continue;
    const near = lines.slice(Math.max(0, middle - MAX_DISTANCE), middle + MAX_DISTANCE + 1);
    const roughnessWithout = three.map((line) => roughness(axis, near.toSpliced(near.indexOf(line), 1)));
    const worst = Math.max(0, roughnessWithout.indexOf(Math.min(...roughnessWithout)));
    outliers.push(...lines.splice(middle - 1 + worst, 1));
    middle = Math.max(0, middle - 3);
  }
  return outliers;
}
