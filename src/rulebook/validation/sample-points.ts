import { memoize } from '../../common/memoize.js';
import { comparisonsOf, factsOf, limitFactOf, type Comparison, type Condition } from '../../engine/conditions.js';
import { SlotValues, type SlotTable } from '../../engine/slots.js';
import type { Value } from '../../engine/operators.js';
import { isNumeric, type Fact, type KnownFacts } from '../facts/fact.js';

/** A rule with more combinations is not sampled. That is safe, since a missed gap still rejects at run time. */
const MAX_POINTS = 20_000;

/** A fact with the values at which it is sampled. */
export interface Axis {
  readonly fact: Fact;
  readonly values: readonly Value[];
}

/** Each threshold, and one value in each interval between them, where no comparison changes its result. */
function pointsNear(thresholds: readonly number[], { type, minimum = -Infinity, maximum = Infinity }: Fact): number[] {
  const edges = [...new Set([...thresholds, minimum, maximum])].filter(Number.isFinite).sort((a, b) => a - b);
  const points = edges.flatMap((edge, index) => {
    if (type === 'integer') return [Math.ceil(edge) - 1, Math.round(edge), Math.floor(edge) + 1];
    return [...(index === 0 ? [edge - 1] : []), edge, (edge + (edges[index + 1] ?? edge + 2)) / 2];
  });
  return [...new Set(edges.length > 0 ? points : [0])].filter((point) => point >= minimum && point <= maximum);
}

function valuesFor(fact: Fact, comparisons: readonly Comparison[], facts: KnownFacts): readonly Value[] {
  if (fact.type === 'boolean') return [true, false];
  if (fact.values) return fact.values;
  const compared = comparisons
    .filter((comparison) => limitFactOf(comparison) !== undefined)
    .flatMap((comparison) => factsOf(comparison));
  // Facts that are compared with each other share their thresholds, so that they can lie in any order.
  const related = compared.includes(fact.name) ? compared : [fact.name];
  const relevant = comparisons.filter((comparison) => related.includes(comparison.fact));
  const literals = [
    ...relevant.flatMap(({ operator, value }): unknown[] => (operator === 'known' ? [] : [value].flat())),
    ...related.flatMap((name) => {
      const { values = [], minimum, maximum } = facts.get(name) ?? fact;
      return [...values, minimum, maximum];
    }),
    ...(related.length > 1 ? [1] : []),
  ];
  if (!isNumeric(fact))
    return [...new Set(literals.filter((literal) => typeof literal === 'string')), 'any other text'];
  const thresholds = literals.filter((literal) => typeof literal === 'number');
  return pointsNear(thresholds, fact);
}

/** The facts as they would be for any catalog: a product may then have any name, size and strand count. */
export const forAnyCatalog = memoize(
  (facts: KnownFacts): KnownFacts =>
    new Map([...facts].map(([name, fact]) => [name, fact.product ? { ...fact, values: undefined } : fact])),
);

/** For each fact in these conditions, enough values to reach every result of its comparisons. Undefined if too many. */
export function axesOf(conditions: readonly (Condition | undefined)[], facts: KnownFacts): Axis[] | undefined {
  const comparisons = conditions.flatMap(comparisonsOf);
  const axes = factsOf(...conditions).flatMap((name) => {
    const fact = facts.get(name);
    if (fact === undefined) return [];
    const mayBeMissing = comparisons.some((comparison) => comparison.fact === name && comparison.operator === 'known');
    return [{ fact, values: [...valuesFor(fact, comparisons, facts), ...(mayBeMissing ? [undefined] : [])] }];
  });
  return axes.reduce((count, { values }) => count * values.length, 1) > MAX_POINTS ? undefined : axes;
}

/** Calls `visit` for every combination of the axes' values. It passes the same object each time. */
export function forEachPoint(axes: readonly Axis[], slots: SlotTable, visit: (values: SlotValues) => void): void {
  const values = new SlotValues(slots);
  const descend = (depth: number): void => {
    const axis = axes[depth];
    if (axis === undefined) return visit(values);
    for (const value of axis.values) {
      values.numbers[slots.slotOf(axis.fact.name)] = values.encode(value);
      descend(depth + 1);
    }
  };
  descend(0);
}
