import { compareNumbers, HOLDS, OPERATORS, type Truth } from './operators.js';

/** A comparison whose operands have been given slots, to be tried on the numbers of many candidates. */
export interface Probe {
  readonly operator: number;
  readonly actual: number;
  readonly limit: number;
  /** How many slots from `limit` on hold a list's values. */
  readonly count: number;
}

export function truthOf({ operator, actual, limit, count }: Probe, numbers: Float64Array): Truth {
  // Of a list, the value that the actual one equals decides, or else any: the last.
  let slot = limit;
  const last = limit + count - 1;
  while (slot < last && compareNumbers(OPERATORS.equal, numbers[actual] ?? NaN, numbers[slot] ?? NaN) !== HOLDS)
    slot += 1;
  return compareNumbers(operator, numbers[actual] ?? NaN, numbers[slot] ?? NaN);
}
