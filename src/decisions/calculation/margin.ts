import { comparisonsOf, limitFactOf, type Comparison, type Condition } from '../../engine/conditions.js';
import { compare, HOLDS } from '../../engine/operators.js';
import type { Evaluator } from '../../engine/evaluator.js';

export interface Margin {
  readonly fact: string;
  readonly actual: number;
  readonly limit: number;
  /** The share of the side that must be the greater which the other leaves free: 8 at 92 % used, −30 at 130 %. */
  readonly percent: number | undefined;
}

function marginIn(comparison: Comparison, holds: boolean, sheet: Evaluator): Margin[] {
  const { fact, operator, value } = comparison;
  const limitFact = limitFactOf(comparison);
  const [actual, limit] = [sheet.get(fact), limitFact === undefined ? value : sheet.get(limitFact)];
  if (typeof actual !== 'number' || typeof limit !== 'number' || !/^(less|greater)/.test(operator)) return [];
  if ((compare(operator, actual, limit) === HOLDS) !== holds) return [];
  const [lesser, greater] = operator.startsWith('less') ? [actual, limit] : [limit, actual];
  return [{ fact, actual, limit, percent: lesser >= 0 && greater > 0 ? 100 * (1 - lesser / greater) : undefined }];
}

/** The tightest comparison of two numbers among those that make a requirement hold, or fail. */
export function marginOf(require: Condition, holds: boolean, sheet: Evaluator): Margin | undefined {
  const margins = comparisonsOf(require).flatMap((comparison) => marginIn(comparison, holds, sheet));
  return margins.sort((a, b) => (a.percent ?? 100) - (b.percent ?? 100))[0];
}
