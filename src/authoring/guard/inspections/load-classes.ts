/** Asks about a new load class under which a product may carry more than under the class before it. */
import { within } from '../../../rulebook/problem.js';
import type { CaseEvaluator } from '../cases/case-evaluator.js';
import { crossCases } from '../cases/generate-cases.js';
import { maxLoadKw } from '../cases/max-load.js';
import type { TestCase } from '../cases/test-case-builder.js';
import type { SubjectDiff } from '../changes/subject-diff.js';
import { CaseGroups, type Question } from '../objections.js';
import { labelOf, productNames, riseText, whereClause } from '../wording.js';
import { ROUNDING } from './accumulation.js';
import { loadCases, yieldIfDue } from './test-plan.js';

function greatestLoadKw(evaluator: CaseEvaluator, productId: string, testCase: TestCase): number {
  if (!evaluator.evaluate(productId, testCase)) return NaN;
  return Math.min(...evaluator.graph.loadChecks.map((check) => maxLoadKw(evaluator, check)));
}

export async function findMisorderedClasses({ before, after }: SubjectDiff): Promise<Question[]> {
  const { builder, graph } = after;
  const steps = builder.rules.inputs.flatMap((input) => {
    const known = before.builder.rules.inputs.find(({ field }) => field === input.field)?.values;
    const orders = [input.lightestFirst ?? [], input.field === 'load' ? (input.values ?? []) : []];
    const pairs = orders.flatMap((order) => order.slice(1).map((heavier, index) => [String(order[index]), heavier]));
    const distinct = [...new Map(pairs.map((pair) => [pair.join(), pair])).values()];
    return distinct
      .filter((pair) => known && pair.some((value) => !known.includes(value)))
      .map((pair) => ({ input, pair }));
  });
  const objections: Question[] = [];
  for (const { input, pair } of steps) {
    const [key, [lighter, heavier]] = [graph.keyOf(input.fact), pair];
    const cases = crossCases(await loadCases(after), [{ [key]: lighter }]);
    const rises = new CaseGroups<string>();
    for (const id of builder.products.keys()) {
      await yieldIfDue();
      after.focus(graph.withLoadCheckFacts([]));
      for (const testCase of cases) {
        const lighterKw = greatestLoadKw(after, id, testCase);
        const ratio = greatestLoadKw(after, id, { ...testCase, [key]: heavier }) / lighterKw;
        const where = (): string => whereClause(after, ['chainSpeedMPerMin', 'speedRpm']);
        if (ratio > ROUNDING && ratio < Infinity) rises.add('', id, where, ratio);
      }
    }
    for (const { productIds, maxRatio, worst } of rises.byKey.values()) {
      const order = `The ${labelOf(input)} "${heavier}" counts as heavier than "${lighter}"`;
      const claim = `${productNames(builder, productIds)} may carry more under it: up to ${riseText(maxRatio)} ${worst}`;
      const about = { of: builder.kind, field: input.field, lighter, heavier, products: [...productIds].sort() };
      const substance = { code: 'class-order', ...about, ratio: maxRatio };
      objections.push({ at: within(input.at, 'values'), message: `${order}, but ${claim.trim()}.`, substance });
    }
  }
  return objections;
}
