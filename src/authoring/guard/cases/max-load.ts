/** Measures capacity from the outside, as the greatest power that a check passes, so it works for any rule. */
import { memoize } from '../../../common/memoize.js';
import { comparisonsIn } from '../../../engine/compiled-condition.js';
import { factsOf } from '../../../engine/conditions.js';
import type { RequirementStep } from '../../../engine/program.js';
import { rejects } from '../../../selection/survey.js';
import type { CaseEvaluator } from './case-evaluator.js';
import type { PlacedCheck } from './rule-graph.js';
import type { TestCase } from './test-case-builder.js';

/** A check that passes this load sets no limit. */
const UNLIMITED_KW = 1e7;
const NO_LOAD_KW = 1e-7;
const BISECTION_STEPS = 20;

function bisectMaxLoad(rejectsAt: (powerKw: number) => boolean): number {
  let low = UNLIMITED_KW / 2;
  while (rejectsAt(low)) if ((low /= 2) < NO_LOAD_KW) return 0;
  let high = 2 * low;
  for (let step = 0; step < BISECTION_STEPS; step += 1) {
    const middle = (low + high) / 2;
    [low, high] = rejectsAt(middle) ? [low, middle] : [middle, high];
  }
  return low;
}

/** Makes a function that gives a check's greatest load in the evaluator's current test case, which it leaves at 1 kW. */
function compileMaxLoad(evaluator: CaseEvaluator, check: PlacedCheck): () => number {
  const { graph, numbers } = evaluator;
  const step = evaluator.checkSteps.get(check) as RequirementStep;
  const loadSteps = evaluator.stepsOf(graph.dependenciesOf(check).filter((fact) => graph.loadFacts.has(fact)));
  const appliesByLoad = factsOf(check.when).some((fact) => graph.loadFacts.has(fact));
  const [first] = comparisonsIn(step.holds);

  const rejectsAt = (powerKw: number): boolean => {
    evaluator.setLoad(powerKw, loadSteps);
    return rejects(check, step.choose(evaluator));
  };
  /** The load at which the first comparison is an equality, if one of its sides is proportional to the load. */
  const estimate = (passesAt1Kw: boolean): number => {
    const ratio = first ? Number(numbers[first.actual]) / Number(numbers[first.limit]) : NaN;
    return passesAt1Kw === ratio > 1 ? ratio : 1 / ratio;
  };
  return () => {
    const outcome = step.choose(evaluator);
    if (outcome === 'unknown') return 0;
    if (outcome === 'not-applicable' && !appliesByLoad) return Infinity;
    const guessKw = outcome === 'not-applicable' ? NaN : estimate(outcome === 'passed');
    let maxKw = Infinity;
    if (rejectsAt(UNLIMITED_KW))
      maxKw = guessKw > 0 && rejectsAt(guessKw * 1.0001) && !rejectsAt(guessKw) ? guessKw : bisectMaxLoad(rejectsAt);
    evaluator.setLoad(1, loadSteps);
    return maxKw;
  };
}

const compiledFor = memoize((evaluator: CaseEvaluator) =>
  memoize((check: PlacedCheck) => compileMaxLoad(evaluator, check)),
);

/** For the current test case. It is 0 if a figure is missing, and Infinity if the check sets no limit. */
export const maxLoadKw = (evaluator: CaseEvaluator, check: PlacedCheck): number => compiledFor(evaluator)(check)();

/** A batch of test cases for one product, and the checks whose greatest loads are wanted. */
export interface LoadTest {
  readonly productId: string;
  readonly batch: readonly TestCase[];
  readonly checks: readonly PlacedCheck[];
}

/** By batch, evaluator and `keyOf`. Several inspections read a result, and many new products share an old reference. */
const results = memoize(() => memoize(() => new Map<string, Float64Array>()));

const keyOf = ({ productId, checks }: LoadTest): string => [productId, ...checks.map(({ id }) => id)].join(' ');

/**
 * The greatest loads by test case and then by check, with NaN where the product cannot run. `visit` is called while the
 * evaluator holds a case, with the least of its loads. The checks must be in focus.
 */
export function measureMaxLoads(
  evaluator: CaseEvaluator,
  test: LoadTest,
  visit?: (testCase: TestCase, leastKw: number) => void,
): Float64Array {
  const { productId, batch, checks } = test;
  const loadsKw = new Float64Array(batch.length * checks.length).fill(NaN);
  const measures = checks.map(compiledFor(evaluator));
  batch.forEach((testCase, index) => {
    if (!evaluator.evaluate(productId, testCase)) return;
    let at = index * checks.length;
    let leastKw = Infinity;
    for (const measure of measures) leastKw = Math.min(leastKw, (loadsKw[at++] = measure()));
    visit?.(testCase, leastKw);
  });
  results(batch)(evaluator).set(keyOf(test), loadsKw);
  return loadsKw;
}

/** As `measureMaxLoads`, unless this test has been run before. */
export function maxLoadsKw(evaluator: CaseEvaluator, test: LoadTest): Float64Array {
  return results(test.batch)(evaluator).get(keyOf(test)) ?? measureMaxLoads(evaluator, test);
}

/** Whether the current test case is rejected whatever its load. */
export function isRuledOut(evaluator: CaseEvaluator): boolean {
  const isRejected = evaluator.anyCheckRejects(NO_LOAD_KW);
  evaluator.setLoad(1);
  return isRejected;
}
