import { LRUCache } from 'lru-cache';
import type { Facts, Value } from '../../../engine/operators.js';
import { NO_SLOT, SlotValues } from '../../../engine/slots.js';
import type { Branch, Outcome, Step } from '../../../engine/program.js';
import { nextTurn } from '../../../common/turns.js';
import type { Outline, PlacedCheck } from './rule-graph.js';
import type { Setting } from './test-case-builder.js';

type Deriving = Extract<Step, { slot: number }>;

const MOST_BASES = 2000;

interface Prepared {
  readonly steering: string;
  readonly pins: readonly (readonly [slot: number, number: number])[];
  /** False where it sets a choice that this rulebook does not offer. */
  readonly possible: boolean;
}

/**
 * One article in one setting, judged by one rulebook's own program. Unlike a worksheet it works out only the facts
 * in focus, and any fact can be pinned to a value, which is how a difference is traced to the figure behind it.
 */
export class Probe extends SlotValues {
  static readonly #kept = new WeakMap<Outline, Probe>();
  readonly #origins: (Branch['origin'] | undefined)[] = [];
  readonly #pins = new Map<number, number>();
  readonly #loadSlots: ReadonlySet<number>;
  readonly #loadLeaves: readonly number[];
  readonly #outcomes: ReadonlyMap<PlacedCheck, Step | undefined>;
  readonly #prepared = new WeakMap<Setting, Prepared>();
  /** The core's numbers at 1 kW, by article and steering. They are what takes longest. */
  readonly #bases = new LRUCache<string, Float64Array>({ max: MOST_BASES });
  /** The value of each limit, by fact. */
  readonly constants: Facts;
  #base: Float64Array = this.numbers;
  #steps: readonly Deriving[] = [];
  #loadSteps: readonly Deriving[] = [];
  article = '';

  /** One for each outline, so that the active revision's numbers serve every draft. No state outlasts a pass. */
  static of(outline: Outline): Probe {
    const probe = Probe.#kept.get(outline) ?? new Probe(outline);
    Probe.#kept.set(outline, probe);
    return probe;
  }

  private constructor(readonly outline: Outline) {
    super(outline.rig.rules.program.slots);
    const { program, checks } = outline.rig.rules;
    this.#loadSlots = new Set([...outline.loadFacts].map(this.slots.slotOf));
    this.#loadLeaves = outline.loadLeaves.map(this.slots.slotOf);
    this.#outcomes = new Map(checks.map((check, index) => [check, program.steps[program.firstRequirement + index]]));
    this.focus([...outline.constants]);
    this.#run(this.#steps, 1);
    this.constants = Object.fromEntries(Array.from(outline.constants, (fact) => [fact, this.get(fact)]));
  }

  /** From now on, works out these facts and no others. They must hold all that they follow from. */
  focus(facts: readonly string[]): void {
    const slots = new Set<number | undefined>(facts.map(this.slots.slotOf));
    this.#steps = this.outline.rig.rules.program.steps.filter((step): step is Deriving => slots.has(step.slot));
    this.#loadSteps = this.#steps.filter(({ slot }) => this.#loadSlots.has(slot));
  }

  /** At a load of 1 kW. False where this rulebook has no such article or setting. */
  show(article: string, setting: Setting): boolean {
    this.article = article;
    const { steering, pins, possible } = this.#prepare(setting);
    const key = article + steering;
    let base = this.#bases.get(key);
    if (base === undefined) this.#bases.set(key, (base = this.#numbersFor(setting)));
    if (base.length === 0 || !possible) return false;
    this.#base = base;
    this.numbers.set(base);
    this.#pins.clear();
    for (const [slot, number] of pins) this.#put(slot, number);
    this.#run(this.#steps, 1);
    return true;
  }

  /** Holds a fact at a value until the next `show`. One that the load moves is held at that value for each kW. */
  pin(fact: string, value: Value): void {
    this.#put(this.slots.slotOf(fact), this.encode(value));
    this.setLoad(1);
    this.#run(this.#steps, 1);
  }

  setLoad(powerKw: number): void {
    for (const slot of this.#loadLeaves)
      this.numbers[slot] = (this.#pins.get(slot) ?? this.#base[slot] ?? NaN) * powerKw;
    this.#run(this.#loadSteps, powerKw);
  }

  /** Works out every fact in focus again, as after a change of focus. */
  refresh(powerKw: number): void {
    this.setLoad(powerKw);
    this.#run(this.#steps, powerKw);
  }

  originOf(fact: string): Branch['origin'] | undefined {
    return this.#origins[this.slots.slotOf(fact)];
  }

  outcomeOf(check: PlacedCheck): Outcome {
    const step = this.#outcomes.get(check);
    return step === undefined || step.slot !== undefined ? 'unknown' : step.choose(this);
  }

  rejects(check: PlacedCheck): boolean {
    const outcome = this.outcomeOf(check);
    return outcome === 'unknown' || (outcome === 'failed' && check.severity === 'reject');
  }

  #put(slot: number, number: number): void {
    this.#pins.set(slot, number);
    this.numbers[slot] = number;
  }

  #run(steps: readonly Deriving[], powerKw: number): void {
    const { numbers } = this;
    for (const step of steps) {
      const pinned = this.#pins.get(step.slot);
      if (pinned === undefined) {
        const { origin, expression: calculation } = step.choose(this);
        this.#origins[step.slot] = origin;
        numbers[step.slot] = numbers[calculation.run(numbers)] ?? NaN;
      } else numbers[step.slot] = this.#loadSlots.has(step.slot) ? pinned * powerKw : pinned;
    }
  }

  /** Empty where the article does not come so. */
  #numbersFor(setting: Setting): Float64Array {
    const layers = this.outline.rig.layersOf(this.article, setting, 1);
    const numbers = new Float64Array(layers ? this.slots.facts.length : 0).fill(NaN);
    for (const facts of layers ?? []) {
      for (const key in facts) {
        const slot = this.slots.targetOf(key);
        if (slot !== NO_SLOT) numbers[slot] = this.encode(facts[key]);
      }
    }
    return numbers;
  }

  #prepare(setting: Setting): Prepared {
    const known = this.#prepared.get(setting);
    if (known) return known;
    const { steered, rules } = this.outline.rig;
    const set = Object.entries(setting).flatMap(([key, value]) => {
      const fact = steered.includes(key) ? undefined : rules.facts.get(this.outline.factAt(key) ?? '');
      return fact ? [{ fact, value }] : [];
    });
    const prepared = {
      steering: ` ${steered.map((key) => setting[key]).join()}`,
      pins: set.map(({ fact, value }) => [this.slots.slotOf(fact.name), this.encode(value)] as const),
      possible: set.every(({ fact, value }) => typeof value !== 'string' || (fact.values?.includes(value) ?? true)),
    };
    this.#prepared.set(setting, prepared);
    return prepared;
  }
}

/** Work that goes on for longer than this lets selections in. */
const TURN_MS = 10;
let turnEnds = 0;

/** Runs a piece of a long computation, after yielding to the event loop if the time slice is used up. */
export async function inTimeSlice<T>(work: () => T): Promise<T> {
  if (performance.now() > turnEnds) {
    await nextTurn();
    turnEnds = performance.now() + TURN_MS;
  }
  return work();
}
