import { distance } from 'fastest-levenshtein';
import { childrenOf, comparisonsOf, limitFactOf, type Comparison, type Condition } from '../../engine/conditions.js';
import type { Literal } from '../../engine/operators.js';
import { didYouMean } from '../../common/quantities/names.js';
import { isNumeric, type Fact, type FactDeclaration } from '../facts/declaration.js';
import { COMMA_IN_A_NUMBER, decimalComma, problem, within, type Place, type Problem } from '../problem.js';

const MAX_COMPARISONS = 32;

export type KnownFacts = ReadonlyMap<string, Fact>;

export function checkName(what: string, name: string, names: Iterable<string>, at: Place): Problem[] {
  const known = [...names];
  return known.includes(name) ? [] : [problem(at, `There is no ${what} "${name}".${didYouMean(name, known)}`)];
}

const UNIT_ENDING = /(Mm|M|Kn|Kw|Nm|Rpm|Deg|C|Kg|Percent|MPerMin)$/;

export function checkFactName(name: string, facts: KnownFacts, at: Place): Problem[] {
  if (facts.has(name)) return [];
  // Only a slip of the fingers, or a unit left off. A fact that merely sounds alike would pass the gate and be wrong.
  const typed = name.toLowerCase();
  const near = [...facts.keys()].filter(
    (known) => distance(typed, known.toLowerCase()) <= 2 || known.replace(UNIT_ENDING, '') === name,
  );
  const hint = didYouMean(name, near) || ' If a file or rule that gave it has gone, bring that back.';
  return [problem(at, `There is no fact "${name}".${hint}`)];
}

/** One problem for each item whose key an earlier item has. */
export function checkUnique<T extends { at: Place }>(
  what: string,
  items: readonly T[],
  key: (item: T) => string,
): Problem[] {
  const first = new Map<string, Place>();
  return items.flatMap((item) => {
    const earlier = first.get(key(item));
    const where = earlier?.file === item.at.file ? 'higher up in this file' : `in ${earlier?.file}`;
    if (earlier) return [problem(item.at, `The ${what} "${key(item)}" already stands ${where}.`)];
    first.set(key(item), item.at);
    return [];
  });
}

/** Two facts can be compared only if these words are the same for both. */
export function kindOf(fact: Pick<FactDeclaration, 'type' | 'unit'>): string {
  if (isNumeric(fact)) return fact.unit ? `a number in ${fact.unit}` : 'a plain number';
  return fact.type === 'boolean' ? 'true or false' : 'text';
}

export function checkLiteral(value: Literal, fact: Omit<Fact, 'origin'>, at: Place): Problem[] {
  const type = isNumeric(fact) ? 'number' : fact.type === 'boolean' ? 'boolean' : 'string';
  const [, whole, decimals = ''] = COMMA_IN_A_NUMBER.exec(String(value)) ?? [];
  if (type === 'number' && whole !== undefined) return [problem(at, decimalComma(whole, decimals))];
  if (typeof value !== type)
    return [problem(at, `${fact.name} is ${kindOf(fact)}, and ${JSON.stringify(value)} is not.`)];
  if (fact.type !== 'choice' || fact.values === undefined) return [];
  return checkName(fact.name, String(value), fact.values.map(String), at);
}

export function checkComparison(comparison: Comparison, facts: KnownFacts, at: Place): Problem[] {
  const { operator, value } = comparison;
  const fact = facts.get(comparison.fact);
  if (fact === undefined) return checkFactName(comparison.fact, facts, within(at, 'fact'));
  const valueAt = within(at, 'value');
  if (operator === 'known') return typeof value === 'boolean' ? [] : [problem(valueAt, '"known" takes true or false.')];

  const takesList = operator === 'in' || operator === 'notIn';
  if (Array.isArray(value) !== takesList) {
    return [problem(valueAt, `"${operator}" takes ${takesList ? 'a list of values' : 'one value, not a list'}.`)];
  }
  if (/^(less|greater)/.test(operator) && !isNumeric(fact)) {
    return [problem(within(at, 'operator'), `"${operator}" compares numbers, and ${fact.name} is ${kindOf(fact)}.`)];
  }
  const limitName = limitFactOf(comparison);
  if (limitName === undefined) return ([value].flat() as Literal[]).flatMap((one) => checkLiteral(one, fact, valueAt));
  const limit = facts.get(limitName);
  if (limit === undefined) return checkFactName(limitName, facts, within(valueAt, 'fact'));
  if (kindOf(limit) === kindOf(fact)) return [];
  return [
    problem(valueAt, `${fact.name} is ${kindOf(fact)} and cannot be compared with ${limit.name}, ${kindOf(limit)}.`),
  ];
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
