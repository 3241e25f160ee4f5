import {
  ALWAYS,
  evaluateComparison,
  evaluateCondition,
  type CompiledComparison,
  type CompiledCondition,
} from './compiled-condition.js';
import { childrenOf, limitFactOf, type Comparison, type Condition } from './conditions.js';
import { encode, OPERATORS, type Literal, type Truth, type Value } from './operators.js';

export interface SlotFact {
  readonly name: string;
  readonly type: string;
  /** Lets the numeric core write this fact as `$role`, whatever the rulebook has named it. */
  readonly role?: string;
}

/** Stands for the slot of a `$role` that no fact of the rulebook has. */
export const NO_SLOT = -1;

/**
 * Assigns every value a slot, which is an index into one typed array: the facts first, then the rules' constants and
 * intermediate results. Text and booleans are encoded as numbers, so thousands of candidates are quick to evaluate.
 */
export class SlotTable {
  /** The slot of each fact, by its name and by its `$role`. */
  readonly byName: ReadonlyMap<string, number>;
  /** The text values that the rules mention. */
  readonly texts: string[] = [];
  /** The initial value of each slot. */
  readonly initial: number[];
  readonly comparisons: CompiledComparison[] = [];
  readonly #comparisonsByKey = new Map<string, CompiledComparison>();
  readonly #conditions = new WeakMap<Condition, CompiledCondition>();

  constructor(readonly facts: readonly SlotFact[]) {
    const byRole = facts.flatMap(({ role }, slot) => (role === undefined ? [] : [[`$${role}`, slot] as const]));
    this.byName = new Map([...facts.map(({ name }, slot) => [name, slot] as const), ...byRole]);
    this.initial = facts.map(() => NaN);
  }

  readonly slotOf = (fact: string): number => {
    const slot = this.byName.get(fact);
    if (slot === undefined) throw new Error(`The fact "${fact}" is not declared.`);
    return slot;
  };

  /** Like `slotOf`, but gives `NO_SLOT` for a `$role` that the rulebook does not use. */
  readonly targetOf = (key: string): number =>
    key.startsWith('$') ? (this.byName.get(key) ?? NO_SLOT) : this.slotOf(key);

  /** Adds a slot for a constant or an intermediate result. */
  add(value?: Literal): number {
    return this.initial.push(encode(value, this.texts)) - 1;
  }

  /**
   * A condition that is left out always holds. A new comparison adds slots, so it must be compiled before the
   * `SlotValues` that evaluates it is created.
   */
  compile(condition: Condition | undefined): CompiledCondition {
    if (condition === undefined) return ALWAYS;
    let compiled = this.#conditions.get(condition);
    if (compiled === undefined) this.#conditions.set(condition, (compiled = this.#compileNode(condition)));
    return compiled;
  }

  #compileNode(condition: Condition): CompiledCondition {
    if ('fact' in condition) return this.#compileComparison(condition);
    if ('not' in condition) return { kind: 'not', child: this.compile(condition.not) };
    const children = childrenOf(condition).map((child) => this.compile(child));
    const [only] = children;
    return only && children.length === 1 ? only : { kind: 'all' in condition ? 'all' : 'any', children };
  }

  #compileComparison(comparison: Comparison): CompiledComparison {
    const key = `${comparison.fact} ${comparison.operator} ${JSON.stringify(comparison.value)}`;
    const known = this.#comparisonsByKey.get(key);
    if (known) return known;
    const limitFact = limitFactOf(comparison);
    const literals = (Array.isArray(comparison.value) ? comparison.value : [comparison.value]) as Literal[];
    const limits = limitFact === undefined ? literals.map((value) => this.add(value)) : [this.slotOf(limitFact)];
    const actual = this.slotOf(comparison.fact);
    const compiled: CompiledComparison = {
      kind: 'comparison',
      index: this.comparisons.length,
      operator: OPERATORS[comparison.operator],
      actual,
      limit: limits[0] ?? actual,
      count: limits.length,
    };
    this.#comparisonsByKey.set(key, compiled);
    this.comparisons.push(compiled);
    return compiled;
  }
}

/** The value in each slot, for one candidate. */
export class SlotValues {
  readonly numbers: Float64Array;
  readonly #texts: string[];

  constructor(readonly slots: SlotTable) {
    this.numbers = new Float64Array(slots.initial);
    // A copy, so that text from requests does not accumulate in the shared table.
    this.#texts = [...slots.texts];
  }

  encode(value: Value): number {
    return encode(value, this.#texts);
  }

  /** Decodes the value in a fact's slot. */
  at(slot: number): Value {
    const number = this.numbers[slot] ?? NaN;
    if (Number.isNaN(number)) return undefined;
    const type = this.slots.facts[slot]?.type;
    if (type === 'number' || type === 'integer') return number;
    return type === 'boolean' ? number === 1 : this.#texts[number];
  }

  get(fact: string): Value {
    return this.at(this.slots.slotOf(fact));
  }

  resultOf(comparison: CompiledComparison): Truth {
    return evaluateComparison(comparison, this.numbers);
  }

  truthOf(condition: CompiledCondition): Truth {
    return evaluateCondition(condition, this);
  }
}
