import type { Expression, Operation } from './expression.js';
import type { SlotTable } from './slots.js';

export interface Instruction {
  readonly operation: Operation;
  readonly left: number;
  readonly right: number;
  readonly to: number;
}

const SNAP_DISTANCE = 1e-9;
const SNAP_ULPS = 16;

/** Binary rounding makes 76.2 / 25.4 a little more than 3, so a value this near to a whole or a half counts as on it. */
function snapToHalf(value: number): number {
  const half = Math.round(2 * value) / 2;
  return Math.abs(value - half) <= SNAP_DISTANCE + SNAP_ULPS * Number.EPSILON * Math.abs(value) ? half : value;
}

/** Rounds as by hand or in a spreadsheet: a half goes away from zero. */
function roundWhole(operation: 'floor' | 'ceil' | 'round', value: number): number {
  const snapped = snapToHalf(value);
  const whole = operation === 'round' ? Math.sign(snapped) * Math.round(Math.abs(snapped)) : Math[operation](snapped);
  // Adding zero turns −0 into 0.
  return whole + 0;
}

function applyRare(operation: Exclude<Operation, '*' | '/'>, a: number, b: number): number {
  if (operation === '+') return a + b;
  if (operation === '-') return a - b;
  if (operation === 'max') return Math.max(a, b);
  if (operation === 'min') return Math.min(a, b);
  if (operation === 'pow') return b === 2 ? a * a : a ** b;
  return operation === 'abs' || operation === 'sqrt' ? Math[operation](a) : roundWhole(operation, a);
}

/** NaN where the result is not finite. Every step checks this, so that `min` or a division cannot hide an infinity. */
export function apply(operation: Operation, a: number, b: number): number {
  const result = operation === '*' ? a * b : operation === '/' ? a / b : applyRare(operation, a, b);
  return Number.isFinite(result) ? result : NaN;
}

/** An expression as a list of instructions on slots. */
export class CompiledExpression {
  readonly instructions: Instruction[] = [];
  /** The slot of the result. */
  readonly result: number;

  /** `source` may also be a slot, for a value that is only copied. */
  constructor(source: Expression | number, slots: SlotTable) {
    this.result = typeof source === 'number' ? source : this.#compile(source, slots);
  }

  /** Gives the slot of the result, which is NaN where a fact is missing or the arithmetic has no answer. */
  run(numbers: Float64Array): number {
    for (const { operation, left, right, to } of this.instructions) {
      numbers[to] = apply(operation, numbers[left] ?? NaN, numbers[right] ?? NaN);
    }
    return this.result;
  }

  #compile(expression: Expression, slots: SlotTable): number {
    if ('number' in expression) return slots.add(expression.number);
    if ('fact' in expression) return slots.slotOf(expression.fact);
    const emit = (left: number, right: number): number => {
      const to = slots.add();
      this.instructions.push({ operation: expression.operation, left, right, to });
      return to;
    };
    const [first = 0, ...rest] = expression.operands.map((operand) => this.#compile(operand, slots));
    return rest.length === 0 ? emit(first, first) : rest.reduce(emit, first);
  }
}
