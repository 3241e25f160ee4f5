import { childrenOf, comparisonsOf, limitFactOf, type Comparison, type Condition } from '../../engine/conditions.js';
import type { Literal } from '../../engine/operators.js';
import { isNumeric, type Fact, type FactDeclaration, type KnownFacts } from '../facts/fact.js';
import { describeDecimalComma, problem, problemIf, within, type Place, type Problem } from '../problem.js';
import { checkFactName, checkName } from './check-names.js';

const MAX_COMPARISONS = 32;

/** Describes a fact's type and unit. Two facts are comparable only if their descriptions are equal. */
export function describeType(fact: Pick<FactDeclaration, 'type' | 'unit'>): string {
  if (isNumeric(fact)) return fact.unit ? `a number in ${fact.unit}` : 'a plain number';
  return fact.type === 'boolean' ? 'true or false' : 'text';
}

export function checkLiteral(value: Literal | null | undefined, fact: Omit<Fact, 'origin'>, at: Place): Problem[] {
  if (value === undefined || value === null) return [];
  const type = isNumeric(fact) ? 'number' : fact.type === 'boolean' ? 'boolean' : 'string';
  const decimalComma = type === 'number' && describeDecimalComma(String(value));
  if (decimalComma) return [problem(at, decimalComma)];
  if (typeof value !== type)
    return [problem(at, `${fact.name} is ${describeType(fact)}, and ${JSON.stringify(value)} is not.`)];
  if (fact.type !== 'choice' || fact.values === undefined || fact.product !== undefined) return [];
  return checkName(fact.name, String(value), fact.values.map(String), at);
}

export function checkComparison(comparison: Comparison, facts: KnownFacts, at: Place): Problem[] {
  const { operator, value } = comparison;
  const fact = facts.get(comparison.fact);
  if (fact === undefined) return checkFactName(comparison.fact, facts, within(at, 'fact'));
  const valueAt = within(at, 'value');
  if (operator === 'known') return problemIf(typeof value !== 'boolean', valueAt, '"known" takes true or false.');

  const takesList = operator === 'in' || operator === 'notIn';
  if (Array.isArray(value) !== takesList) {
    return [problem(valueAt, `"${operator}" takes ${takesList ? 'a list of values' : 'one value, not a list'}.`)];
  }
  if (/^(less|greater)/.test(operator) && !isNumeric(fact)) {
    const message = `"${operator}" compares numbers, and ${fact.name} is ${describeType(fact)}.`;
    return [problem(within(at, 'operator'), message)];
  }
  const limitName = limitFactOf(comparison);
  if (limitName === undefined)
    return ([value].flat() as Literal[]).flatMap((literal) => checkLiteral(literal, fact, valueAt));
  const limit = facts.get(limitName);
  if (limit === undefined) return checkFactName(limitName, facts, within(valueAt, 'fact'));
  const message = `${fact.name} is ${describeType(fact)} and cannot be compared with ${limit.name}, ${describeType(limit)}.`;
  return problemIf(describeType(limit) !== describeType(fact), valueAt, message);
}

const SHAPES = ['all', 'any', 'not', 'fact operator value'];

function checkNode(condition: Condition, facts: KnownFacts, at: Place): Problem[] {
  const shape = Object.keys(condition).sort().join(' ');
  if (!SHAPES.includes(shape)) {
    return [problem(at, 'A condition has one of all, any and not, or else all three of fact, operator and value.')];
  }
  if ('fact' in condition) return checkComparison(condition, facts, at);
  return childrenOf(condition).flatMap((child, index) =>
    checkNode(child, facts, shape === 'not' ? within(at, shape) : within(at, shape, index)),
  );
}

export function checkCondition(condition: Condition | undefined, facts: KnownFacts, at: Place): Problem[] {
  if (condition === undefined) return [];
  if (comparisonsOf(condition).length > MAX_COMPARISONS) {
    return [problem(at, `A condition may hold ${MAX_COMPARISONS} comparisons at most. Use "in", or a table.`)];
  }
  return checkNode(condition, facts, at);
}
