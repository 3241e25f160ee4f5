import { factsIn, parseExpression, type Expression } from '../../engine/expression.js';
import type { Declarations } from '../declarations.js';
import { placeOfResult, type DerivedFact } from '../derived.js';
import { describeDecimalComma, problem, within, type Problem } from '../problem.js';
import type { KnownFacts } from './check-names.js';
import { measureOf, analyse, correctUnitCase, sameDimension } from './dimensions.js';

/** Finds what the parser silently misreads: it takes a decimal comma, or a space, as the separator of two values. */
function findTextMistake(text: string): string | undefined {
  const decimalComma = describeDecimalComma(text);
  if (decimalComma) return `${decimalComma} If they are two values, put a space after the comma.`;
  const [, left, right] = /([\w.]+|\))\s+([\w.]+)/.exec(text) ?? /(\b[\d.]+|\))\s*(\(|[a-df-z]\w*)/i.exec(text) ?? [];
  return left && `Nothing stands between ${left} and ${right}. Put an operator or a comma there.`;
}

function dividesByZero(expression: Expression, facts: KnownFacts): boolean {
  if (!('operands' in expression)) return false;
  const [, divisor] = expression.operands;
  if (expression.operation === '/' && divisor !== undefined) {
    const fact = 'fact' in divisor ? facts.get(divisor.fact) : undefined;
    const { constant, isConstant } = analyse(divisor, () => '');
    if ((isConstant && constant === 0) || (fact?.origin === 'limit' && fact.values?.[0] === 0)) return true;
  }
  return expression.operands.some((operand) => dividesByZero(operand, facts));
}

const near = (a: number, b: number): boolean => Math.abs(a / b - 1) < 1e-6;

/** Finds a result in the wrong unit. A formula may convert units, but its constants must then show the factor. */
function findUnitMistake(expression: Expression, { fact, unit }: DerivedFact, facts: KnownFacts): string | undefined {
  const { measure, constant, isConstant } = analyse(expression, (name) => facts.get(name)?.unit);
  const declared = measureOf(unit);
  if (isConstant || measure === undefined || declared === undefined || !unit) return undefined;
  if (!sameDimension(measure, declared)) {
    // One quantity times unitless factors keeps its dimension. Any other product may hide a unit in a constant.
    const [only, other] = factsIn(expression).flatMap((name) => facts.get(name)?.unit || []);
    const keepsDimension = other === undefined && constant === 1 && sameDimension(measure, measureOf(only) ?? declared);
    return keepsDimension && only !== undefined ? `This gives ${only}, and ${fact} is in ${unit}.` : undefined;
  }
  const needed = measure.size / declared.size;
  const residual = Math.abs(constant) / needed;
  const unconverted = !near(needed, 1) && Math.abs(Math.log(residual)) > Math.abs(Math.log(Math.abs(constant)));
  if (!unconverted && !near(residual, 1000) && !near(residual, 0.001)) return undefined;
  const factor = Number((unconverted ? needed : 1 / residual).toPrecision(6));
  const correction = factor > 1 ? `multiply it by ${factor}` : `divide it by ${Number((1 / factor).toPrecision(6))}`;
  return `By the units of its facts this does not give ${unit}. Correct the unit of ${fact}, or ${correction}.`;
}

/** Finds formulas that parse and have the right types, but probably do not mean what their author intended. */
export function findFormulaMistakes({ derived, inputs, columns, facts }: Declarations): Problem[] {
  const misspelt = [...inputs, ...columns, ...derived].flatMap(({ unit = '', at }) =>
    correctUnitCase(unit) === unit
      ? []
      : [problem(within(at, 'unit'), `"${unit}" is not a unit. Write ${correctUnitCase(unit)}.`)],
  );
  const mistakes = derived.flatMap((derivedFact) =>
    derivedFact.rows.flatMap(({ expression: text }, row) => {
      if (text === undefined) return [];
      const expression = parseExpression(text);
      const mistake =
        findTextMistake(text) ??
        (dividesByZero(expression, facts) ? 'This divides by zero, so it never has a value.' : undefined) ??
        findUnitMistake(expression, derivedFact, facts);
      return mistake === undefined ? [] : [problem(placeOfResult(derivedFact, row), mistake)];
    }),
  );
  return [...misspelt, ...mistakes];
}
