import { HOLDS, type Facts, type Truth } from './operators.js';
import { deriveByRow, requireByRow } from './steps-by-row.js';
import { Columns, type ColumnsOf } from './columns.js';
import { NOWHERE, Values } from './slots.js';
import type { Probe } from './compiled-condition.js';
import type { Choice, Dependants, DerivationStep, Outcome, Program, RequirementStep, Step } from './program.js';
import { addRow, firstRows, lowestBit, noRowsByTruth, type RowsByTruth } from './row-sets.js';
import { MIXED, Truths } from './comparison-results.js';
import type { Judge } from './verdicts.js';

/** The groups of facts that change together, from the rarest to the most frequent. */
export type LayerName = 'duty' | 'product' | 'family' | 'variant' | 'member';

const BY_ROWS = ['family', 'variant'] as const;

interface Shelf {
  /** The layer that stands on the worksheet, unless several do. */
  layer: Facts | undefined;
  readonly names: readonly string[];
  readonly slots: readonly number[];
}

/** A set with one bit for each of `count` things, which starts with them all. */
function everyOne(count: number): Int32Array {
  return new Int32Array(Math.ceil(count / 32)).map((_, word) => firstRows(count, word));
}

function mark(bits: Int32Array, indexes: readonly number[]): void {
  for (let at = 0; at < indexes.length; at += 1) addRow(bits, indexes[at] as number);
}

/**
 * The facts and outcomes of one candidate, or of some side by side in rows. As in a spreadsheet, moving on
 * recomputes only what a changed fact touches. Use it inside one `program.verdicts.settle` and then drop it.
 */
export class Worksheet extends Values {
  readonly outcomes: Outcome[];
  /** By requirement, where its outcome may differ from row to row. `outcomes` then has unknown. */
  readonly outcomesByRow: (RowsByTruth | undefined)[];
  readonly columns: Columns;
  readonly #truths: Truths;
  /** One bit for each step that must run again, and for each comparison that must be made again. */
  readonly #staleSteps: Int32Array;
  readonly #staleProbes: Int32Array;
  #someProbeIsStale = true;
  /** True once the running step has met a condition whose truth may differ from row to row. */
  #mixed = false;
  /** By step; undefined once a comparison behind it has changed. */
  readonly #choices: (Choice | undefined)[];
  /** By requirement: room for its outcomes by row. */
  readonly #sorted: (RowsByTruth | undefined)[];
  readonly #shelves = new Map<LayerName, Shelf>();

  constructor(readonly program: Program) {
    super(program.layout);
    const { steps, probes, firstAside, firstRequirement } = program;
    this.outcomes = new Array<Outcome>(firstAside - firstRequirement).fill('unknown');
    this.outcomesByRow = this.outcomes.map((): RowsByTruth | undefined => undefined);
    this.#sorted = [...this.outcomesByRow];
    this.columns = new Columns(this);
    this.#truths = new Truths(program, this.columns);
    this.#choices = steps.map((): Choice | undefined => undefined);
    this.#staleSteps = everyOne(steps.length);
    this.#staleProbes = everyOne(probes.length);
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
    const stale = this.#staleSteps;
    if (this.#someProbeIsStale) this.#compare();
    for (let word = 0; word < stale.length; word += 1) {
      for (let bits = stale[word] ?? 0; bits !== 0; bits = stale[word] ?? 0) {
        const index = 32 * word + lowestBit(bits);
        if (index >= end) return;
        stale[word] = bits & (bits - 1);
        const step = this.program.steps[index] as Step;
        if (step.slot === undefined) this.#require(step, index - this.program.firstRequirement);
        else this.#derive(step, index);
        if (this.#someProbeIsStale) this.#compare();
      }
    }
  }

  /** For the steps. Where the rows may differ, the step's result is dropped, and any truth will do. */
  override truthOf(judge: Judge): Truth {
    const truth = this.#truths.verdict(judge);
    if (truth !== MIXED) return truth;
    this.#mixed = true;
    return HOLDS;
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

  #compare(): void {
    const { probes, watchers } = this.program;
    const stale = this.#staleProbes;
    for (let word = 0; word < stale.length; word += 1) {
      for (let bits = stale[word] as number; bits !== 0; bits &= bits - 1) {
        const index = 32 * word + lowestBit(bits);
        if (!this.#truths.renew(probes[index] as Probe)) continue;
        const steps = watchers[index] as number[];
        mark(this.#staleSteps, steps);
        for (let at = 0; at < steps.length; at += 1) this.#choices[steps[at] as number] = undefined;
      }
      stale[word] = 0;
    }
    this.#someProbeIsStale = false;
  }

  #require(step: RequirementStep, place: number): void {
    this.#mixed = false;
    const outcome = step.choose(this);
    const byRow = this.#mixed ? (this.#sorted[place] ??= noRowsByTruth()) : undefined;
    if (byRow) requireByRow(step, this.#truths, byRow);
    this.outcomes[place] = byRow ? 'unknown' : outcome;
    this.outcomesByRow[place] = byRow;
  }

  #derive(step: DerivationStep, index: number): void {
    const { columns } = this;
    this.#mixed = false;
    const choice = this.#choices[index] ?? step.choose(this);
    if (this.#mixed) {
      deriveByRow(step, this.#truths, columns);
      return this.#putColumn(step.slot);
    }
    this.#choices[index] = choice;
    const result = columns.calculate(choice.calculation, step.slot);
    if (columns.wide[result]) this.#putColumn(step.slot);
    else this.#put(step.slot, this.numbers[result] as number);
  }

  #put(slot: number, number: number): void {
    const old = this.numbers[slot] as number;
    if (!this.columns.wide[slot] && (old === number || (Number.isNaN(old) && Number.isNaN(number)))) return;
    this.numbers[slot] = number;
    this.columns.wide[slot] = 0;
    this.#spread(slot);
  }

  /** Takes the slot's value from its column, as one number if the rows agree. */
  #putColumn(slot: number): void {
    const { columns } = this;
    if (columns.isLevel(slot)) return this.#put(slot, columns.of(slot)[0] as number);
    columns.wide[slot] = 1;
    this.#spread(slot);
  }

  #spread(slot: number): void {
    const { steps, probes } = this.program.dependants[slot] as Dependants;
    mark(this.#staleSteps, steps);
    mark(this.#staleProbes, probes);
    this.#someProbeIsStale ||= probes.length > 0;
  }
}
