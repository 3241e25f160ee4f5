/** Boundary-value analysis: generates test cases that reach every table row and both sides of every threshold. */
import { comparisonsOf, factsOf, limitFactOf, type Comparison, type Condition } from '../../../engine/conditions.js';
import { operandsOf } from '../../../engine/derivation.js';
import type { Value } from '../../../engine/operators.js';
import { isNumeric, type Fact } from '../../../rulebook/facts/fact.js';
import type { CaseEvaluator } from './case-evaluator.js';
import { isCheck, type RuleGraph, type RuleNode } from './rule-graph.js';
import type { TestCase } from './test-case-builder.js';

/** With more combinations than this, a sample is taken by stepping through them with a power of a prime. */
const MAX_CASES = 2000n;
const SAMPLE_PRIME = 1_000_003n;

/** One fact that the test cases vary. */
interface Axis {
  readonly fact: Fact;
  /** The fact's declared choices, and the values that the rules compare it with. */
  readonly knownValues: Set<Value>;
  /** Whether its magnitude matters, and not only which side of a threshold it lies on. */
  isContinuous: boolean;
}

/** The rules to generate cases for, grouped by the evaluator of their rulebook. */
export type RulesUnderTest = readonly (readonly [CaseEvaluator, readonly RuleNode[]])[];

export function conditionsOf(rule: RuleNode): (Condition | undefined)[] {
  return isCheck(rule) ? [rule.when, rule.require] : [rule.when, ...rule.rows.map(({ when }) => when)];
}

/** The values that a comparison compares with. Undefined if its limit varies with the duty or the product. */
function thresholdsOf(comparison: Comparison, { graph, constants }: CaseEvaluator): Value[] | undefined {
  const limitFact = limitFactOf(comparison);
  if (limitFact === undefined) return [comparison.value].flat() as Value[];
  return graph.constants.has(limitFact) ? [constants[limitFact]] : undefined;
}

function findAxes(underTest: RulesUnderTest): Map<string, Axis> {
  const axes = new Map<string, Axis>();
  for (const [evaluator, rules] of underTest) {
    const { graph } = evaluator;
    const axisOf = (name: string): Axis | undefined => {
      const fact = graph.variableFact(name);
      if (fact === undefined) return;
      // A test case may pin a derived number too, but only if both rulebooks derive it.
      const isInBoth = underTest.every(([other]) => other.graph.derived.has(name));
      if (graph.derived.has(name) && !(isInBoth && isNumeric(fact))) return;
      const key = graph.keyOf(name);
      const axis = axes.get(key) ?? { fact, knownValues: new Set(), isContinuous: false };
      for (const value of fact.type === 'boolean' ? [false, true] : (fact.values ?? [])) axis.knownValues.add(value);
      axes.set(key, axis);
      return axis;
    };
    const markContinuous = (name: string): void => {
      const axis = graph.inputs.has(name) || name === 'strands' ? axisOf(name) : undefined;
      if (axis) axis.isContinuous = true;
    };
    for (const comparison of rules.flatMap(conditionsOf).flatMap(comparisonsOf)) {
      const thresholds = comparison.operator === 'known' ? undefined : thresholdsOf(comparison, evaluator);
      if (thresholds === undefined) factsOf(comparison).forEach(markContinuous);
      for (const threshold of thresholds ?? []) axisOf(comparison.fact)?.knownValues.add(threshold);
      if (comparison.operator !== 'known') continue;
      // The chain of a test case has no articles, so these facts are known only where the case sets them.
      const isOfArticle = graph.facts.get(comparison.fact)?.role?.endsWith('Article');
      (isOfArticle ? axisOf(comparison.fact) : axes.get(graph.keyOf(comparison.fact)))?.knownValues.add(undefined);
    }
    for (const rule of rules) if (!isCheck(rule)) rule.rows.flatMap(operandsOf).forEach(markContinuous);
  }
  return axes;
}

/** The ends of a fact's range, and round numbers between them. */
function samplesOf({ minimum = 0, maximum = 1e6 }: Fact): number[] {
  const between = [0.1, 3, 100, 3000, 100_000].filter((sample) => sample > minimum && sample < maximum);
  return [...(minimum === 0 ? [] : [minimum]), ...between, maximum];
}

