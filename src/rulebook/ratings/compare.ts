import { formatQuantity } from '../../common/quantities/format.js';
import { countText } from '../../common/quantities/quote.js';
import { kindOf } from '../../common/quantities/units.js';
import type { RatingGrid } from './grid.js';
import { median } from './quantile.js';

export interface Comparison {
  /** What the table is, in sentences. */
  readonly summary: string[];
  /** What may be a slip. */
  readonly questions: string[];
}

interface Pair {
  readonly label: string;
  readonly speedRpm: number;
  readonly old: number;
  readonly fresh: number;
}

const MOST_NAMED = 6;
/** Ratios this near to each other differ by print rounding alone. */
const SAME_FACTOR = 0.01;

const number = (value: number): string => formatQuantity(value, '');
const ratioOf = ({ fresh, old }: Pair): number => fresh / old;
const ratings = ({ rows }: RatingGrid): number => rows.flatMap(({ kw }) => kw).filter(Boolean).length;

export function shapeOf({ rowsBy, rows, speedsRpm }: RatingGrid): string {
  const span = `${rows[0]?.label} to ${rows.at(-1)?.label}${rowsBy === 'teeth' ? ' teeth' : ''}`;
  return `${countText(rows.length, 'row')} (${span}) by ${countText(speedsRpm.length, 'speed')} (${speedsRpm[0]} to ${speedsRpm.at(-1)} r/min)`;
}

/** The ratings that both tables have. */
function pairsOf(fresh: RatingGrid, old: RatingGrid): Pair[] {
  const rows = new Map(old.rows.map(({ label, kw }) => [label, kw]));
  const columns = new Map(old.speedsRpm.map((speed, column) => [speed, column]));
  return fresh.rows.flatMap(({ label, kw }) =>
    fresh.speedsRpm.flatMap((speedRpm, column) => {
      const [now, before] = [kw[column], rows.get(label)?.[columns.get(speedRpm) ?? -1]];
      return now && before ? [{ label, speedRpm, old: before, fresh: now }] : [];
    }),
  );
}

/** Speeds span decades, and tooth counts do not. */
export function looksTransposed({ rowsBy, rows, speedsRpm }: RatingGrid): boolean {
  const teeth = rows.map(({ label }) => Number(label));
  return rowsBy === 'teeth' && speedsRpm.every(Number.isInteger) && Math.max(...teeth) > 2 * Math.max(...speedsRpm);
}

/** Whether nearly all that the two have in common is the same. */
export function isSameTable(fresh: RatingGrid, other: RatingGrid): boolean {
  const pairs = pairsOf(fresh, other);
  const same = pairs.filter((pair) => Math.abs(ratioOf(pair) - 1) <= SAME_FACTOR);
  return same.length > 0.9 * Math.max(pairs.length, ratings(fresh) / 2);
}

function lost(what: string, fresh: readonly (string | number)[], old: readonly (string | number)[]): string[] {
  const gone = old.filter((one) => !fresh.includes(one));
  const names = gone.slice(0, MOST_NAMED).join(', ') + (gone.length > MOST_NAMED ? ' …' : '');
  if (gone.length === 0) return [];
  const has =
    fresh.length === old.length ? `other ${what}s` : `${countText(fresh.length, what)} in place of ${old.length}`;
  return [`It has ${has}, and lacks ${names}${gone.length > MOST_NAMED ? '' : '.'}`];
}

function unitHint(ratio: number): string {
  const near = (factor: number): boolean => Math.abs(ratio / factor - 1) <= SAME_FACTOR;
  const { others } = kindOf('kW');
  const unit = others.find(({ factor }) => near(1 / factor));
  if (unit)
    return ` That is the factor from kW to ${unit.symbol}. If the file is in ${unit.symbol}, write "(${unit.symbol})" in its first heading.`;
  const twice = others.find(({ factor }) => near(factor));
  return twice ? ` That is what ratings in kW become when they are converted from ${twice.symbol}.` : '';
}

/** How a new table differs from the one that it replaces. Ratings within `tolerancePercent` count as alike. */
export function compareGrids(fresh: RatingGrid, old: RatingGrid, tolerancePercent: number): Comparison {
  const labels = ({ rows }: RatingGrid): string[] => rows.map(({ label }) => label);
  const summary = [`The table that it replaces has ${shapeOf(old)}.`];
  const questions = [...lost('row', labels(fresh), labels(old)), ...lost('speed', fresh.speedsRpm, old.speedsRpm)];
  const pairs = pairsOf(fresh, old).sort((a, b) => ratioOf(a) - ratioOf(b));
  const [least, most] = [pairs[0], pairs.at(-1)];
  if (!least || !most) return { summary, questions: [...questions, 'It has no rating in common with the old table.'] };

  const medianRatio = median(pairs.map(ratioOf));
  const changed = pairs.filter((pair) => pair.fresh !== pair.old).length;
  const range = `${number(medianRatio)} at the median, from ${number(ratioOf(least))} to ${number(ratioOf(most))}`;
  summary.push(`Of ${countText(pairs.length, 'rating')} that both have, ${changed} changed. New over old is ${range}.`);
  const tolerance = tolerancePercent / 100;
  if (Math.abs(medianRatio - 1) > tolerance) {
    questions.push(`Its ratings are ${number(medianRatio)} times the old ones at the median.${unitHint(medianRatio)}`);
  } else if (ratioOf(most) > 1 + tolerance) {
    const { label, speedRpm, old: before, fresh: now } = most;
    questions.push(`Row ${label} at ${speedRpm} r/min rises from ${number(before)} to ${number(now)} kW.`);
  }
  const [added, dropped] = [ratings(fresh) - pairs.length, ratings(old) - pairs.length];
  if (added > 0) summary.push(`It has ${countText(added, 'rating')} where the old table has none.`);
  if (dropped > 0 && questions.length === 0)
    questions.push(`It lacks ${countText(dropped, 'rating')} of the old table.`);
  return { summary, questions };
}
