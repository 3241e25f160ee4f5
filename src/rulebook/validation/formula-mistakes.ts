import { factsIn, parseExpression, type Expression } from '../../engine/expression.js';
import type { Declarations } from '../topics/declarations.js';
import { placeOfResult, type DerivedFact } from '../topics/derived-facts.js';
import { describeDecimalComma, problem, problemIf, within, type Problem } from '../problem.js';
import type { KnownFacts } from '../facts/fact.js';

/** A unit in SI terms: its size, and its exponents of the kilogram, the metre, the second and the revolution. */
interface Measure {
  readonly size: number;
  readonly powers: readonly number[];
}

const UNITLESS: Measure = { size: 1, powers: [0, 0, 0, 0] };

const unitsOf = (sizes: Record<string, number>, ...powers: number[]): [string, Measure][] =>
  Object.entries(sizes).map(([unit, size]) => [unit, { size, powers }]);

const UNITS = new Map([
  ...unitsOf({ '': 1, ratio: 1, '%': 0.01 }, 0, 0, 0, 0),
  ...unitsOf({ g: 0.001, kg: 1, t: 1000, lb: 0.45359237 }, 1, 0, 0, 0),
  ...unitsOf({ mm: 0.001, cm: 0.01, m: 1, km: 1000, in: 0.0254, ft: 0.3048 }, 0, 1, 0, 0),
  ...unitsOf({ s: 1, min: 60, h: 3600 }, 0, 0, 1, 0),
  ...unitsOf({ r: 1 }, 0, 0, 0, 1),
  ...unitsOf({ N: 1, daN: 10, kN: 1000, kgf: 9.80665, lbf: 4.4482216 }, 1, 1, -2, 0),
  ...unitsOf({ W: 1, kW: 1000, hp: 745.7, PS: 735.5 }, 1, 2, -3, 0),
  ...unitsOf({ Pa: 1, kPa: 1e3, MPa: 1e6, psi: 6894.76 }, 1, -1, -2, 0),
]);

/** The unit a × b^power. */
function times(a: Measure | undefined, b: Measure | undefined, power: number): Measure | undefined {
  if (!a || !b) return undefined;
  const powers = a.powers.map((exponent, n) => exponent + power * (b.powers[n] ?? 0));
  return { size: a.size * b.size ** power, powers };
}

const UNIT_FACTORS = /([·/]?)([^·/²³]+)([²³]?)/g;

/** Parses a unit such as "kg·m²". Undefined for one that is not physical, such as teeth or EUR. */
function measureOf(unit = ''): Measure | undefined {
  return [...unit.matchAll(UNIT_FACTORS)].reduce<Measure | undefined>(
    (whole, [, sign, name = '', power = '']) =>
      times(whole, UNITS.get(name), (sign === '/' ? -1 : 1) * ({ '²': 2, '³': 3 }[power] ?? 1)),
    UNITLESS,
  );
}

/** Corrects the letter case of a unit, such as "KW" to "kW". */
function correctUnitCase(unit: string): string {
  const knownLike = (name: string): string | undefined =>
    [...UNITS.keys()].find((known) => known.length > 1 && known.toLowerCase() === name.toLowerCase());
  return unit.replace(/[^·/²³]+/g, (name) => knownLike(name) ?? name);
}

const sameDimension = (a: Measure, b: Measure): boolean => a.powers.every((power, n) => power === b.powers[n]);

/** The unit that follows from an expression's facts, and the constant factor that follows from its numbers. */
interface Analysis {
  readonly measure: Measure | undefined;
  readonly constant: number;
  /** The expression has no facts, so it suits any unit. */
  readonly isConstant: boolean;
}

function analyse(expression: Expression, unitOf: (fact: string) => string | undefined): Analysis {
  if ('number' in expression) return { measure: UNITLESS, constant: expression.number, isConstant: true };
  if ('fact' in expression) return { measure: measureOf(unitOf(expression.fact)), constant: 1, isConstant: false };
  const operands = expression.operands.map((operand) => analyse(operand, unitOf));
  const [a = { measure: undefined, constant: NaN, isConstant: false }, b = a] = operands;
  const isConstant = operands.every((operand) => operand.isConstant);
  const raised = (power: number): Analysis => ({
    measure: times(UNITLESS, a.measure, power),
    constant: a.constant ** power,
    isConstant,
  });
  switch (expression.operation) {
    case '*':
      return { measure: times(a.measure, b.measure, 1), constant: a.constant * b.constant, isConstant };
    case '/':
      return { measure: times(a.measure, b.measure, -1), constant: a.constant / b.constant, isConstant };
    case 'sqrt':
      return raised(1 / 2);
    case 'pow':
      return b.isConstant ? raised(b.constant) : { measure: undefined, constant: NaN, isConstant };
    case '+':
    case '-':
      if (isConstant) return { ...a, constant: a.constant + (expression.operation === '+' ? b.constant : -b.constant) };
  }
  return operands.find((operand) => !operand.isConstant) ?? { ...a, constant: NaN };
}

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
  const misspelt = [...inputs, ...columns, ...derived].flatMap(({ unit = '', at }) => {
    const correct = correctUnitCase(unit);
    return problemIf(unit !== correct, within(at, 'unit'), `"${unit}" is not a unit. Write ${correct}.`);
  });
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
