import type { Facts } from './ask-engine.js';
import type { Value } from './operators.js';
import type { Origin, Outcome, Program } from './program.js';

/**
 * The facts and outcomes of one candidate at a time. As in a spreadsheet, moving on to the next candidate
 * recomputes only what reads a fact that changed. Use it inside one `program.verdicts.settle` and then drop it.
 */
export class Worksheet {
  readonly values: Value[];
  readonly outcomes: Outcome[];
  /** Rises whenever an outcome changes, so that a caller can keep what it derived from them. */
  edition = 0;
  readonly #stale: Uint8Array;
  readonly #layers: (Facts | undefined)[] = [];

  constructor(readonly program: Program) {
    this.values = Array.from(program.slots, (): Value => undefined);
    this.outcomes = program.requirements.map((): Outcome => 'unknown');
    this.#stale = new Uint8Array(program.derivations.length + program.requirements.length).fill(1);
  }

  /** Every layer at one depth must name the same facts, the missing ones too, since it replaces the one before. */
  write(depth: number, layer: Facts): void {
    if (this.#layers[depth] === layer) return;
    this.#layers[depth] = layer;
    for (const fact in layer) this.#set(this.program.slotOf(fact), layer[fact]);
  }

  /** Brings derived facts and outcomes up to date with what was written. */
  update(): void {
    const { derivations, requirements } = this.program;
    const { values, outcomes } = this;
    const stale = this.#stale;
    for (let step = 0; step < stale.length; step += 1) {
      if (stale[step] === 0) continue;
      stale[step] = 0;
      const index = step - derivations.length;
      if (index < 0) {
        const derivation = derivations[step];
        if (derivation) this.#set(derivation.slot, derivation.value(derivation.origin(values), values));
        continue;
      }
      const outcome = requirements[index]?.(values) ?? 'unknown';
      if (outcome !== outcomes[index]) {
        outcomes[index] = outcome;
        this.edition += 1;
      }
    }
  }

  get(fact: string): Value {
    return this.values[this.program.slotOf(fact)];
  }

  /** Where a derived fact's value came from; undefined for a fact that is not derived. */
  originOf(fact: string): Origin | undefined {
    const slot = this.program.slotOf(fact);
    return this.program.derivations.find((derivation) => derivation.slot === slot)?.origin(this.values);
  }

  #set(slot: number, given: Value): void {
    const value = typeof given === 'number' && !Number.isFinite(given) ? undefined : given;
    if (this.values[slot] === value) return;
    this.values[slot] = value;
    for (const step of this.program.readers[slot] ?? []) this.#stale[step] = 1;
  }
}
