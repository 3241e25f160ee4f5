/** Refuses a draft that accepts a drive or coupling which violates one of the guard's `invariants`. */
import type { Value } from '../../../engine/operators.js';
import { capitalize } from '../../../rulebook/editing/paths.js';
import type { Place, Placed } from '../../../rulebook/problem.js';
import type { Invariant } from '../../../rulebook/schemas/guard.js';
import type { CaseEvaluator } from '../cases/case-evaluator.js';
import { maxLoadKw, measureMaxLoads } from '../cases/max-load.js';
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

/** Puts the current test case under its greatest accepted load, where invariants are closest to failing. */
function loadFully(evaluator: CaseEvaluator, acceptedKw: number): number {
  const powerKw = Math.min(acceptedKw, evaluator.graph.inputs.get('powerKw')?.maximum ?? FALLBACK_MAX_LOAD_KW);
  evaluator.setLoad(powerKw);
  return powerKw;
}

/** Makes a function that finds a violation in the current test case. A case that any check rejects is none. */
function violationFinder(
  evaluator: CaseEvaluator,
  bounds: Bounds<Invariant>,
): (powerKw: number) => Measurement | undefined {
  const slots = bounds.names.map((name) => evaluator.slots.byName.get(name));
  const valueOf = (_: string, index: number): Value =>
    slots[index] === undefined ? undefined : evaluator.at(slots[index]);
  return (powerKw) => {
    if (powerKw === 0) return undefined;
    const measurement = bounds.measure(valueOf);
    const fails = measurement.isOutside || (measurement.value === undefined && !bounds.entry.whereKnown);
    return fails && !evaluator.anyCheckRejects(powerKw) ? measurement : undefined;
  };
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

function isViolatedIn(
  evaluator: CaseEvaluator,
  bounds: Bounds<Invariant>,
  productId: string,
  testCase: TestCase,
): boolean {
  if (!evaluator.evaluate(productId, testCase)) return false;
  const acceptedKw = Math.min(...evaluator.graph.loadChecks.map((check) => maxLoadKw(evaluator, check)));
  return violationFinder(evaluator, bounds)(loadFully(evaluator, acceptedKw)) !== undefined;
}

/** The first test case in which a product violates an invariant. */
interface Violation {
  readonly productId: string;
  readonly invariant: Placed<Invariant>;
  readonly requirement: string;
  readonly example: string;
}

/** A case that also fails under `before` is ignored. */
export async function findViolations(
  invariants: readonly Placed<Invariant>[],
  plan: TestPlan,
  after: CaseEvaluator,
  before?: CaseEvaluator,
): Promise<Violation[]> {
  if (invariants.length === 0) return [];
  const compiled = invariants.map((invariant) => new Bounds(invariant));
  const facts = compiled.flatMap(({ names }) => names);
  const [oldFocus = [], focus = []] = [before, after].map((evaluator) => evaluator?.graph.withLoadCheckFacts(facts));
  const finders = compiled.map((bounds) => ({ bounds, find: violationFinder(after, bounds) }));
  const violations: Violation[] = [];

  for (const [productId, product] of after.builder.products) {
    let unbroken = finders;
    const inspect = (testCase: TestCase, acceptedKw: number): void => {
      const powerKw = loadFully(after, acceptedKw);
      for (const { bounds, find } of unbroken) {
        const measurement = find(powerKw);
        if (!measurement || (before && isViolatedIn(before, bounds, productId, testCase))) continue;
        const invariant = bounds.entry;
        const requirement = `The ${labelOf(invariant)} of an accepted ${invariant.of} must be ${bounds.describe(measurement)}`;
        violations.push({
          productId,
          invariant,
          requirement,
          example: describeCase(after, powerKw, measurement, invariant.unit),
        });
        unbroken = unbroken.filter((other) => other.bounds !== bounds);
      }
    };
    for (const batch of plan(product)) {
      await yieldIfDue();
      before?.focus(oldFocus);
      after.focus(focus);
      measureMaxLoads(after, { productId, batch, checks: after.graph.loadChecks }, inspect);
    }
  }
  return violations;
}

/** Gives one refusal for each invariant and blamed edit. */
export function wordViolations(
  violations: readonly Violation[],
  { builder }: CaseEvaluator,
  blame?: Blame,
): Objection[] {
  const groups = new CaseGroups<{ at: Place; requirement: string; evidence: string }>();
  for (const { productId, invariant, requirement, example } of violations) {
    const { at = invariant.at, because } = blame?.(productId) ?? {};
    const evidence = because ? `${example}. ${capitalize(because)}` : example;
    groups.add(`${invariant.id} ${placeKey(at)}`, productId, () => ({ at, requirement, evidence }));
  }
  return Array.from(groups.byKey.values(), ({ productIds, worst: { at, requirement, evidence } }) => ({
    at,
    message: `${requirement}, which fails for ${productNames(builder, productIds)}. ${evidence}.`,
  }));
}
