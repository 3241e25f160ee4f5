/** Translates checks into the rule format of json-rules-engine. */
import type { RuleProperties, TopLevelCondition } from 'json-rules-engine';
import { childrenOf, comparisonsOf, limitFactOf, type Comparison, type Condition } from './conditions.js';
import type { OperatorName } from './operators.js';
import type { Requirement } from './program.js';

const OPPOSITES: Readonly<Record<Exclude<OperatorName, 'known'>, OperatorName>> = {
  equal: 'notEqual',
  notEqual: 'equal',
  in: 'notIn',
  notIn: 'in',
  lessThan: 'greaterThanInclusive',
  greaterThanInclusive: 'lessThan',
  greaterThan: 'lessThanInclusive',
  lessThanInclusive: 'greaterThan',
};

function negate({ fact, operator, value }: Comparison): Comparison {
  return operator === 'known' ? { fact, operator, value: !value } : { fact, operator: OPPOSITES[operator], value };
}

/** Joins conditions with no needless nesting, since the engine copies every node in every run. */
function join(kind: 'all' | 'any', conditions: readonly Condition[]): Condition {
  const children = conditions.flatMap((condition) => (kind in condition ? childrenOf(condition) : [condition]));
  const [only] = children;
  return only && children.length === 1 ? only : kind === 'all' ? { all: children } : { any: children };
}

type Translate = (comparison: Comparison) => Condition;

/**
 * A condition that is true only where `condition` certainly has the wanted truth. The engine knows only true and false,
 * and a comparison that lacks a fact is false. A `not` would turn that into true, so negations move into the operators.
 */
function certainly(condition: Condition, wanted: boolean, translate: Translate): Condition {
  if ('fact' in condition) return translate(wanted ? condition : negate(condition));
  if ('not' in condition) return certainly(condition.not, !wanted, translate);
  const children = childrenOf(condition).map((child) => certainly(child, wanted, translate));
  return join('all' in condition === wanted ? 'all' : 'any', children);
}

/** A check is satisfied where it certainly does not apply, or where it certainly applies and holds. */
function satisfied({ when, require }: Requirement, translate: Translate): Condition {
  const holds = certainly(require, true, translate);
  if (when === undefined) return holds;
  const canBeUnknown = comparisonsOf(when).some(({ operator }) => operator !== 'known');
  const appliesAndHolds = canBeUnknown ? join('all', [certainly(when, true, translate), holds]) : holds;
  return join('any', [certainly(when, false, translate), appliesAndHolds]);
}

/** A rule that fires unless the check is satisfied, so that a missing fact never passes. */
export function toEngineRule(
  check: Requirement & { readonly id: string },
  translate: Translate = (comparison) => comparison,
): RuleProperties {
  const conditions = { not: satisfied(check, translate) } as TopLevelCondition;
  return { name: check.id, conditions, event: { type: check.id } };
}

/** No rulebook can declare this name, so an engine with `allowUndefinedFacts` finds it undefined. */
const UNDEFINED = { fact: '$undefined' };

const isDefined = (fact: string): Comparison => ({ fact, operator: 'notEqual', value: UNDEFINED });

/** For an engine without our operators, which has no `known`, and whose tests of equality can be true of a missing fact. */
export function withBuiltInOperators(comparison: Comparison): Condition {
  const { fact, operator, value } = comparison;
  if (operator === 'known') return value ? isDefined(fact) : { fact, operator: 'equal', value: UNDEFINED };
  const limitFact = limitFactOf(comparison);
  const needsOperands = operator === 'notEqual' || operator === 'notIn' || (operator === 'equal' && limitFact);
  if (!needsOperands) return comparison;
  return { all: [isDefined(fact), ...(limitFact === undefined ? [] : [isDefined(limitFact)]), comparison] };
}
