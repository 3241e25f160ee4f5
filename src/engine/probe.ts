import { limitFactOf, type Comparison } from './conditions.js';
import type { Layout } from './layout.js';
import { compareNumbers, compareWithList, encode, OPERATORS, type Literal, type Truth } from './operators.js';

/** A comparison whose facts have been looked up, to be tried on the numbers of many candidates. */
export interface Probe {
  readonly operator: number;
  readonly actual: number;
  /** The slot of the limit, or -1 where the limit is written out. */
  readonly limit: number;
  readonly written: number;
  readonly list: readonly number[] | undefined;
}

export function probeOf(comparison: Comparison, { slotOf, texts }: Layout): Probe {
  const limitFact = limitFactOf(comparison);
  const literals = limitFact === undefined ? ([comparison.value].flat() as Literal[]) : [];
  const written = literals.map((value) => encode(value, texts));
  return {
    operator: OPERATORS[comparison.operator],
    actual: slotOf(comparison.fact),
    limit: limitFact === undefined ? -1 : slotOf(limitFact),
    written: written[0] ?? NaN,
    list: written.length > 1 ? written : undefined,
  };
}

export function truthOf({ operator, actual, limit, written, list }: Probe, numbers: Float64Array): Truth {
  if (list !== undefined) return compareWithList(operator, numbers[actual] ?? NaN, list);
  return compareNumbers(operator, numbers[actual] ?? NaN, limit < 0 ? written : (numbers[limit] ?? NaN));
}
