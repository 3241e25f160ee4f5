import { formatQuantity } from '../../common/quantities/format.js';
import { countText } from '../../common/quantities/quote.js';
import { kindOf } from '../../common/quantities/units.js';
import type { RatingGrid } from './grid.js';
import { median } from './quantile.js';

export interface TableComparison {
  readonly summary: string[];
  /** Sentences about possible mistakes. */
  readonly questions: string[];
}

interface RatingPair {
  readonly label: string;
  readonly speedRpm: number;
  readonly old: number;
  readonly updated: number;
}

const MAX_NAMED = 6;
/** Ratios this close to each other differ only by print rounding. */
const ROUNDING_TOLERANCE = 0.01;

const format = (value: number): string => formatQuantity(value, '');
const ratioOf = ({ updated, old }: RatingPair): number => updated / old;
const countRatings = ({ rows }: RatingGrid): number => rows.flatMap(({ kw }) => kw).filter(Boolean).length;

export function describeGrid({ rowsBy, rows, speedsRpm }: RatingGrid): string {
  const span = `${rows[0]?.label} to ${rows.at(-1)?.label}${rowsBy === 'teeth' ? ' teeth' : ''}`;
  return `${countText(rows.length, 'row')} (${span}) by ${countText(speedsRpm.length, 'speed')} (${speedsRpm[0]} to ${speedsRpm.at(-1)} r/min)`;
}

/** The ratings that both tables have. */
function pairsOf(updated: RatingGrid, old: RatingGrid): RatingPair[] {
  const rows = new Map(old.rows.map(({ label, kw }) => [label, kw]));
  const columns = new Map(old.speedsRpm.map((speed, column) => [speed, column]));
  return updated.rows.flatMap(({ label, kw }) =>
    updated.speedsRpm.flatMap((speedRpm, column) => {
      const [now, before] = [kw[column], rows.get(label)?.[columns.get(speedRpm) ?? -1]];
      return now && before ? [{ label, speedRpm, old: before, updated: now }] : [];
    }),
  );
}

/** Whether rows and columns seem swapped. Speeds normally reach far higher numbers than tooth counts. */
export function looksTransposed({ rowsBy, rows, speedsRpm }: RatingGrid): boolean {
  const teeth = rows.map(({ label }) => Number(label));
  return rowsBy === 'teeth' && speedsRpm.every(Number.isInteger) && Math.max(...teeth) > 2 * Math.max(...speedsRpm);
}

/** Whether the two tables agree in nearly all the ratings that they share. */
export function isSameTable(updated: RatingGrid, other: RatingGrid): boolean {
  const pairs = pairsOf(updated, other);
  const same = pairs.filter((pair) => Math.abs(ratioOf(pair) - 1) <= ROUNDING_TOLERANCE);
  return same.length > 0.9 * Math.max(pairs.length, countRatings(updated) / 2);
}

function describeMissing<T>(what: string, updated: readonly T[], old: readonly T[]): string[] {
  const missing = old.filter((heading) => !updated.includes(heading));
  const names = missing.slice(0, MAX_NAMED).join(', ') + (missing.length > MAX_NAMED ? ' …' : '');
  if (missing.length === 0) return [];
  const has =
    updated.length === old.length ? `other ${what}s` : `${countText(updated.length, what)} in place of ${old.length}`;
  return [`It has ${has}, and lacks ${names}${missing.length > MAX_NAMED ? '' : '.'}`];
}

function unitHint(ratio: number): string {
  const near = (factor: number): boolean => Math.abs(ratio / factor - 1) <= ROUNDING_TOLERANCE;
  const { others } = kindOf('kW');
  const unit = others.find(({ factor }) => near(1 / factor));
  if (unit)
    return ` That is the factor from kW to ${unit.symbol}. If the file is in ${unit.symbol}, write "(${unit.symbol})" in its first heading.`;
  const inverse = others.find(({ factor }) => near(factor));
  return inverse ? ` That is what ratings in kW become when they are converted from ${inverse.symbol}.` : '';
}

/** Describes how a new table differs from the one that it replaces, and questions changes beyond `tolerancePercent`. */
export function compareGrids(updated: RatingGrid, old: RatingGrid, tolerancePercent: number): TableComparison {
  const labels = ({ rows }: RatingGrid): string[] => rows.map(({ label }) => label);
  const summary = [`The table that it replaces has ${describeGrid(old)}.`];
  const questions = [
    ...describeMissing('row', labels(updated), labels(old)),
    ...describeMissing('speed', updated.speedsRpm, old.speedsRpm),
  ];
  const pairs = pairsOf(updated, old).sort((a, b) => ratioOf(a) - ratioOf(b));
  const [lowest, highest] = [pairs[0], pairs.at(-1)];
  if (!lowest || !highest)
    return { summary, questions: [...questions, 'It has no rating in common with the old table.'] };

  const medianRatio = median(pairs.map(ratioOf));
  const changed = pairs.filter((pair) => pair.updated !== pair.old).length;
  const range = `${format(medianRatio)} at the median, from ${format(ratioOf(lowest))} to ${format(ratioOf(highest))}`;
  summary.push(`Of ${countText(pairs.length, 'rating')} that both have, ${changed} changed. New over old is ${range}.`);
  const tolerance = tolerancePercent / 100;
  if (Math.abs(medianRatio - 1) > tolerance) {
    questions.push(`Its ratings are ${format(medianRatio)} times the old ones at the median.${unitHint(medianRatio)}`);
  } else if (ratioOf(highest) > 1 + tolerance) {
    const { label, speedRpm, old: before, updated: now } = highest;
    questions.push(`Row ${label} at ${speedRpm} r/min rises from ${format(before)} to ${format(now)} kW.`);
  }
  const [added, dropped] = [countRatings(updated) - pairs.length, countRatings(old) - pairs.length];
  if (added > 0) summary.push(`It has ${countText(added, 'rating')} where the old table has none.`);
  if (dropped > 0 && questions.length === 0)
    questions.push(`It lacks ${countText(dropped, 'rating')} of the old table.`);
  return { summary, questions };
}
