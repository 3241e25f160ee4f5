import { limitFactOf, type Comparison } from './conditions.js';
import type { Layout } from './layout.js';
import {
  compareNumbers,
  compareWithList,
  encode,
  OPERATORS,
  type Literal,
  type OperatorName,
  type Truth,
} from './operators.js';

/** A comparison whose facts have been looked up, to be tried on the numbers of many candidates. */
export class Probe {
  readonly #operator: OperatorName;
  readonly #actual: number;
  /** The slot of the limit, or -1 where the limit is written out. */
  readonly #limit: number;
  readonly #written: readonly number[];

  constructor(comparison: Comparison, { slotOf, texts }: Layout) {
    const limitFact = limitFactOf(comparison);
    // The constant rather than the parsed text, since constants compare by address.
    this.#operator = OPERATORS.find((name) => name === comparison.operator) ?? comparison.operator;
    this.#actual = slotOf(comparison.fact);
    this.#limit = limitFact === undefined ? -1 : slotOf(limitFact);
    const written = limitFact === undefined ? ([comparison.value].flat() as Literal[]) : [];
    this.#written = written.map((value) => encode(value, texts));
  }

  on(numbers: Float64Array): Truth {
    const actual = numbers[this.#actual] ?? NaN;
    if (this.#written.length > 1) return compareWithList(this.#operator, actual, this.#written);
    return compareNumbers(this.#operator, actual, (this.#limit < 0 ? this.#written[0] : numbers[this.#limit]) ?? NaN);
  }
}
