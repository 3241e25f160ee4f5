import { factsIn, parseExpression, type Expression } from '../../engine/expression.js';
import type { Declarations } from '../declarations.js';
import { placeOfResult, type DerivedFact } from '../derived.js';
import { describeDecimalComma, problem, within, type Problem } from '../problem.js';
import type { KnownFacts } from './check-names.js';
import { measureOf, productOf, respelt, sameKind } from './dimensions.js';

/** The parser takes a decimal comma for two values, and a space between two values for a comma. */
function slipInText(text: string): string | undefined {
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
    const { constant, bare } = productOf(divisor, () => '');
    if ((bare && constant === 0) || (fact?.origin === 'limit' && fact.values?.[0] === 0)) return true;
  }
  return expression.operands.some((operand) => dividesByZero(operand, facts));
}

const near = (a: number, b: number): boolean => Math.abs(a / b - 1) < 1e-6;

/** A formula may convert, but then its numbers must show it. */
function slipInUnit(expression: Expression, { fact, unit }: DerivedFact, facts: KnownFacts): string | undefined {
  const { measure, constant, bare } = productOf(expression, (name) => facts.get(name)?.unit);
  const declared = measureOf(unit);
  if (bare || measure === undefined || declared === undefined || !unit) return undefined;
  if (!sameKind(measure, declared)) {
    // One quantity times plain factors keeps its kind. Any other product may hide a unit in a constant.
    const [only, other] = factsIn(expression).flatMap((name) => facts.get(name)?.unit || []);
    const kept = other === undefined && constant === 1 && sameKind(measure, measureOf(only) ?? declared);
    return kept && only !== undefined ? `This gives ${only}, and ${fact} is in ${unit}.` : undefined;
  }
  const needed = measure.size / declared.size;
  const left = Math.abs(constant) / needed;
  const unconverted = !near(needed, 1) && Math.abs(Math.log(left)) > Math.abs(Math.log(Math.abs(constant)));
  if (!unconverted && !near(left, 1000) && !near(left, 0.001)) return undefined;
  const factor = Number((unconverted ? needed : 1 / left).toPrecision(6));
  const mend = factor > 1 ? `multiply it by ${factor}` : `divide it by ${Number((1 / factor).toPrecision(6))}`;
  return `By the units of its facts this does not give ${unit}. Correct the unit of ${fact}, or ${mend}.`;
}

/** Formulas that parse and have the right types, yet do not mean what they seem to. */
export function findFormulaSlips({ derived, inputs, columns, facts }: Declarations): Problem[] {
  const misspelt = [...inputs, ...columns, ...derived].flatMap(({ unit = '', at }) =>
    respelt(unit) === unit ? [] : [problem(within(at, 'unit'), `"${unit}" is not a unit. Write ${respelt(unit)}.`)],
  );
  const slips = derived.flatMap((one) =>
    one.rows.flatMap(({ expression: text }, row) => {
      if (text === undefined) return [];
      const expression = parseExpression(text);
      const slip =
        slipInText(text) ??
        (dividesByZero(expression, facts) ? 'This divides by zero, so it never has a value.' : undefined) ??
        slipInUnit(expression, one, facts);
      return slip === undefined ? [] : [problem(placeOfResult(one, row), slip)];
    }),
  );
  return [...misspelt, ...slips];
}
