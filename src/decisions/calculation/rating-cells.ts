import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Judged } from './judge-pick.js';

interface RatingCell {
  readonly table: string;
  /** The tooth count, or the coupling. */
  readonly label: string;
  readonly speedRpm: number;
  /** As the table prints it, before any factor of the series. */
  readonly kw: number;
}

/** The index of a value among ascending points, or the two indexes around it. Below all points, it is the first. */
function neighboringIndexes(points: readonly number[], value: number): number[] {
  const upper = points.findIndex((point) => point >= value * (1 - 1e-9));
  return upper <= 0 || (points[upper] ?? 0) <= value * (1 + 1e-9) ? [upper] : [upper - 1, upper];
}

/** The table cells from which a drive's or a coupling's rating is read. Empty if the product has no table. */
export function ratingCells({ catalog }: Rulebook, { sheet: evaluator, product, rules }: Judged): RatingCell[] {
  const isDrive = rules.facts.has('strandRatingKw');
  const chain = catalog.chains.find(({ id }) => id === product.id);
  const table = (isDrive ? chain?.ratingTable : catalog.couplings.ratingTable) ?? '';
  const { rows = [], speedsRpm = [] } = catalog.tables.get(table) ?? {};
  const labels = rows.map(({ label }) => label);
  const rowIndexes = isDrive
    ? neighboringIndexes(labels.map(Number), Number(evaluator.get('smallTeeth')))
    : [labels.indexOf(product.id)];
  const columns = neighboringIndexes(speedsRpm, Number(evaluator.get(isDrive ? 'smallSpeedRpm' : 'speedRpm')));
  return rowIndexes.flatMap((row) =>
    columns.flatMap((column) => {
      const [kw, label = '', speedRpm = 0] = [rows[row]?.kw[column], labels[row], speedsRpm[column]];
      return kw ? [{ table, label, speedRpm, kw }] : [];
    }),
  );
}
