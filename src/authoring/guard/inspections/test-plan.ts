/** Chooses the test cases on which capacity and the invariants are inspected, so that a small edit costs little. */
import type { CaseEvaluator } from '../cases/case-evaluator.js';
import { casesPerRule, crossCases, distinctCases } from '../cases/generate-cases.js';
import { operatingModesOf } from '../cases/operating-modes.js';
import { isCheck } from '../cases/rule-graph.js';
import type { ProductProfile, TestCase } from '../cases/test-case-builder.js';
import type { Cause } from '../changes/causes.js';
import type { InputChange } from '../changes/input-changes.js';
import type { SubjectDiff } from '../changes/subject-diff.js';

/** One request, as the active revision and the draft read it. */
export interface CasePair {
  readonly before: TestCase;
  readonly after: TestCase;
  /** Why they read it differently, if they do. */
  readonly cause?: Cause;
}

/** Gives a product's test cases in batches, between which the guard can yield to the event loop. */
export type TestPlan = (product: ProductProfile) => readonly (readonly CasePair[])[];

const BATCH_SIZE = 400;

export const identicalPair = (testCase: TestCase): CasePair => ({ before: testCase, after: testCase });

export function pairsWithChanges(cases: readonly TestCase[], changes: readonly InputChange[]): CasePair[] {
  return changes.flatMap(({ key, was, is, cause }) =>
    cases.map((testCase) => ({ before: { ...testCase, [key]: was }, after: { ...testCase, [key]: is }, cause })),
  );
}

function inBatches(pairs: readonly CasePair[]): CasePair[][] {
  const length = Math.ceil(pairs.length / BATCH_SIZE);
  return Array.from({ length }, (_, index) => pairs.slice(index * BATCH_SIZE, (index + 1) * BATCH_SIZE));
}

/** Each rating cell in each operating mode. The cell's speed replaces the mode's. */
function ratingPairs(modes: readonly TestCase[], cells: readonly TestCase[]): CasePair[] {
  const withoutSpeed = distinctCases(modes.map(({ chainSpeedMPerMin, '.speed': speed, ...mode }) => mode));
  return cells.flatMap((cell) => withoutSpeed.map((mode) => identicalPair({ ...mode, ...cell })));
}

/** Tests every product at every table row behind a load check, and at every cell of its ratings. */
export async function fullPlan(evaluator: CaseEvaluator): Promise<TestPlan> {
  const { graph } = evaluator;
  const modes = await operatingModesOf(evaluator);
  const rows = crossCases(modes, casesPerRule([[evaluator, graph.withUpstreamRules(graph.loadChecks)]]));
  return ({ ratingCases }) => inBatches([...rows.map(identicalPair), ...ratingPairs(modes, ratingCases)]);
}

/** Tests an input change in each operating mode, and in each table row that has a condition on that input. */
function inputChangePairs(change: InputChange, modes: readonly TestCase[], rows: readonly TestCase[]): CasePair[] {
  const cases = [...modes, ...rows.filter((row) => change.key in row)];
  return pairsWithChanges(crossCases(cases, [{ [change.key]: change.is }]), [change]);
}

/** Tests the products whose figures changed in full, and the others only at the rules and inputs that changed. */
export async function incrementalPlan(
  diff: SubjectDiff,
  inputChanges: readonly InputChange[],
  invariantFacts: readonly string[],
): Promise<TestPlan> {
  const { before, after, changedRules } = diff;
  const { graph } = after;
  const facts = [...graph.loadChecks.flatMap(graph.dependenciesOf), ...graph.closure(invariantFacts)];
  const rules = [...changedRules].filter((rule) =>
    isCheck(rule) ? graph.loadChecks.includes(rule) : facts.includes(rule.fact),
  );
  const inputs = inputChanges.filter(({ key }) => facts.includes(graph.factOf(key) ?? ''));
  const products = [...after.builder.products.values()].filter((product) => diff.productDiffersIn(product, facts));
  // Any check that rejects less, even one that ignores the load, can admit a drive that breaks an invariant.
  const hasChangedCheck = [...before.graph.loadChecks, ...before.graph.otherChecks].some((was) => {
    const is = diff.checkAfter(was);
    return is === undefined || graph.withUpstreamRules([is]).some((rule) => changedRules.has(rule));
  });
  const affectsAllProducts = hasChangedCheck || rules.length + inputs.length > 0;
  if (!affectsAllProducts && products.length === 0) return () => [];

  const oldModes = await operatingModesOf(before);
  const modes = distinctCases([...oldModes, ...(rules.length > 0 ? await operatingModesOf(after) : [])]);
  const needsAllRows = inputs.length + products.length > 0;
  const allRows = needsAllRows ? crossCases(modes, casesPerRule(diff.bothVersionsOf(graph.loadChecks))) : [];
  const changedRows = affectsAllProducts ? crossCases(modes, casesPerRule(diff.bothVersionsOf(rules))) : [];
  const inputPairs = inputs.flatMap((change) => inputChangePairs(change, modes, allRows));
  const forUnchangedProducts = inBatches([...changedRows.map(identicalPair), ...inputPairs]);
  return (product) => {
    if (!products.includes(product)) return forUnchangedProducts;
    const reference = diff.referenceFor(product);
    const old = before.builder.products.get(reference.id) ?? product;
    // Ratings are tabled by r/min, so the cells of chains with different pitches are not comparable.
    const hasNewRatings = reference.scale === 1 && old.ratingFingerprint !== product.ratingFingerprint;
    const cells = hasNewRatings ? distinctCases([...product.ratingCases, ...old.ratingCases]) : [];
    return inBatches([...allRows.map(identicalPair), ...inputPairs, ...ratingPairs(modes, cells)]);
  };
}
