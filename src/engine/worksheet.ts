import type { Facts } from './ask-engine.js';
import { NOWHERE, Values } from './layout.js';
import { truthOf } from './probe.js';
import type { Choice, Dependant, Outcome, Program } from './program.js';

/** The groups of facts that change together, from the rarest to the most frequent. */
export type LayerName = 'duty' | 'product' | 'family' | 'variant' | 'member';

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
  readonly #shelves = new Map<LayerName, Shelf>();

  constructor(readonly program: Program) {
    super(program.layout);
    this.outcomes = program.steps.slice(program.firstRequirement, program.firstAside).map((): Outcome => 'unknown');
    this.#truths = new Uint8Array(program.probes.map((probe) => truthOf(probe, this.numbers)));
    this.#choices = program.steps.map((): Choice | undefined => undefined);
    this.#stale = new Int32Array(Math.ceil(program.steps.length / 32)).fill(-1);
  }

  /** A fact that the layer does not name keeps its value, so a layer names its missing facts too. */
  write(name: LayerName, layer: Facts): void {
    let shelf = this.#shelves.get(name);
    if (shelf?.layer === layer) return;
    if (shelf === undefined) {
      const names = Object.keys(layer);
      shelf = { layer, names, slots: names.map(this.layout.targetOf) };
      this.#shelves.set(name, shelf);
    }
    shelf.layer = layer;
    let index = 0;
    for (const fact in layer) {
      const slot = (shelf.names[index] === fact ? shelf.slots[index] : undefined) ?? this.layout.targetOf(fact);
      if (slot !== NOWHERE && this.#put(slot, this.encode(layer[fact]))) this.#spread(slot);
      index += 1;
    }
  }

  /** Brings outcomes and derived facts up to date, or those before step `end`. A step only ever marks later ones. */
  update(end = this.program.steps.length): void {
    const stale = this.#stale;
    for (let word = 0; word < stale.length; word += 1) {
      for (let bits = stale[word] ?? 0; bits !== 0; bits = stale[word] ?? 0) {
        const step = 32 * word + 31 - Math.clz32(bits & -bits);
        if (step >= end) return;
        stale[word] = bits & (bits - 1);
        this.#run(step);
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
    const outcome = step.choose(this);
    const place = index - this.program.firstRequirement;
    if (outcome !== this.outcomes[place]) this.edition += 1;
    this.outcomes[place] = outcome;
  }

  /** True if that changed the value. */
  #put(slot: number, number: number): boolean {
    const old = this.numbers[slot] ?? NaN;
    this.numbers[slot] = number;
    return old !== number && !(Number.isNaN(old) && Number.isNaN(number));
  }

  #spread(slot: number): void {
    const { numbers } = this;
    const truths = this.#truths;
    const stale = this.#stale;
    const dependants = this.program.dependants[slot] ?? [];
    // Most of a selection's time is spent in this loop, and counting is quicker here than for…of.
    for (let at = 0; at < dependants.length; at += 1) {
      const { step, probe, index } = dependants[at] as Dependant;
      if (probe !== undefined) {
        const truth = truthOf(probe, numbers);
        if (truth === truths[index]) continue;
        truths[index] = truth;
        this.#choices[step] = undefined;
      }
      stale[step >> 5] = (stale[step >> 5] ?? 0) | (1 << (step & 31));
    }
  }
}
