import jsep from 'jsep';
import { LRUCache } from 'lru-cache';
import type { Value } from './operators.js';

export type Expression =
  | { readonly number: number }
  | { readonly fact: string }
  | { readonly operation: string; readonly operands: readonly Expression[] };

type Binary = (a: number, b: number) => number;

const OPERATIONS: ReadonlyMap<string, Binary> = new Map<string, Binary>([
  ['+', (a, b): number => a + b],
  ['-', (a, b): number => a - b],
  ['*', (a, b): number => a * b],
  ['/', (a, b): number => a / b],
  ['min', Math.min],
  ['max', Math.max],
  ['pow', Math.pow],
]);

const FUNCTIONS: ReadonlyMap<string, (a: number) => number> = new Map([
  ['abs', Math.abs],
  ['sqrt', Math.sqrt],
  ['floor', Math.floor],
  ['ceil', Math.ceil],
  ['round', Math.round],
]);

const ALLOWED = 'Use numbers, facts, + - * /, brackets, and min, max, pow, abs, sqrt, floor, ceil or round.';

function call(name: string, operands: Expression[]): Expression {
  const wanted = FUNCTIONS.has(name) ? 1 : 2;
  if (!FUNCTIONS.has(name) && !OPERATIONS.has(name)) throw new SyntaxError(`"${name}" is not known. ${ALLOWED}`);
  if (operands.length === wanted || (operands.length > wanted && (name === 'min' || name === 'max'))) {
    return { operation: name, operands };
  }
  throw new SyntaxError(`${name} takes ${wanted === 1 ? 'one value' : 'two values'}, not ${operands.length}.`);
}

function convert(tree: jsep.Expression): Expression {
  const node = tree as jsep.CoreExpression;
  if (node.type === 'Literal' && typeof node.value === 'number') return { number: node.value };
  if (node.type === 'Identifier') return { fact: node.name };
  if (node.type === 'BinaryExpression') return call(node.operator, [convert(node.left), convert(node.right)]);
  if (node.type === 'UnaryExpression' && node.operator === '-') {
    return call('-', [{ number: 0 }, convert(node.argument)]);
  }
  if (node.type === 'CallExpression' && node.callee.type === 'Identifier') {
    return call((node.callee as jsep.Identifier).name, node.arguments.map(convert));
  }
  throw new SyntaxError(`This is not plain arithmetic. ${ALLOWED}`);
}

/** Explanations walk the same few expressions again and again. */
const parsed = new LRUCache<string, Expression>({ max: 5000, memoMethod: (text): Expression => convert(jsep(text)) });

/** Throws where the text is anything but arithmetic on facts. Nothing in it is ever run as code. */
export function parseExpression(text: string): Expression {
  return parsed.memo(text);
}

export function factsIn(expression: Expression): string[] {
  if ('fact' in expression) return [expression.fact];
  return 'operands' in expression ? expression.operands.flatMap(factsIn) : [];
}

export type Calculation = (values: readonly Value[]) => number;

/** A result that is not finite becomes NaN at each step, so that max or a division cannot hide it. */
const finite = (result: number): number => (Number.isFinite(result) ? result : NaN);

/** The calculation gives NaN where a fact is missing or the arithmetic has no answer. */
export function compileExpression(expression: Expression, slotOf: (fact: string) => number): Calculation {
  if ('number' in expression) return () => expression.number;
  if ('fact' in expression) {
    const slot = slotOf(expression.fact);
    return (values) => {
      const value = values[slot];
      return typeof value === 'number' ? value : NaN;
    };
  }
  const operands = expression.operands.map((operand) => compileExpression(operand, slotOf));
  const binary = OPERATIONS.get(expression.operation);
  if (binary) return operands.reduce((left, right) => (values) => finite(binary(left(values), right(values))));
  const [unary, operand] = [FUNCTIONS.get(expression.operation), operands[0]];
  if (!unary || !operand) throw new SyntaxError(`"${expression.operation}" is not known.`);
  return (values) => unary(operand(values));
}
