import { fillPlaceholders } from '../../common/messages/placeholders.js';
import { CompiledExpression } from '../../engine/compiled-expression.js';
import { factsIn, type Expression } from '../../engine/expression.js';
import { SlotTable, SlotValues } from '../../engine/slots.js';

const OPERATORS: Readonly<Record<string, readonly [sign: string, precedence: number]>> = {
  '+': ['+', 1],
  '-': ['−', 1],
  '*': ['×', 2],
  '/': ['/', 2],
};
const POWER_PRECEDENCE = 3;
const ATOM_PRECEDENCE = 4;
const SUPERSCRIPTS: Readonly<Record<string, string>> = { '2': '²', '3': '³' };

type Formatted = readonly [text: string, precedence: number];

const bracketed = ([text, precedence]: Formatted, minPrecedence: number): string =>
  precedence < minPrecedence ? `(${text})` : text;

function format(expression: Expression, showFact: (fact: string) => string): Formatted {
  if ('number' in expression) return [expression.number === Math.PI ? 'π' : String(expression.number), ATOM_PRECEDENCE];
  if ('fact' in expression) {
    const text = showFact(expression.fact);
    // A value with a unit, or a label of several words, is raised to a power as a whole.
    return [`{${expression.fact}}`, /^[-−]/.test(text) ? 0 : /\s/.test(text) ? POWER_PRECEDENCE : ATOM_PRECEDENCE];
  }
  const operands = expression.operands.map((operand) => format(operand, showFact));
  const [left = ['', ATOM_PRECEDENCE], right = ['', ATOM_PRECEDENCE]] = operands;
  const { operation } = expression;
  if (operation === 'pow') {
    const exponent = SUPERSCRIPTS[fillPlaceholders(right[0], showFact)] ?? `^${bracketed(right, ATOM_PRECEDENCE)}`;
    return [bracketed(left, ATOM_PRECEDENCE) + exponent, POWER_PRECEDENCE];
  }
  if (operation === 'sqrt') return [`√${bracketed(left, ATOM_PRECEDENCE)}`, POWER_PRECEDENCE];
  const [sign, precedence] = OPERATORS[operation] ?? [];
  if (precedence === undefined) return [`${operation}(${operands.map(([text]) => text).join(', ')})`, ATOM_PRECEDENCE];
  const isAssociative = operation === '+' || operation === '*';
  const rightPrecedence = isAssociative ? precedence : precedence + 1;
  return [`${bracketed(left, precedence)} ${sign} ${bracketed(right, rightPrecedence)}`, precedence];
}

/**
 * Formats a formula as a handbook prints it, with each fact in braces. `showFact` gives the text that will stand
 * there, which decides whether it needs brackets.
 */
export function formatFormula(expression: Expression, showFact: (fact: string) => string): string {
  return format(expression, showFact)[0];
}

/** NaN where a figure is missing or the arithmetic has no answer. */
export function evaluate(expression: Expression, numberOf: (fact: string) => number): number {
  const facts = [...new Set(factsIn(expression))];
  const slots = new SlotTable(facts.map((name) => ({ name, type: 'number' })));
  const compiled = new CompiledExpression(expression, slots);
  const { numbers } = new SlotValues(slots);
  numbers.set(facts.map(numberOf));
  return numbers[compiled.run(numbers)] ?? NaN;
}
