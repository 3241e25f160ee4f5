import { apply, type CompiledExpression, type Instruction } from './compiled-expression.js';
import { NO_SLOT, type SlotTable, type SlotValues } from './slots.js';
import { applyToRows, type Operand } from './column-loops.js';
import { MAX_ROWS } from './row-sets.js';

export type ColumnsOf<Name extends string> = Readonly<Record<Name, Float64Array>>;

interface Named<Name extends string = string> {
  readonly byName: ColumnsOf<Name>;
  /** Of those that the rulebook has a fact for. */
  readonly slots: readonly number[];
}

/** Nothing in a column outlives the judging of its rows, so all worksheets of a program share them. */
const shared = new WeakMap<SlotTable, { numbers: Float64Array[]; named: Map<unknown, Named> }>();
const NONE = new Float64Array(0);

/** The two operands of whichever loop is running. */
export const LEFT: Operand = { numbers: NONE, start: 0, step: 0 };
export const RIGHT: Operand = { ...LEFT };

/**
 * The numbers of many candidates at once. A value that they all share stays one number on the worksheet; one that
 * differs is wide, and has a column here. A formula then costs a few short loops, and not a call for each candidate.
 */
export class Columns {
  rows = 1;
  /** By slot: 1 where the value stands in a column. */
  readonly isColumn: Uint8Array;
  readonly #numbers: Float64Array[];
  readonly #named: Map<unknown, Named>;

  constructor(readonly values: SlotValues) {
    const { slots: layout } = values;
    const columns = shared.get(layout) ?? { numbers: layout.initial.map(() => NONE), named: new Map<unknown, Named>() };
    shared.set(layout, columns);
    this.#numbers = columns.numbers;
    this.#named = columns.named;
    this.isColumn = new Uint8Array(values.numbers.length);
  }

  of(slot: number): Float64Array {
    const column = this.#numbers[slot] ?? NONE;
    return column === NONE ? (this.#numbers[slot] = new Float64Array(MAX_ROWS)) : column;
  }

  /** Kept by the identity of the list. */
  named<Name extends string>(facts: readonly Name[]): Named<Name> {
    let named = this.#named.get(facts);
    if (named === undefined) {
      const slots = facts.map(this.values.slots.targetOf);
      const columns = slots.map((slot) => (slot === NO_SLOT ? new Float64Array(MAX_ROWS) : this.of(slot)));
      const byName = Object.fromEntries(facts.map((fact, index) => [fact, columns[index] ?? NONE]));
      this.#named.set(facts, (named = { byName, slots: slots.filter((slot) => slot !== NO_SLOT) }));
    }
    return named;
  }

  at(slot: number, row: number): number {
    return (this.isColumn[slot] ? this.of(slot)[row] : this.values.numbers[slot]) as number;
  }

  /** Points an operand at a slot's column, or at its one value. */
  read(slot: number, operand: Operand): Operand {
    const isWide = this.isColumn[slot] === 1;
    operand.numbers = isWide ? this.of(slot) : this.values.numbers;
    operand.start = isWide ? 0 : slot;
    operand.step = isWide ? -1 : 0;
    return operand;
  }

  /** True if all rows of a column hold the same. */
  isUniform(slot: number): boolean {
    const column = this.of(slot);
    const first = column[0] as number;
    for (let row = this.rows - 1; row > 0; row -= 1) {
      if (column[row] !== first && !(Number.isNaN(first) && Number.isNaN(column[row]))) return false;
    }
    return true;
  }

  /** Gives the slot of the result. One that differs from row to row goes into the column of `target` instead. */
  calculate({ instructions, result }: CompiledExpression, target = result): number {
    const { isColumn: wide, rows } = this;
    const { numbers } = this.values;
    for (let at = 0; at < instructions.length; at += 1) {
      const { operation, left, right, to } = instructions[at] as Instruction;
      wide[to] = (wide[left] as number) | (wide[right] as number);
      if (!wide[to]) {
        numbers[to] = apply(operation, numbers[left] as number, numbers[right] as number);
        continue;
      }
      const out = this.of(to === result ? target : to);
      applyToRows(operation, this.read(left, LEFT), this.read(right, RIGHT), rows, out);
    }
    if (instructions.length === 0 && wide[result] && target !== result) this.of(target).set(this.of(result));
    return result;
  }
}
