/** Measures capacity from the outside, as the greatest power that a check passes, so it works for any rule. */
import { comparisonsOf, limitFactOf } from '../../../engine/conditions.js';
import type { CaseEvaluator } from './case-evaluator.js';
import type { PlacedCheck } from './rule-graph.js';

/** A check that passes this load sets no limit. */
const UNLIMITED_KW = 1e7;
const NO_LOAD_KW = 1e-7;
const BISECTION_STEPS = 20;

/** The load at which the check's first comparison is an equality, if one of its sides is proportional to the load. */
function estimateMaxLoad(evaluator: CaseEvaluator, check: PlacedCheck, passesAt1Kw: boolean): number {
  const [first] = comparisonsOf(check.require);
  const limitFact = first && limitFactOf(first);
  const limit = limitFact ? evaluator.get(limitFact) : first?.value;
  const ratio = Number(first && evaluator.get(first.fact)) / Number(limit);
  return passesAt1Kw ? Math.max(ratio, 1 / ratio) : Math.min(ratio, 1 / ratio);
}

/** Searches downwards, because a faulty check may reject a small load and still pass a greater one. */
function bisectMaxLoad(rejects: (powerKw: number) => boolean): number {
  let low = UNLIMITED_KW / 2;
  while (rejects(low)) if ((low /= 2) < NO_LOAD_KW) return 0;
  let high = 2 * low;
  for (let step = 0; step < BISECTION_STEPS; step += 1) {
    const middle = (low + high) / 2;
    [low, high] = rejects(middle) ? [low, middle] : [middle, high];
  }
  return low;
}

/** For the current test case. It is 0 if a figure is missing, and Infinity if the check sets no limit. */
export function maxLoadKw(evaluator: CaseEvaluator, check: PlacedCheck): number {
  const rejects = (powerKw: number): boolean => {
    evaluator.setLoad(powerKw);
    return evaluator.rejects(check);
  };
  const outcome = evaluator.outcomeOf(check);
  if (outcome === 'unknown') return 0;
  const estimate = outcome === 'not-applicable' ? NaN : estimateMaxLoad(evaluator, check, outcome === 'passed');
  let maxKw = Infinity;
  if (rejects(UNLIMITED_KW))
    maxKw = estimate > 0 && rejects(estimate * 1.0001) && !rejects(estimate) ? estimate : bisectMaxLoad(rejects);
  evaluator.setLoad(1);
  return maxKw;
}

/** Whether the current test case is rejected whatever its load. */
export function isRuledOut(evaluator: CaseEvaluator): boolean {
  const isRejected = evaluator.anyCheckRejects(NO_LOAD_KW);
  evaluator.setLoad(1);
  return isRejected;
}
