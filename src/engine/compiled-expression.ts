import type { Expression, Operation } from './expression.js';
import type { SlotTable } from './slots.js';

export interface Instruction {
  readonly operation: Operation;
  readonly left: number;
  readonly right: number;
  readonly to: number;
}

function work(operation: Exclude<Operation, '*' | '/'>, a: number, b: number): number {
  if (operation === '+') return a + b;
  if (operation === '-') return a - b;
  if (operation === 'max') return Math.max(a, b);
  if (operation === 'min') return Math.min(a, b);
  if (operation === 'pow') return b === 2 ? a * a : a ** b;
  return Math[operation](a);
}

/** NaN where the arithmetic has no answer. That is seen at each step, so that min or a division cannot hide an infinity. */
export function apply(operation: Operation, a: number, b: number): number {
  const result = operation === '*' ? a * b : operation === '/' ? a / b : work(operation, a, b);
  return Number.isFinite(result) ? result : NaN;
}

/** An expression as a list of steps on a candidate's numbers. */
export class CompiledExpression {
  readonly instructions: Instruction[] = [];
  /** The slot of the result. */
  readonly result: number;

  /** In place of an expression it takes the slot of a value that needs no work. */
  constructor(source: Expression | number, layout: SlotTable) {
    this.result = typeof source === 'number' ? source : this.#compile(source, layout);
  }

  /** Gives the slot of the result, which is NaN where a fact is missing or the arithmetic has no answer. */
  run(numbers: Float64Array): number {
    for (const { operation, left, right, to } of this.instructions) {
      numbers[to] = apply(operation, numbers[left] ?? NaN, numbers[right] ?? NaN);
    }
    return this.result;
  }

  #compile(expression: Expression, layout: SlotTable): number {
    if ('number' in expression) return layout.add(expression.number);
    if ('fact' in expression) return layout.slotOf(expression.fact);
    const emit = (left: number, right: number): number => {
      const to = layout.add();
      this.instructions.push({ operation: expression.operation, left, right, to });
      return to;
    };
    const [first = 0, ...rest] = expression.operands.map((operand) => this.#compile(operand, layout));
    return rest.length === 0 ? emit(first, first) : rest.reduce(emit, first);
  }
}
