import { CompiledExpression } from '../../engine/compiled-expression.js';
import { factsIn, type Expression } from '../../engine/expression.js';
import { SlotTable, SlotValues } from '../../engine/slots.js';

const SIGNS: Readonly<Record<string, readonly [sign: string, rank: number]>> = {
  '+': ['+', 1],
  '-': ['−', 1],
  '*': ['×', 2],
  '/': ['/', 2],
};
const POWER = 3;
const ATOM = 4;
const RAISED: Readonly<Record<string, string>> = { '2': '²', '3': '³' };

type Written = readonly [text: string, rank: number];

const bracketed = ([text, rank]: Written, least: number): string => (rank < least ? `(${text})` : text);

function write(expression: Expression, name: (fact: string) => string): Written {
  if ('number' in expression) return [expression.number === Math.PI ? 'π' : String(expression.number), ATOM];
  if ('fact' in expression) {
    const text = name(expression.fact);
    // A value with a unit, or a label of several words, is raised to a power as a whole.
    return [text, /^[-−]/.test(text) ? 0 : /\s/.test(text) ? POWER : ATOM];
  }
  const operands = expression.operands.map((operand) => write(operand, name));
  const [left = ['', ATOM], right = ['', ATOM]] = operands;
  const { operation } = expression;
  if (operation === 'pow') return [bracketed(left, ATOM) + (RAISED[right[0]] ?? `^${bracketed(right, ATOM)}`), POWER];
  if (operation === 'sqrt') return [`√${bracketed(left, ATOM)}`, POWER];
  const [sign, rank] = SIGNS[operation] ?? [];
  if (rank === undefined) return [`${operation}(${operands.map(([text]) => text).join(', ')})`, ATOM];
  const strict = operation === '-' || operation === '/';
  return [`${bracketed(left, rank)} ${sign} ${bracketed(right, strict ? rank + 1 : rank)}`, rank];
}

/** A formula as a handbook prints it, with each fact as `name` gives it. */
export function writeFormula(expression: Expression, name: (fact: string) => string): string {
  return write(expression, name)[0];
}

/** Answers give seven digits, and a formula may read several such figures. */
const TOLERANCE = 1e-5;

/** Whether a formula comes to this result on these numbers. */
export function comesTo(expression: Expression, numberOf: (fact: string) => number, result: number): boolean {
  const facts = [...new Set(factsIn(expression))];
  const layout = new SlotTable(facts.map((name) => ({ name, type: 'number' })));
  const calculation = new CompiledExpression(expression, layout);
  const { numbers } = new SlotValues(layout);
  numbers.set(facts.map(numberOf));
  return Math.abs((numbers[calculation.run(numbers)] ?? NaN) - result) <= TOLERANCE * Math.abs(result);
}
