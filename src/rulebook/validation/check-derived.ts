import { comparisonsOf, type Comparison } from '../../engine/conditions.js';
import { factsIn, parseExpression, type Expression } from '../../engine/expression.js';
import { sortByDependency } from '../../engine/derivation.js';
import { messageOf } from '../../common/refusal.js';
import type { Declarations } from '../topics/declarations.js';
import { placeOfResult, placeOfRow, type DerivedFact } from '../topics/derived-facts.js';
import { describeDecimalComma, problem, problemIf, within, type Place, type Placed, type Problem } from '../problem.js';
import { isNumeric, type KnownFacts } from '../facts/fact.js';
import { checkComparison, checkCondition, checkLiteral, describeType } from './check-condition.js';
import { checkFactName } from './check-names.js';

const UNIT_PRESERVING_OPERATIONS = ['+', '-', 'min', 'max', 'abs', 'floor', 'ceil', 'round'];

/** The unit of an expression. Undefined for a bare number, or if it cannot be inferred. Throws if a sum mixes units. */
function unitOf(expression: Expression, facts: KnownFacts): string | undefined {
  if ('number' in expression) return undefined;
  if ('fact' in expression) return facts.get(expression.fact)?.unit ?? '';
  const units = expression.operands.map((operand) => unitOf(operand, facts));
  if (UNIT_PRESERVING_OPERATIONS.includes(expression.operation)) {
    const [unit, other] = new Set(units.filter((operandUnit) => operandUnit !== undefined));
    if (other === undefined) return unit;
    throw new Error(`"${expression.operation}" mixes ${unit || 'a plain number'} with ${other || 'a plain number'}.`);
  }
  const isUnitless = expression.operands.map((operand, index) => 'number' in operand || units[index] === '');
  const scales = expression.operation === '*' || expression.operation === '/';
  if (scales && isUnitless[1]) return units[0] || undefined;
  return expression.operation === '*' && isUnitless[0] ? units[1] || undefined : undefined;
}

function checkExpression(text: string, result: DerivedFact, facts: KnownFacts, at: Place): Problem[] {
  if (result.type !== 'number')
    return [problem(at, `An expression gives a number, and ${result.fact} is ${describeType(result)}.`)];
  try {
    const expression = parseExpression(text);
    const problems = factsIn(expression).flatMap((name) => {
      const fact = facts.get(name);
      if (fact === undefined) return checkFactName(name, facts, at);
      return problemIf(!isNumeric(fact), at, `${name} is ${describeType(fact)}, and arithmetic needs numbers.`);
    });
    if (problems.length > 0) return problems;
    const unit = unitOf(expression, facts);
    // A product or quotient may convert units, so only other expressions must match the declared unit.
    const converts = 'operation' in expression && !UNIT_PRESERVING_OPERATIONS.includes(expression.operation);
    if (converts || unit === undefined || unit === (result.unit ?? '')) return [];
    const actual = describeType({ type: 'number', unit });
    return [problem(at, `This gives ${actual}, and ${result.fact} is ${describeType(result)}.`)];
  } catch (error) {
    return [problem(at, describeDecimalComma(text) ?? messageOf(error).replace(/\.?$/, '.'))];
  }
}

function checkOverride({ override, at, ...result }: Placed<DerivedFact>, facts: KnownFacts): Problem[] {
  if (override === undefined) return [];
  const [fact, place] = [facts.get(override), within(at, 'override')];
  if (fact === undefined) return checkFactName(override, facts, place);
  const [actual, expected] = [describeType(fact), describeType(result)];
  return problemIf(actual !== expected, place, `${override} is ${actual}, and ${result.fact} is ${expected}.`);
}

function checkDerivedFact(derived: Placed<DerivedFact>, facts: KnownFacts): Problem[] {
  const { at, otherwise, columns } = derived;
  const unknown = (columns ?? []).flatMap((name, index) => checkFactName(name, facts, within(at, 'columns', index)));
  if (unknown.length > 0) return unknown;
  const result = { ...derived, name: derived.fact };
  const rows = derived.rows.flatMap(({ when, value, expression }, index) => {
    const rowAt = placeOfRow(derived, index);
    const resultAt = placeOfResult(derived, index);
    if ((value === undefined) === (expression === undefined)) {
      return [problem(rowAt, 'A row has either a value or an expression.')];
    }
    const checkCell = (cell: Comparison): Problem[] =>
      checkComparison(cell, facts, within(rowAt, columns?.indexOf(cell.fact) ?? 0));
    return [
      ...(columns ? comparisonsOf(when).flatMap(checkCell) : checkCondition(when, facts, within(rowAt, 'when'))),
      ...checkLiteral(value, result, resultAt),
      ...(expression === undefined ? [] : checkExpression(expression, derived, facts, resultAt)),
    ];
  });
  return [
    ...checkCondition(derived.when, facts, within(at, 'when')),
    ...checkOverride(derived, facts),
    ...rows,
    ...checkLiteral(otherwise, result, within(at, 'otherwise')),
  ];
}

/** Checks the names, types and units in derived facts, and that none depends on itself. */
export function checkDerived({ derived, facts }: Declarations): Problem[] {
  const problems = derived.flatMap((derivedFact) => checkDerivedFact(derivedFact, facts));
  if (problems.length > 0) return problems;
  return sortByDependency(derived).cycles.flatMap((cycle) =>
    derived
      .filter(({ fact }) => fact === cycle[0])
      .map(({ at }) => problem(at, `These facts depend on each other in a circle: ${cycle.join(' → ')}.`)),
  );
}
