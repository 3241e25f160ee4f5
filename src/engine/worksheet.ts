import type { Facts } from './ask-engine.js';
import { Values } from './layout.js';
import { truthOf } from './probe.js';
import type { Choice, Outcome, Program } from './program.js';

interface Shelf {
  layer: Facts;
  readonly names: readonly string[];
  readonly slots: readonly number[];
}

/**
 * The facts and outcomes of one candidate at a time. As in a spreadsheet, moving on to the next candidate
 * recomputes only what a changed fact touches. Use it inside one `program.verdicts.settle` and then drop it.
 */
export class Worksheet extends Values {
  readonly outcomes: Outcome[];
  /** Rises whenever an outcome changes, so that a caller can keep what it derived from them. */
  edition = 0;
  /** One bit for each step that must run again. */
  readonly #stale: Int32Array;
  /** The last result of each watched comparison. */
  readonly #truths: Uint8Array;
  /** By step; undefined once a comparison behind it has changed. */
  readonly #choices: (Choice | undefined)[];
  readonly #shelves: Shelf[] = [];

  constructor(readonly program: Program) {
    super(program.layout);
    this.outcomes = program.steps.slice(program.firstRequirement).map((): Outcome => 'unknown');
    this.#truths = new Uint8Array(program.watches.map(({ probe }) => truthOf(probe, this.numbers)));
    this.#choices = program.steps.map((): Choice | undefined => undefined);
    this.#stale = new Int32Array(Math.ceil(program.steps.length / 32));
    for (const step of program.steps.keys()) this.#mark(step);
  }

  /** A fact that the layer does not name keeps its value, so a layer names its missing facts too. */
  write(depth: number, layer: Facts): void {
    let shelf = this.#shelves[depth];
    if (shelf?.layer === layer) return;
    if (shelf === undefined) {
      const names = Object.keys(layer);
      shelf = this.#shelves[depth] = { layer, names, slots: names.map(this.layout.slotOf) };
    }
    shelf.layer = layer;
    let index = 0;
    for (const fact in layer) {
      const slot = (shelf.names[index] === fact ? shelf.slots[index] : undefined) ?? this.layout.slotOf(fact);
      if (this.#put(slot, this.encode(layer[fact]))) this.#spread(slot);
      index += 1;
    }
  }

  /** Brings derived facts and outcomes up to date with what was written. A step only ever marks later ones. */
  update(): void {
    const stale = this.#stale;
    for (let word = 0; word < stale.length; word += 1) {
      for (let bits = stale[word] ?? 0; bits !== 0; bits = stale[word] ?? 0) {
        stale[word] = bits & (bits - 1);
        this.#run(32 * word + 31 - Math.clz32(bits & -bits));
      }
    }
  }

  /** Where a derived fact's value came from; undefined for a fact that is not derived. */
  originOf(fact: string): Choice['origin'] | undefined {
    const slot = this.layout.slotOf(fact);
    return this.#choices[this.program.steps.findIndex((step) => step.slot === slot)]?.origin;
  }

  #run(index: number): void {
    const step = this.program.steps[index];
    if (step === undefined) return;
    if (step.slot !== undefined) {
      const { calculation } = (this.#choices[index] ??= step.choose(this));
      if (this.#put(step.slot, this.numbers[calculation.run(this.numbers)] ?? NaN)) this.#spread(step.slot);
      return;
    }
    const [outcome, place] = [step.choose(this), index - this.program.firstRequirement];
    if (outcome !== this.outcomes[place]) this.edition += 1;
    this.outcomes[place] = outcome;
  }

  #mark(step: number): void {
    this.#stale[step >> 5] = (this.#stale[step >> 5] ?? 0) | (1 << (step & 31));
  }

  /** True if that changed the value. */
  #put(slot: number, number: number): boolean {
    const old = this.numbers[slot] ?? NaN;
    this.numbers[slot] = number;
    return old !== number && !(Number.isNaN(old) && Number.isNaN(number));
  }

  #spread(slot: number): void {
    const dependants = this.program.dependants[slot];
    if (dependants === undefined) return;
    for (const step of dependants.steps) this.#mark(step);
    for (const { probe, index, step } of dependants.watches) {
      const truth = truthOf(probe, this.numbers);
      if (truth === this.#truths[index]) continue;
      this.#truths[index] = truth;
      this.#choices[step] = undefined;
      this.#mark(step);
    }
  }
}
