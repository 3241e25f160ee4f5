import { limitFactOf, type Comparison } from './conditions.js';
import { encode, OPERATORS, type Literal, type Truth, type Value } from './operators.js';
import type { Probe } from './compiled-condition.js';
import type { Judge } from './verdicts.js';

export interface Declared {
  readonly name: string;
  readonly type: string;
  /** Lets the core write this fact as `$role`, whatever the rulebook has named it. */
  readonly role?: string;
}

/** In place of the slot of a `$role` that no fact has. */
export const NOWHERE = -1;

/**
 * Where each value stands among a candidate's numbers: the facts first, then the rules' constants and intermediate
 * results. Holding everything as numbers in one typed array is what makes thousands of candidates quick to judge.
 */
export class Layout {
  readonly slots: ReadonlyMap<string, number>;
  /** The texts that the rules name. */
  readonly texts: string[] = [];
  /** What each slot holds at the start. */
  readonly initial: number[];
  readonly probes: Probe[] = [];
  readonly #probeOf = new Map<string, Probe>();

  constructor(readonly facts: readonly Declared[]) {
    const byRole = facts.flatMap(({ role }, slot) => (role === undefined ? [] : [[`$${role}`, slot] as const]));
    this.slots = new Map([...facts.map(({ name }, slot) => [name, slot] as const), ...byRole]);
    this.initial = facts.map(() => NaN);
  }

  readonly slotOf = (fact: string): number => {
    const slot = this.slots.get(fact);
    if (slot === undefined) throw new Error(`The fact "${fact}" is not declared.`);
    return slot;
  };

  /** The slot that a member of a layer goes to. */
  readonly targetOf = (key: string): number =>
    key.startsWith('$') ? (this.slots.get(key) ?? NOWHERE) : this.slotOf(key);

  /** A further slot, for a constant or an intermediate result. */
  add(value?: Literal): number {
    return this.initial.push(encode(value, this.texts)) - 1;
  }

  /** Comparisons that say the same share a probe. The first call adds slots, so it must come before any values are made. */
  probeOf(comparison: Comparison): Probe {
    const key = `${comparison.fact} ${comparison.operator} ${JSON.stringify(comparison.value)}`;
    const known = this.#probeOf.get(key);
    if (known) return known;
    const limitFact = limitFactOf(comparison);
    const written = (Array.isArray(comparison.value) ? comparison.value : [comparison.value]) as Literal[];
    const limits = limitFact === undefined ? written.map((value) => this.add(value)) : [this.slotOf(limitFact)];
    const [operator, actual] = [OPERATORS[comparison.operator], this.slotOf(comparison.fact)];
    const probe = { index: this.probes.length, operator, actual, limit: limits[0] ?? actual, count: limits.length };
    this.#probeOf.set(key, probe);
    this.probes.push(probe);
    return probe;
  }
}

/** The values of one candidate. */
export class Values {
  readonly numbers: Float64Array;
  readonly #texts: string[];

  constructor(readonly layout: Layout) {
    this.numbers = new Float64Array(layout.initial);
    // A copy, so that the texts of requests do not pile up in the layout.
    this.#texts = [...layout.texts];
  }

  encode(value: Value): number {
    return encode(value, this.#texts);
  }

  at(slot: number, number = this.numbers[slot] ?? NaN): Value {
    const type = this.layout.facts[slot]?.type;
    if (Number.isNaN(number)) return undefined;
    if (type === 'number' || type === 'integer') return number;
    return type === 'boolean' ? number === 1 : this.#texts[number];
  }

  truthOf(judge: Judge): Truth {
    return judge(this);
  }

  get(fact: string): Value {
    return this.at(this.layout.slotOf(fact));
  }
}
