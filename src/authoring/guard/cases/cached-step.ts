import { comparisonsIn } from '../../../engine/compiled-condition.js';
import type { Branch, DerivationStep } from '../../../engine/program.js';
import type { SlotValues } from '../../../engine/slots.js';

/**
 * A table or formula that remembers which branch it took. Consecutive test cases differ in a fact or two, so most tables
 * need not be searched again.
 */
export class CachedStep {
  readonly slot: number;
  /** The branch that was chosen last. */
  branch: Branch | undefined;
  /** The slots of the facts that its conditions compare, and their values when the branch was chosen. */
  readonly #compared: readonly number[];
  readonly #seen: Float64Array;

  constructor(
    private readonly step: DerivationStep,
    private readonly values: SlotValues,
  ) {
    const comparisons = [step.applies, ...step.options.map(({ matches }) => matches)].flatMap(comparisonsIn);
    const slots = new Set(comparisons.flatMap(({ actual, limit }) => [actual, limit]));
    this.slot = step.slot;
    this.#compared = [...slots].filter((slot) => slot < values.slots.facts.length);
    this.#seen = new Float64Array(this.#compared.length);
  }

  /** Sets its fact from the current values of the others. */
  run(): void {
    const { numbers } = this.values;
    for (let index = 0; index < this.#compared.length; index += 1) {
      const value = numbers[this.#compared[index] as number] as number;
      if (Object.is(value, this.#seen[index])) continue;
      this.#seen[index] = value;
      this.branch = undefined;
    }
    this.branch ??= this.step.choose(this.values);
    numbers[this.slot] = numbers[this.branch.expression.run(numbers)] as number;
  }
}
