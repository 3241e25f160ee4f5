/**
 * Finds a few test cases that together exercise every load check and every table behind it: slow, fast, under shock,
 * and whatever else the rules switch on. The test plan repeats each table's own cases in each of these modes.
 */
import { factsOf } from '../../../engine/conditions.js';
import { factsInRow } from '../../../engine/derivation.js';
import { memoize } from '../../memoize.js';
import { yieldIfDue } from '../time-slice.js';
import type { CaseEvaluator } from './case-evaluator.js';
import { casesPerRule, crossCases } from './generate-cases.js';
import type { PlacedCheck } from './rule-graph.js';
import type { TestCase } from './test-case-builder.js';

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

export const operatingModesOf = memoize(async (evaluator: CaseEvaluator): Promise<TestCase[]> => {
  await yieldIfDue();
  const { graph, builder } = evaluator;
  const cases = crossCases(builder.baseCases, casesPerRule([[evaluator, graph.withUpstreamRules(graph.loadChecks)]]));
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
