import { apply, type Calculation, type Instruction } from './calculation.js';
import { NOWHERE, type Values } from './layout.js';
import { compareNumbers, FAILS, HOLDS, UNKNOWN, type Truth } from './operators.js';
import { truthOf, type Probe } from './probe.js';
import { NOT_APPLICABLE, type Choice, type DerivationStep, type Program, type RequirementStep } from './program.js';
import type { Judge } from './verdicts.js';

/** The most candidates that stand side by side. More would not stay in the processor's cache. */
export const MOST_ROWS = 128;

export type ColumnsOf<Name extends string> = Readonly<Record<Name, Float64Array>>;

interface Named<Name extends string = string> {
  readonly byName: ColumnsOf<Name>;
  /** Of those that the rulebook has a fact for. */
  readonly slots: readonly number[];
}

/** A set of truths or outcomes, with one bit for each. */
type Seen = number;

const has = (seen: Seen, truth: number): boolean => (seen & (1 << truth)) !== 0;
const isMixed = (seen: Seen): boolean => (seen & (seen - 1)) !== 0;

/** Nothing in a column outlives the judging of its rows, so all worksheets of a program share them. */
const shared = new WeakMap<Program, { numbers: Float64Array[]; outcomes: Uint8Array[]; named: Map<unknown, Named> }>();
const NONE = new Float64Array(0);
const patterns = new Float64Array(MOST_ROWS);
const truths = new Uint8Array(MOST_ROWS);
/** By row, how far a derivation has come. */
const progress = new Uint8Array(MOST_ROWS);
const [OPEN, IN_DOUBT, DONE] = [0, 1, 2];

/**
 * Runs a worksheet's steps for many candidates at once. A value that they all share stays one number on the
 * worksheet; one that differs is wide, and has a column here. A step then costs a few short loops, and not a call for
 * each candidate.
 */
export class Columns {
  rows = 1;
  /** By slot: 1 where the value stands in a column. */
  readonly wide: Uint8Array;
  readonly #numbers: Float64Array[];
  readonly #outcomes: Uint8Array[];
  readonly #named: Map<unknown, Named>;
  /** The rows that the running derivation has given no value yet. */
  #left = 0;

  constructor(
    program: Program,
    private readonly values: Values,
  ) {
    const columns = shared.get(program) ?? {
      numbers: program.layout.initial.map(() => NONE),
      outcomes: [],
      named: new Map<unknown, Named>(),
    };
    shared.set(program, columns);
    this.#numbers = columns.numbers;
    this.#outcomes = columns.outcomes;
    this.#named = columns.named;
    this.wide = new Uint8Array(values.numbers.length);
  }

