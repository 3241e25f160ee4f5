/** The values that an input could have in place of its default, as far as the rules can tell them apart. */
import { comparisonsOf, limitFactOf, type Comparison } from '../engine/conditions.js';
import type { Literal } from '../engine/operators.js';
import type { RuleSet } from '../rulebook/rulebook.js';
import type { Field } from '../rulebook/topics/fields.js';

/** The figures that the rules compare a fact with: those written out, and those of limits and tables. */
function thresholdsOf(fact: string, { checks, derived }: RuleSet): number[] {
  const conditions = [
    ...checks.flatMap(({ when, require }) => [when, require]),
    ...derived.flatMap(({ when, rows }) => [when, ...rows.map((row) => row.when)]),
  ];
  const valuesOf = (other: string): unknown[] =>
    derived
      .filter((rule) => rule.fact === other)
      .flatMap(({ rows, otherwise }) => [otherwise, ...rows.map(({ value }) => value)]);
  const otherSide = (comparison: Comparison): unknown[] => {
    const limitFact = limitFactOf(comparison);
    if (limitFact === fact) return valuesOf(comparison.fact);
    if (comparison.fact !== fact) return [];
    return limitFact === undefined ? [comparison.value].flat() : valuesOf(limitFact);
  };
  return conditions
    .flatMap(comparisonsOf)
    .flatMap(otherSide)
    .filter((value) => typeof value === 'number');
}

/** The ends of the range come first, since they are the most likely to change a result. */
function otherNumbers({ fact, type, minimum, above, maximum }: Field, rules: RuleSet): number[] | undefined {
  const least = minimum ?? above;
  if (least === undefined || maximum === undefined) return undefined;
  const inside = thresholdsOf(fact, rules).filter((value) => value > least && value < maximum);
  const steps = [...new Set([least, ...inside, maximum])].sort((a, b) => a - b);
  const between = steps.slice(1).map((step, index) => (step + (steps[index] as number)) / 2);
  const values = [maximum, ...(minimum === undefined ? [] : [minimum]), ...inside, ...between];
  return type === 'integer' ? values.flatMap((value) => [Math.floor(value), Math.ceil(value)]) : values;
}

/** Undefined where they cannot be listed: for text, and for a number whose range has no end. */
export function otherValuesOf(input: Field, rules: RuleSet): Literal[] | undefined {
  const isNumber = input.type === 'number' || input.type === 'integer';
  const values = input.type === 'boolean' ? [true, false] : isNumber ? otherNumbers(input, rules) : input.values;
  return values && [...new Set<Literal>(values)].filter((value) => value !== input.default);
}
