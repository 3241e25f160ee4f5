/** Refuses a draft that accepts a drive or coupling which violates one of the guard's `invariants`. */
import { capitalize } from '../../../rulebook/editing/paths.js';
import type { Place, Placed } from '../../../rulebook/problem.js';
import type { Invariant } from '../../../rulebook/schemas/guard.js';
import type { CaseEvaluator } from '../cases/case-evaluator.js';
import { maxLoadKw } from '../cases/max-load.js';
import type { TestCase } from '../cases/test-case-builder.js';
import type { Cause } from '../changes/causes.js';
import { CaseGroups, placeKey, type Objection } from '../objections.js';
import { labelOf, productName, productNames, valueText } from '../wording.js';
import { Bounds, type Measurement } from './bounds.js';
import { yieldIfDue, type TestPlan } from './test-plan.js';

/** Gives the edit that most likely makes a product violate an invariant. */
export type Blame = (productId: string) => Pick<Cause, 'at' | 'because'> | undefined;

/** The load to test at if neither the checks nor the power input set a limit. */
const FALLBACK_MAX_LOAD_KW = 10_000;

/** Evaluates a test case at its greatest accepted load, where invariants are closest to failing. 0 if there is none. */
function loadFully(evaluator: CaseEvaluator, productId: string, testCase: TestCase): number {
  if (!evaluator.evaluate(productId, testCase)) return 0;
  const { inputs, loadChecks } = evaluator.graph;
  const maxInputKw = inputs.get('powerKw')?.maximum ?? FALLBACK_MAX_LOAD_KW;
  const powerKw = Math.min(maxInputKw, ...loadChecks.map((check) => maxLoadKw(evaluator, check)));
  evaluator.setLoad(powerKw);
  return powerKw;
}

/** A case that any check rejects is no violation. */
function violation(evaluator: CaseEvaluator, bounds: Bounds<Invariant>, powerKw: number): Measurement | undefined {
  const measurement = bounds.measure((name) => (evaluator.graph.facts.has(name) ? evaluator.get(name) : undefined));
  const fails = measurement.isOutside || (measurement.value === undefined && !bounds.entry.whereKnown);
  return powerKw !== 0 && fails && !evaluator.anyCheckRejects(powerKw) ? measurement : undefined;
}

/** Such as "CHE80 on 19 teeth would be accepted for 4 kW at 20 r/min, where it is 2.2". */
function describeCase(evaluator: CaseEvaluator, powerKw: number, { value }: Measurement, unit?: string): string {
  const isDrive = evaluator.builder.kind === 'drive';
  const strands = isDrive && evaluator.get('strands') !== 1 ? `-${evaluator.get('strands')}` : '';
  const teeth = isDrive ? ` on ${evaluator.get('smallTeeth')} teeth` : '';
  const product = `${productName(evaluator.builder, evaluator.productId)}${strands}${teeth}`;
  const speed = valueText(evaluator.get(isDrive ? 'driverSpeedRpm' : 'speedRpm'), 'r/min');
  const result = value === undefined ? 'cannot be worked out' : `is ${valueText(value, unit)}`;
  return `${capitalize(product)} would be accepted for ${valueText(powerKw, 'kW')} at ${speed}, where it ${result}`;
}

/** Gives one refusal for each invariant and blamed edit. A case that also fails under `before` is ignored. */
export async function findViolations(
  invariants: readonly Placed<Invariant>[],
  plan: TestPlan,
  { before, after, blame }: { before?: CaseEvaluator; after: CaseEvaluator; blame?: Blame },
): Promise<Objection[]> {
  if (invariants.length === 0) return [];
  const compiled = invariants.map((invariant) => new Bounds(invariant));
  const facts = compiled.flatMap(({ names }) => names);
  const violations = new CaseGroups<{ at: Place; requirement: string; evidence: string }>();

  for (const [id, product] of after.builder.products) {
    const blamed = blame?.(id);
    for (const batch of plan(product)) {
      await yieldIfDue();
      for (const evaluator of [before, after]) evaluator?.focus(evaluator.graph.withLoadCheckFacts(facts));
      for (const testCase of batch) {
        const powerKw = loadFully(after, id, testCase);
        for (const bounds of compiled) {
          const invariant = bounds.entry;
          const at = blamed?.at ?? invariant.at;
          const key = `${invariant.id} ${placeKey(at)}`;
          if (violations.byKey.get(key)?.productIds.has(id)) continue;
          const measurement = violation(after, bounds, powerKw);
          if (!measurement || (before && violation(before, bounds, loadFully(before, id, testCase)))) continue;
          const example = describeCase(after, powerKw, measurement, invariant.unit);
          violations.add(key, id, () => ({
            at,
            requirement: `The ${labelOf(invariant)} of an accepted ${invariant.of} must be ${bounds.describe(measurement)}`,
            evidence: blamed?.because ? `${example}. ${capitalize(blamed.because)}` : example,
          }));
        }
      }
    }
  }
  return Array.from(violations.byKey.values(), ({ productIds, worst: { at, requirement, evidence } }) => ({
    at,
    message: `${requirement}, which fails for ${productNames(after.builder, productIds)}. ${evidence}.`,
  }));
}