  of(slot: number): Float64Array {
    const column = this.#numbers[slot] ?? NONE;
    return column === NONE ? (this.#numbers[slot] = new Float64Array(MOST_ROWS)) : column;
  }

  /** Kept by the identity of the list. */
  named<Name extends string>(facts: readonly Name[]): Named<Name> {
    let named = this.#named.get(facts);
    if (named === undefined) {
      const slots = facts.map(this.values.layout.targetOf);
      const columns = slots.map((slot) => (slot === NOWHERE ? new Float64Array(MOST_ROWS) : this.of(slot)));
      const byName = Object.fromEntries(facts.map((fact, index) => [fact, columns[index] ?? NONE]));
      this.#named.set(facts, (named = { byName, slots: slots.filter((slot) => slot !== NOWHERE) }));
    }
    return named;
  }

  outcomesOf(requirement: number): Uint8Array {
    return (this.#outcomes[requirement] ??= new Uint8Array(MOST_ROWS));
  }

  at(slot: number, row: number): number {
    return (this.wide[slot] ? this.of(slot)[row] : this.values.numbers[slot]) as number;
  }

  /** True if all rows of a column hold the same. */
  isLevel(slot: number): boolean {
    const column = this.of(slot);
    const first = column[0] as number;
    for (let row = this.rows - 1; row > 0; row -= 1) {
      if (column[row] !== first && !(Number.isNaN(first) && Number.isNaN(column[row]))) return false;
    }
    return true;
  }

  /** Fills the column of the step's fact. */
  derive({ slot, applies, options, firstMatch, fallback, unknown }: DerivationStep): void {
    const { rows } = this;
    const result = this.of(slot);
    for (let row = 0; row < rows; row += 1) progress[row] = OPEN;
    this.#left = rows;
    const scope = this.#judge(applies);
    if (has(scope, FAILS)) this.#give(result, fallback, scope, FAILS);
    if (has(scope, UNKNOWN)) this.#give(result, unknown, scope, UNKNOWN);
    for (const { matches, choice } of options) {
      if (this.#left === 0) return;
      const seen = this.#judge(matches);
      if (has(seen, HOLDS)) this.#give(result, choice, seen, HOLDS);
      if (!has(seen, UNKNOWN)) continue;
      if (firstMatch) this.#give(result, unknown, seen, UNKNOWN);
      for (let row = 0; row < rows; row += 1) {
        if (progress[row] === OPEN && (!isMixed(seen) || truths[row] === UNKNOWN)) progress[row] = IN_DOUBT;
      }
    }
    if (this.#left === 0) return;
    const otherwise = this.values.numbers[fallback.calculation.result] as number;
    for (let row = 0; row < rows; row += 1) {
      if (progress[row] !== DONE) result[row] = progress[row] === OPEN ? otherwise : NaN;
    }
  }

  /** Gives the place in `OUTCOMES` that all rows share, or else -1 and fills `outcomes`. */
  require({ applies, holds }: RequirementStep, outcomes: Uint8Array): number {
    const { rows } = this;
    const scope = this.#judge(applies);
    if (!isMixed(scope) && !has(scope, HOLDS)) return has(scope, FAILS) ? NOT_APPLICABLE : UNKNOWN;
    if (!isMixed(scope)) {
      const seen = this.#judge(holds, outcomes);
      return isMixed(seen) ? -1 : 31 - Math.clz32(seen);
    }
    const seen = this.#judge(holds, outcomes);
    for (let row = 0; row < rows; row += 1) {
      if (truths[row] !== HOLDS) outcomes[row] = truths[row] === FAILS ? NOT_APPLICABLE : UNKNOWN;
      else if (!isMixed(seen)) outcomes[row] = 31 - Math.clz32(seen);
    }
    return -1;
  }

  /** Gives the choice's value to the rows that have none yet, and in which the last judge found `truth`. */
  #give(result: Float64Array, { calculation }: Choice, seen: Seen, truth: Truth): void {
    const { rows } = this;
    const from = this.#calculate(calculation);
    const column = this.wide[from] ? this.of(from) : undefined;
    const value = this.values.numbers[from] as number;
    const everywhere = !isMixed(seen);
    if (everywhere && this.#left === rows) {
      for (let row = 0; row < rows; row += 1) result[row] = column ? (column[row] as number) : value;
      this.#left = 0;
      return;
    }
    let given = 0;
    for (let row = 0; row < rows; row += 1) {
      if (progress[row] === DONE || !(everywhere || truths[row] === truth)) continue;
      result[row] = column ? (column[row] as number) : value;
      progress[row] = DONE;
      given += 1;
    }
    this.#left -= given;
  }

  #calculate({ instructions, result }: Calculation): number {
    const { wide, rows } = this;
    const { numbers } = this.values;
    for (let at = 0; at < instructions.length; at += 1) {
      const { operation, left, right, to } = instructions[at] as Instruction;
      // An operand is read at `start + (row & step)`, so that one loop serves a column and a shared value.
      const leftStep = wide[left] ? -1 : 0;
      const rightStep = wide[right] ? -1 : 0;
      const a = leftStep ? this.of(left) : numbers;
      const b = rightStep ? this.of(right) : numbers;
      const leftStart = left & ~leftStep;
      const rightStart = right & ~rightStep;
      const isWide = (wide[to] = leftStep | rightStep ? 1 : 0);
      const out = isWide ? this.of(to) : numbers;
      const start = isWide ? 0 : to;
      const count = isWide ? rows : 1;
      const times = operation === '*';
      const over = operation === '/';
      for (let row = 0; row < count; row += 1) {
        const x = a[leftStart + (row & leftStep)] as number;
        const y = b[rightStart + (row & rightStep)] as number;
        const value = times ? x * y : over ? x / y : apply(operation, x, y);
        out[start + row] = Number.isFinite(value) ? value : NaN;
      }
    }
    return result;
  }

  /** Gives the truths that occur. Where they differ, `out` has each row's. */
  #judge(judge: Judge, out: Uint8Array = truths): Seen {
    const { wide, rows } = this;
    const { probes, memory } = judge;
    let common = 0;
    let varies = false;
    for (let at = probes.length - 1, weight = 1; at >= 0; at -= 1, weight *= 3) {
      const probe = probes[at] as Probe;
      if (wide[probe.actual] || wide[probe.limit]) {
        this.#compare(probe, weight, varies);
        varies = true;
      } else common += weight * truthOf(probe, this.values.numbers);
    }
    if (!varies) return 1 << (memory[common] ?? this.#note(judge, common, 0));
    let seen = 0;
    for (let row = 0, last = -1, truth = 0; row < rows; row += 1) {
      const pattern = patterns[row] as number;
      if (pattern !== last) {
        last = pattern;
        truth = memory[common + pattern] ?? this.#note(judge, common + pattern, row);
        seen |= 1 << truth;
      }
      out[row] = truth;
    }
    return seen;
  }

  /** Puts a comparison's result into each row's pattern. */
  #compare(probe: Probe, weight: number, adds: boolean): void {
    const { wide, rows } = this;
    const { numbers } = this.values;
    const { operator, actual, limit } = probe;
    const actualStep = wide[actual] ? -1 : 0;
    const limitStep = wide[limit] ? -1 : 0;
    const a = actualStep ? this.of(actual) : numbers;
    const b = limitStep ? this.of(limit) : numbers;
    const actualStart = actual & ~actualStep;
    const limitStart = limit & ~limitStep;
    for (let row = 0; row < rows; row += 1) {
      const value = a[actualStart + (row & actualStep)] as number;
      const truth =
        probe.count === 1
          ? compareNumbers(operator, value, b[limitStart + (row & limitStep)] as number)
          : truthOf(probe, numbers, value);
      patterns[row] = (adds ? (patterns[row] as number) : 0) + weight * truth;
    }
  }

  #note(judge: Judge, pattern: number, row: number): Truth {
    const { values } = this;
    const get: Values['get'] = (fact) =>
      values.at(values.layout.slotOf(fact), this.at(values.layout.slotOf(fact), row));
    return judge.note(pattern, { get });
  }
}