/** Each threshold and one value in each interval beside it, since no comparison changes within an interval. */
function valuesOf({ fact, knownValues, isContinuous }: Axis): Value[] {
  if (!isNumeric(fact)) return [...knownValues, ...(fact.type === 'text' ? ['any other text'] : [])];
  const thresholds = [...knownValues].filter((value) => typeof value === 'number').sort((a, b) => a - b);
  const { minimum = -Infinity, maximum = Infinity } = fact;
  const margin = (threshold: number): number => (fact.type === 'integer' ? 1 : Math.abs(threshold) / 2 || 1);
  const points = thresholds.flatMap((threshold, index) => [
    (threshold + (thresholds[index - 1] ?? Math.max(threshold - 2 * margin(threshold), minimum))) / 2,
    threshold,
    ...(index === thresholds.length - 1 ? [Math.min(threshold + margin(threshold), maximum)] : []),
  ]);
  const numbers = [...points, ...(isContinuous && fact.values === undefined ? samplesOf(fact) : [])]
    .map((point) => (fact.type === 'integer' || fact.unit === 'teeth' ? Math.ceil(point) : point))
    .filter((point) => point >= minimum && point <= maximum);
  return [...new Set(numbers), ...(knownValues.has(undefined) ? [undefined] : [])];
}

/** All combinations of the rules' boundary values. `includeUnset` also leaves each fact at its default. */
export function combinedCases(underTest: RulesUnderTest, { includeUnset = false } = {}): TestCase[] {
  const axes = Array.from(findAxes(underTest), ([key, axis]): TestCase[] => {
    const options = valuesOf(axis).map((value) => ({ [key]: value }));
    const isDerived = axis.fact.origin !== 'input' && axis.fact.origin !== 'core';
    return includeUnset || isDerived || options.length === 0 ? [{}, ...options] : options;
  });
  const total = axes.reduce((count, options) => count * BigInt(options.length), 1n);
  // The steps must span all combinations, or the last axes would never vary.
  let stride = 1n;
  while (stride * MAX_CASES < total) stride *= SAMPLE_PRIME;
  return Array.from({ length: Number(total < MAX_CASES ? total : MAX_CASES) }, (_, index) => {
    // The number of a combination has one digit for each axis.
    let combination = (BigInt(index) * stride) % total;
    return axes.reduce<TestCase>((testCase, options) => {
      const option = options[Number(combination % BigInt(options.length))];
      combination /= BigInt(options.length);
      return { ...testCase, ...option };
    }, {});
  });
}

export function distinctCases(cases: readonly TestCase[]): TestCase[] {
  const keyOf = (testCase: TestCase): string => Object.entries(testCase).map(String).sort().join(';');
  return [...new Map(cases.map((testCase) => [keyOf(testCase), testCase])).values()];
}

/** Every base case with every set of overrides. */
export function crossCases(bases: readonly TestCase[], overrides: readonly TestCase[]): TestCase[] {
  return distinctCases(bases.flatMap((base) => overrides.map((override) => ({ ...base, ...override }))));
}

/** Adds the tables of the non-numeric facts that a rule compares. Those are varied through their own inputs. */
function withChoiceTables(rule: RuleNode, graph: RuleGraph): RuleNode[] {
  const tables = factsOf(...conditionsOf(rule)).flatMap((fact) => graph.derived.get(fact) ?? []);
  return [rule, ...tables.filter((table) => !isNumeric(table)).flatMap((table) => withChoiceTables(table, graph))];
}

/** The cases of each rule on its own, not combined with the others'. Both versions of a rule count as one rule. */
export function casesPerRule(underTest: RulesUnderTest): TestCase[] {
  const nameOf = (rule: RuleNode): string => (isCheck(rule) ? `check ${rule.id}` : rule.fact);
  const names = new Set(underTest.flatMap(([, rules]) => rules.map(nameOf)));
  const boundaryCases = [...names].flatMap((name) =>
    combinedCases(
      underTest.map(([evaluator, rules]) => [
        evaluator,
        rules.filter((rule) => nameOf(rule) === name).flatMap((rule) => withChoiceTables(rule, evaluator.graph)),
      ]),
    ),
  );
  const overrideCases = underTest.flatMap(([{ graph }, rules]) =>
    rules.flatMap((rule) => {
      const input = isCheck(rule) ? undefined : graph.facts.get(rule.override ?? '');
      const values = input?.origin === 'input' && isNumeric(input) ? samplesOf(input).slice(0, 2) : [];
      return values.map((value) => ({ [graph.keyOf(input?.name ?? '')]: value }));
    }),
  );
  return distinctCases([{}, ...boundaryCases, ...overrideCases]);
}
