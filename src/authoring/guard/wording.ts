/** Phrases for the guard's messages. Drafts that releases up to 1.4 approved hold only these sentences. */
import { formatPair, formatQuantity } from '../../common/quantities/format.js';
import type { Value } from '../../engine/operators.js';
import { capitalize } from '../../rulebook/editing/paths.js';
import type { Fact } from '../../rulebook/facts/fact.js';
import { lowerFirst, showValue } from '../../selection/wording.js';
import type { CaseEvaluator } from './cases/case-evaluator.js';
import type { TestCaseBuilder } from './cases/test-case-builder.js';

const SIGNIFICANT_DIGITS = 4;
const MAX_LISTED = 4;

/** Such as "a, b and c", or "a, b, c and 5 more". */
export function shortList(items: readonly string[], conjunction = 'and'): string {
  const parts = items.length > MAX_LISTED ? [...items.slice(0, 3), `${items.length - 3} more`] : items;
  return parts.length < 2 ? parts.join() : `${parts.slice(0, -1).join(', ')} ${conjunction} ${parts.at(-1)}`;
}

export const labelOf = (fact: Pick<Fact, 'label'> | undefined): string => lowerFirst(fact?.label ?? 'figure');

export const valueText = (value: Value, unit = ''): string =>
  value === undefined ? 'no figure' : showValue(value, unit, SIGNIFICANT_DIGITS);

/** Such as "from 14.7 to 147 kN". */
export function fromTo(was: Value, is: Value, unit = ''): string {
  const [from, to] = [valueText(was, unit), valueText(is, unit)];
  if (typeof was !== 'number' || typeof is !== 'number') return `from ${from} to ${to}`;
  const [first, second] = valueText(was) === valueText(is) ? formatPair(was, is, unit) : [from, to];
  return `from ${first.replace(` ${unit}`, '')} to ${second}`;
}

/** Whether a rise is worded as a percentage, because its ratio would not round to 2 or more. */
export const isSmallRise = (ratio: number): boolean => ratio < 1.995;

/** Such as "12 % more", or "10 times as much". */
export function riseText(ratio: number): string {
  return isSmallRise(ratio)
    ? `${formatQuantity(100 * (ratio - 1), '%', 2)} more`
    : `${formatQuantity(ratio, '', ratio < 10 ? 2 : 3)} times as much`;
}

export const productName = ({ kind }: TestCaseBuilder, id: string): string =>
  kind === 'coupling' ? `coupling ${id}` : id;

/** Such as "every chain", "every stainless chain" or "CHE80 and CHE100". */
export function productNames(builder: TestCaseBuilder, ids: ReadonlySet<string>): string {
  const all = [...builder.products.values()];
  const coversAll = (products: typeof all): boolean => products.length > 1 && products.every(({ id }) => ids.has(id));
  if (coversAll(all)) return `every ${builder.kind === 'drive' ? 'chain' : builder.kind}`;
  const wholeSeries = [...new Set(all.flatMap(({ lineage }) => lineage.slice(0, 1)))].filter((series) =>
    coversAll(all.filter(({ lineage }) => lineage[0] === series)),
  );
  const others = all.filter(({ id, lineage }) => ids.has(id) && !wholeSeries.includes(lineage[0] ?? ''));
  return shortList([
    ...(wholeSeries.length > 0 ? [`every ${shortList(wholeSeries)} chain`] : []),
    ...others.map(({ id }) => productName(builder, id)),
  ]);
}

/** The values that `whereClause` words. */
export function caseValues(evaluator: CaseEvaluator, facts: readonly string[]): Record<string, Value> {
  const variable = facts.filter((name) => evaluator.graph.variableFact(name) !== undefined);
  return Object.fromEntries(variable.map((name) => [name, evaluator.get(name)]));
}

/** Describes the current test case, such as "where the load is heavy". Empty if none of the facts is about the duty. */
export function whereClause(evaluator: CaseEvaluator, facts: readonly string[]): string {
  const clauses = [...new Set(facts)].flatMap((name) => {
    const fact = evaluator.graph.variableFact(name);
    if (fact === undefined) return [];
    const value = evaluator.get(name);
    if (typeof value === 'boolean') return [`"${fact.label}" is ${valueText(value)}`];
    if (name === 'strands') return [`the chain has ${value === 1 ? 'one strand' : `${value} strands`}`];
    return [`the ${labelOf(fact)} is ${value === undefined ? 'not given' : valueText(value, fact.unit)}`];
  });
  return clauses.length === 0 ? '' : `where ${shortList(clauses)}`;
}

/** Gives "Where, claim: because.", without the parts that are empty. */
export function sentence(where: string, claim: string, because = ''): string {
  return `${capitalize(where === '' ? claim : `${where}, ${claim}`)}${because === '' ? '' : `: ${because}`}.`;
}
