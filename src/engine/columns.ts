import { apply, type CompiledExpression, type Instruction } from './compiled-expression.js';
import { NO_SLOT, type SlotTable, type SlotValues } from './slots.js';
import { applyToRows, type Operand } from './column-loops.js';
import { MAX_ROWS } from './row-sets.js';

export type ColumnsOf<Name extends string> = Readonly<Record<Name, Float64Array>>;

interface ColumnSet<Name extends string = string> {
  readonly byName: ColumnsOf<Name>;
  /** The slots of those columns for which the rulebook has a fact. */
  readonly slots: readonly number[];
}

/** A column is read only until the next rows are loaded, so all evaluators of a program reuse the same arrays. */
const buffers = new WeakMap<SlotTable, { numbers: Float64Array[]; named: Map<unknown, ColumnSet> }>();
const NONE = new Float64Array(0);

/** Reusable operands, so that the loops allocate nothing. */
export const LEFT: Operand = { numbers: NONE, start: 0, step: 0 };
export const RIGHT: Operand = { ...LEFT };

/**
 * The values of a batch of candidates, with one row each. A value that all rows share stays a single number in its slot,
 * and one that differs has a column. A formula then costs a few short loops, and not a call for each candidate.
 */
export class Columns {
  rows = 1;
  /** By slot: 1 where the value is in a column. */
  readonly isColumn: Uint8Array;
  readonly #numbers: Float64Array[];
  readonly #named: Map<unknown, ColumnSet>;

  constructor(readonly values: SlotValues) {
    const { slots } = values;
    const columns = buffers.get(slots) ?? {
      numbers: slots.initial.map(() => NONE),
      named: new Map<unknown, ColumnSet>(),
    };
    buffers.set(slots, columns);
    this.#numbers = columns.numbers;
    this.#named = columns.named;
    this.isColumn = new Uint8Array(values.numbers.length);
  }

  of(slot: number): Float64Array {
    const column = this.#numbers[slot] ?? NONE;
    return column === NONE ? (this.#numbers[slot] = new Float64Array(MAX_ROWS)) : column;
  }

  /** The columns of these facts. The result is cached by the identity of the list. */
  named<Name extends string>(facts: readonly Name[]): ColumnSet<Name> {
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
    const inColumn = this.isColumn[slot] === 1;
    operand.numbers = inColumn ? this.of(slot) : this.values.numbers;
    operand.start = inColumn ? 0 : slot;
    operand.step = inColumn ? -1 : 0;
    return operand;
  }

  /** True if all rows of a column hold the same value. */
  isUniform(slot: number): boolean {
    const column = this.of(slot);
    const first = column[0] as number;
    for (let row = this.rows - 1; row > 0; row -= 1) {
      if (column[row] !== first && !(Number.isNaN(first) && Number.isNaN(column[row]))) return false;
    }
    return true;
  }

  /** Evaluates an expression and gives its result's slot. A result that differs by row goes into the column of `target`. */
  calculate({ instructions, result }: CompiledExpression, target = result): number {
    const { isColumn, rows } = this;
    const { numbers } = this.values;
    for (let at = 0; at < instructions.length; at += 1) {
      const { operation, left, right, to } = instructions[at] as Instruction;
      isColumn[to] = (isColumn[left] as number) | (isColumn[right] as number);
      if (!isColumn[to]) {
        numbers[to] = apply(operation, numbers[left] as number, numbers[right] as number);
        continue;
      }
      const out = this.of(to === result ? target : to);
      applyToRows(operation, this.read(left, LEFT), this.read(right, RIGHT), rows, out);
    }
    if (instructions.length === 0 && isColumn[result] && target !== result) this.of(target).set(this.of(result));
    return result;
  }
}
