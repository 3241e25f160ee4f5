import { compareNumbers, HOLDS, OPERATORS, type Truth } from './operators.js';

/** A comparison whose operands have been given slots, to be tried on the numbers of many candidates. */
export interface Probe {
  /** Its place among the layout's probes. */
  readonly index: number;
  readonly operator: number;
  readonly actual: number;
  readonly limit: number;
  /** How many slots from `limit` on hold a list's values. */
  readonly count: number;
}

export function truthOf(probe: Probe, numbers: Float64Array, value = numbers[probe.actual] as number): Truth {
  // Of a list, the value that the actual one equals decides, or else any: the last.
  let slot = probe.limit;
  const last = slot + probe.count - 1;
  while (slot < last && compareNumbers(OPERATORS.equal, value, numbers[slot] as number) !== HOLDS) slot += 1;
  return compareNumbers(probe.operator, value, numbers[slot] as number);
}
