import type { Facts } from './ask-engine.js';
import { Columns, type ColumnsOf } from './columns.js';
import { NOWHERE, Values } from './layout.js';
import { truthOf } from './probe.js';
import { OUTCOMES, type Choice, type Dependant, type Outcome, type Program, type Step } from './program.js';

/** The groups of facts that change together, from the rarest to the most frequent. */
export type LayerName = 'duty' | 'product' | 'family' | 'variant' | 'member';

const BY_ROWS = ['family', 'variant'] as const;

interface Shelf {
  /** The layer that stands on the worksheet, unless several do. */
  layer: Facts | undefined;
  readonly names: readonly string[];
  readonly slots: readonly number[];
}

/** In place of a comparison's result: it has not been made, or it differs from row to row. */
const [UNTRIED, BY_ROW] = [3, 4];

/**
 * The facts and outcomes of one candidate, or of some side by side in rows. As in a spreadsheet, moving on
 * recomputes only what a changed fact touches. Use it inside one `program.verdicts.settle` and then drop it.
 */
export class Worksheet extends Values {
  readonly outcomes: Outcome[];
  /** By requirement, where its outcome differs from row to row: each row's place in `OUTCOMES`. `outcomes` then has unknown. */
  readonly outcomesByRow: (Uint8Array | undefined)[];
  readonly columns: Columns;
  /** One bit for each step that must run again. */
  readonly #stale: Int32Array;
  /** The last result of each watched comparison. */
  readonly #truths: Uint8Array;
  /** By step, how many of the values that it reads are wide. */
  readonly #wideInputs: Int32Array;
  /** By step; undefined once a comparison behind it has changed. */
  readonly #choices: (Choice | undefined)[];
  readonly #shelves = new Map<LayerName, Shelf>();

  constructor(readonly program: Program) {
    super(program.layout);
    const { steps, firstAside, firstRequirement } = program;
    this.outcomes = new Array<Outcome>(firstAside - firstRequirement).fill('unknown');
    this.outcomesByRow = this.outcomes.map((): Uint8Array | undefined => undefined);
    this.columns = new Columns(program, this);
    this.#truths = new Uint8Array(program.probes.length).fill(UNTRIED);
    this.#wideInputs = new Int32Array(steps.length);
    this.#choices = steps.map((): Choice | undefined => undefined);
    this.#stale = new Int32Array(Math.ceil(steps.length / 32)).fill(-1);
  }

  /** A fact that the layer does not name keeps its value, so a layer names its missing facts too. */
  write(name: LayerName, layer: Facts): void {
    const shelf = this.#shelfFor(name, layer);
    if (shelf.layer === layer) return;
    shelf.layer = layer;
    let index = 0;
    for (const fact in layer) {
      const slot = shelf.names[index] === fact ? (shelf.slots[index] as number) : this.layout.targetOf(fact);
      if (slot !== NOWHERE) this.#put(slot, this.encode(layer[fact]));
      index += 1;
    }
  }

  /**
   * Sets candidates side by side: `fill` gets a column for each fact, and puts numbers into its first `rows`, with 1 for
   * true and NaN for what is missing. They take the place of the family and the variant, until those are written again.
   */
  writeRows<Name extends string>(facts: readonly Name[], rows: number, fill: (columns: ColumnsOf<Name>) => void): void {
    const { byName, slots } = this.columns.named(facts);
    this.columns.rows = rows;
    fill(byName);
    for (const slot of slots) this.#putColumn(slot);
    for (const name of BY_ROWS) {
      const shelf = this.#shelves.get(name);
      if (shelf) shelf.layer = undefined;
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
    return this.#choices[this.program.stepOf.get(fact) ?? -1]?.origin;
  }

  #shelfFor(name: LayerName, layer: Facts): Shelf {
    const known = this.#shelves.get(name);
    if (known !== undefined) return known;
    const names = Object.keys(layer);
    const shelf = { layer: undefined, names, slots: names.map(this.layout.targetOf) };
    this.#shelves.set(name, shelf);
    return shelf;
  }

  #run(index: number): void {
    const step = this.program.steps[index] as Step;
    const byRow = this.#wideInputs[index] !== 0;
    if (step.slot === undefined) {
      const place = index - this.program.firstRequirement;
      const column = byRow ? this.columns.outcomesOf(place) : undefined;
      const level = column && this.columns.require(step, column);
      const outcome = level === undefined ? step.choose(this) : level < 0 ? undefined : OUTCOMES[level];
      this.outcomes[place] = outcome ?? 'unknown';
      this.outcomesByRow[place] = outcome === undefined ? column : undefined;
    } else if (byRow) {
      this.columns.derive(step);
      this.#putColumn(step.slot);
    } else {
      const { calculation } = (this.#choices[index] ??= step.choose(this));
      this.#put(step.slot, this.numbers[calculation.run(this.numbers)] as number);
    }
  }

  #put(slot: number, number: number): void {
    const old = this.numbers[slot] as number;
    const wasWide = this.columns.wide[slot] as number;
    if (!wasWide && (old === number || (Number.isNaN(old) && Number.isNaN(number)))) return;
    this.numbers[slot] = number;
    this.columns.wide[slot] = 0;
    this.#spread(slot, -wasWide | 0);
  }

  /** Takes the slot's value from its column, as one number if the rows agree. */
  #putColumn(slot: number): void {
    const { columns } = this;
    if (columns.isLevel(slot)) return this.#put(slot, columns.of(slot)[0] as number);
    const widened = 1 - (columns.wide[slot] as number);
    columns.wide[slot] = 1;
    this.#spread(slot, widened);
  }

  /** `widened` is 1 where the slot has become wide, and -1 where it has ceased to be. */
  #spread(slot: number, widened: number): void {
    const { numbers } = this;
    const { wide } = this.columns;
    const truths = this.#truths;
    const stale = this.#stale;
    const dependants = this.program.dependants[slot] ?? [];
    for (let at = 0; at < dependants.length; at += 1) {
      const { step, probe, index } = dependants[at] as Dependant;
      this.#wideInputs[step] = (this.#wideInputs[step] as number) + widened;
      if (probe !== undefined) {
        const truth = wide[probe.actual] || wide[probe.limit] ? BY_ROW : truthOf(probe, numbers);
        if (truth === truths[index] && truth !== BY_ROW) continue;
        truths[index] = truth;
        this.#choices[step] = undefined;
      }
      stale[step >> 5] = (stale[step >> 5] as number) | (1 << (step & 31));
    }
  }
}
