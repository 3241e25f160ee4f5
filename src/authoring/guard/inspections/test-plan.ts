/** Chooses the test cases on which capacity and the invariants are inspected, so that a small edit costs little. */
import { nextTurn } from '../../../common/turns.js';
import { factsOf } from '../../../engine/conditions.js';
import { factsInRow } from '../../../engine/derivation.js';
import { memoize, memoizeByText } from '../../../common/memoize.js';
import type { CaseEvaluator } from '../cases/case-evaluator.js';
import { casesPerRule, crossCases, distinctCases } from '../cases/generate-cases.js';
import { isCheck, type PlacedCheck } from '../cases/rule-graph.js';
import type { ProductProfile, TestCase } from '../cases/test-case-builder.js';
import type { SubjectDiff } from '../changes/subject-diff.js';

/** Gives a product's test cases in batches, between which the guard can yield to the event loop. */
export type TestPlan = (product: ProductProfile) => readonly (readonly TestCase[])[];

const BATCH_SIZE = 400;
const TIME_SLICE_MS = 10;
let sliceEnd = 0;

/** The guard computes for seconds, so it pauses to let requests be served. Another run may use the evaluators then. */
export async function yieldIfDue(): Promise<void> {
  if (performance.now() <= sliceEnd) return;
  await nextTurn();
  sliceEnd = performance.now() + TIME_SLICE_MS;
}

function inBatches(cases: readonly TestCase[]): TestCase[][] {
  const length = Math.ceil(cases.length / BATCH_SIZE);
  return Array.from({ length }, (_, index) => cases.slice(index * BATCH_SIZE, (index + 1) * BATCH_SIZE));
}

/** One test case for each row of each table behind a load check. */
const loadRowCases = (evaluator: CaseEvaluator): TestCase[] =>
  casesPerRule([[evaluator, evaluator.graph.withUpstreamRules(evaluator.graph.loadChecks)]]);

/** The facts that a check uses in the current test case, following only the table rows that matched. */
function factsInUse(evaluator: CaseEvaluator, check: PlacedCheck): Set<string> {
  const facts = new Set(evaluator.outcomeOf(check) === 'not-applicable' ? [] : factsOf(check.require));
  for (const fact of facts) {
    const origin = evaluator.originOf(fact);
    const row = typeof origin === 'number' ? evaluator.graph.derived.get(fact)?.rows[origin] : undefined;
    for (const read of row ? factsInRow(row) : []) if (!evaluator.graph.inputs.has(read)) facts.add(read);
  }
  return facts;
}

/**
 * A few test cases that together exercise every load check and every table behind it: slow, fast, under shock, and
 * whatever else the rules switch on. A plan repeats each table's own cases in each of these modes.
 */
const operatingModesOf = memoize(async (evaluator: CaseEvaluator): Promise<TestCase[]> => {
  await yieldIfDue();
  const { graph, builder } = evaluator;
  const cases = crossCases(builder.baseCases, loadRowCases(evaluator));
  const simplestFirst = cases.sort((a, b) => Object.keys(a).length - Object.keys(b).length);
  const productByRootSeries = new Map(Array.from(builder.products.values(), ({ id, lineage }) => [lineage.at(-1), id]));
  const modes = new Set<TestCase>();
  evaluator.focus(graph.loadChecks.flatMap(graph.dependenciesOf));
  for (const id of productByRootSeries.values()) {
    const covered = new Set<string>();
    for (const testCase of new Set([...modes, ...simplestFirst])) {
      if (!evaluator.evaluate(id, testCase)) continue;
      const coveredBefore = covered.size;
      for (const check of graph.loadChecks)
        for (const fact of factsInUse(evaluator, check)) covered.add(`${check.id} ${fact}`);
      if (covered.size > coveredBefore) modes.add(testCase);
    }
  }
  return [...builder.baseCases, ...modes];
});

/** Each speed or rating cell in each operating mode. Its speed replaces the mode's. */
function atSpeeds(modes: readonly TestCase[], cells: readonly TestCase[]): TestCase[] {
  const withoutSpeed = distinctCases(modes.map(({ chainSpeedMPerMin, '.speed': speed, ...mode }) => mode));
  return cells.flatMap((cell) => withoutSpeed.map((mode) => ({ ...mode, ...cell })));
}

/** Every table row behind a load check, in every operating mode. */
export async function loadCases(evaluator: CaseEvaluator): Promise<TestCase[]> {
  return crossCases(await operatingModesOf(evaluator), loadRowCases(evaluator));
}

/** Tests every product at every table row behind a load check, and at every cell of its ratings. */
export async function fullPlan(evaluator: CaseEvaluator): Promise<TestPlan> {
  const [modes, rows] = [await operatingModesOf(evaluator), await loadCases(evaluator)];
  return ({ ratingCases }) => inBatches([...rows, ...atSpeeds(modes, ratingCases)]);
}

/** Tests the products whose figures changed in full, and the others only at the rules that changed. */
export async function incrementalPlan(diff: SubjectDiff, invariantFacts: readonly string[]): Promise<TestPlan> {
  const { before, after, changedRules } = diff;
  const { graph, builder } = after;
  const facts = graph.withLoadCheckFacts(invariantFacts);
  const rules = [...changedRules].filter((rule) =>
    isCheck(rule) ? graph.loadChecks.includes(rule) : facts.includes(rule.fact),
  );
  const products = [...builder.products.values()].filter((product) => diff.productDiffersIn(product, facts));
  // Any check that rejects less, even one that ignores the load, can admit a drive that breaks an invariant.
  const hasChangedCheck = [...before.graph.loadChecks, ...before.graph.otherChecks].some(({ id }) => {
    const is = graph.checks.get(id);
    return is === undefined || graph.withUpstreamRules([is]).some((rule) => changedRules.has(rule));
  });
  const affectsAllProducts = hasChangedCheck || rules.length > 0;
  if (!affectsAllProducts && products.length === 0) return () => [];

  const oldModes = await operatingModesOf(before);
  const modes = distinctCases([...oldModes, ...(rules.length > 0 ? await operatingModesOf(after) : [])]);
  const allRows = products.length > 0 ? crossCases(modes, casesPerRule(diff.bothVersionsOf(graph.loadChecks))) : [];
  const changedRows = inBatches(affectsAllProducts ? crossCases(modes, casesPerRule(diff.bothVersionsOf(rules))) : []);
  // Products that are rated at the same speeds get the same batches, so that what was measured for them can be reused.
  const batchesAt = memoizeByText((cells) =>
    inBatches([...allRows, ...atSpeeds(modes, distinctCases(JSON.parse(cells) as TestCase[]))]),
  );
  return memoize((product: ProductProfile) => {
    if (!products.includes(product)) return changedRows;
    const reference = diff.referenceFor(product);
    const old = before.builder.products.get(reference.id) ?? product;
    const cells =
      old.ratingFingerprint === product.ratingFingerprint ? [] : [...product.ratingCases, ...old.ratingCases];
    // Ratings are tabled by r/min, so the cells of products with different pitches are not comparable.
    return batchesAt(JSON.stringify(reference.scale === 1 ? cells : builder.speedCases));
  });
}
