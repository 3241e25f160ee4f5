/** Dimensional analysis of formulas. */
import type { Expression } from '../../engine/expression.js';

/** A unit in SI terms: its size, and its exponents of the kilogram, the metre, the second and the revolution. */
interface Measure {
  readonly size: number;
  readonly powers: readonly number[];
}

const measure = (size: number, ...powers: number[]): Measure => ({
  size,
  powers: [0, 1, 2, 3].map((n) => powers[n] ?? 0),
});

const UNIT_SIZES: readonly (readonly [Readonly<Record<string, number>>, ...number[]])[] = [
  [{ '': 1, ratio: 1, '%': 0.01 }],
  [{ g: 0.001, kg: 1, t: 1000, lb: 0.45359237 }, 1],
  [{ mm: 0.001, cm: 0.01, m: 1, km: 1000, in: 0.0254, ft: 0.3048 }, 0, 1],
  [{ s: 1, min: 60, h: 3600 }, 0, 0, 1],
  [{ r: 1 }, 0, 0, 0, 1],
  [{ N: 1, daN: 10, kN: 1000, kgf: 9.80665, lbf: 4.4482216 }, 1, 1, -2],
  [{ W: 1, kW: 1000, hp: 745.7, PS: 735.5 }, 1, 2, -3],
  [{ Pa: 1, kPa: 1e3, MPa: 1e6, psi: 6894.76 }, 1, -1, -2],
];

const UNITS = new Map(
  UNIT_SIZES.flatMap(([sizes, ...powers]) =>
    Object.entries(sizes).map(([unit, size]) => [unit, measure(size, ...powers)] as const),
  ),
);

/** The unit a × b^power. */
function times(a: Measure | undefined, b: Measure | undefined, power: number): Measure | undefined {
  if (!a || !b) return undefined;
  const powers = a.powers.map((exponent, n) => exponent + power * (b.powers[n] ?? 0));
  return { size: a.size * b.size ** power, powers };
}

const UNIT_FACTORS = /([·/]?)([^·/²³]+)([²³]?)/g;

/** Parses a unit such as "kg·m²". Undefined for one that is not physical, such as teeth or EUR. */
export function measureOf(unit = ''): Measure | undefined {
  return [...unit.matchAll(UNIT_FACTORS)].reduce<Measure | undefined>(
    (whole, [, sign, name = '', power = '']) =>
      times(whole, UNITS.get(name), (sign === '/' ? -1 : 1) * ({ '²': 2, '³': 3 }[power] ?? 1)),
    measure(1),
  );
}

/** Corrects the letter case of a unit, such as "KW" to "kW". */
export function correctUnitCase(unit: string): string {
  const spell = (name: string): string =>
    UNITS.has(name)
      ? name
      : ([...UNITS.keys()].find((known) => known.length > 1 && known.toLowerCase() === name.toLowerCase()) ?? name);
  return unit.replace(/[^·/²³]+/g, spell);
}

export const sameDimension = (a: Measure, b: Measure): boolean => a.powers.every((power, n) => power === b.powers[n]);

/** The unit that follows from an expression's facts, and the constant factor that follows from its numbers. */
interface Analysis {
  readonly measure: Measure | undefined;
  readonly constant: number;
  /** The expression has no facts, so it suits any unit. */
  readonly isConstant: boolean;
}

export function analyse(expression: Expression, unitOf: (fact: string) => string | undefined): Analysis {
  if ('number' in expression) return { measure: measure(1), constant: expression.number, isConstant: true };
  if ('fact' in expression) return { measure: measureOf(unitOf(expression.fact)), constant: 1, isConstant: false };
  const operands = expression.operands.map((operand) => analyse(operand, unitOf));
  const [a = { measure: undefined, constant: NaN, isConstant: false }, b = a] = operands;
  const isConstant = operands.every((operand) => operand.isConstant);
  const raised = (power: number): Analysis => ({
    measure: times(measure(1), a.measure, power),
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
