import jsep from 'jsep';
import { LRUCache } from 'lru-cache';

export type Expression =
  | { readonly number: number }
  | { readonly fact: string }
  | { readonly operation: Operation; readonly operands: readonly Expression[] };

const UNARY = ['abs', 'sqrt', 'floor', 'ceil', 'round'] as const;
const OPERATIONS = ['+', '-', '*', '/', 'min', 'max', 'pow', ...UNARY] as const;

export type Operation = (typeof OPERATIONS)[number];

const ALLOWED = 'Use numbers, facts, + - * /, brackets, and min, max, pow, abs, sqrt, floor, ceil or round.';

function call(name: string, operands: Expression[]): Expression {
  const operation = OPERATIONS.find((known) => known === name);
  const wanted = UNARY.some((known) => known === name) ? 1 : 2;
  if (operation === undefined) throw new SyntaxError(`"${name}" is not known. ${ALLOWED}`);
  if (operands.length === wanted || (operands.length > wanted && (name === 'min' || name === 'max'))) {
    return { operation, operands };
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
