/** Reduces a rule to what it decides, so that two versions of it can be compared as text. */
import { comparisonsOf, limitFactOf, type Comparison, type Condition } from '../../../engine/conditions.js';
import type { Facts } from '../../../engine/operators.js';
import { isCheck, type RuleNode } from '../cases/rule-graph.js';

/** By fact, the choices that count. A rule's treatment of any other choice is left out of its logic. */
export type Choices = ReadonlyMap<string, readonly unknown[]>;

/** The counted choices that an equality or a list names. Undefined for any other comparison. */
function namedChoices(comparison: Comparison, choices: Choices): unknown[] | undefined {
  if (!/^(not)?(equal|in)$/i.test(comparison.operator) || limitFactOf(comparison) !== undefined) return undefined;
  const named: unknown[] = [comparison.value].flat();
  return choices.get(comparison.fact)?.filter((choice) => named.includes(choice));
}

function isOnlyForOtherChoices(when: Condition | undefined, choices: Choices): boolean {
  const required = when && 'all' in when ? when.all.filter((part) => 'fact' in part) : [];
  return required
    .flatMap(comparisonsOf)
    .some((comparison) => !comparison.operator.startsWith('not') && namedChoices(comparison, choices)?.length === 0);
}

/** Leaves out the rule's name, wording and sources. Each fact in `constants` is replaced by its value. */
export function logicOf(rule: RuleNode, choices: Choices = new Map(), constants: Facts = {}): string {
  const inlined = (text: string): string =>
    text
      .replace(/\s/g, '')
      .replace(/[a-z]\w*/gi, (name) => String(Object.hasOwn(constants, name) ? constants[name] : name));
  const replacer = (_key: string, member: Comparison | null): unknown => {
    if (member?.operator === undefined) return member;
    const { fact, operator, value } = member;
    const [named, limitFact] = [namedChoices(member, choices), limitFactOf(member)];
    if (named) return [fact, operator.startsWith('not'), named];
    return [fact, operator, limitFact === undefined ? JSON.stringify(value) : inlined(limitFact)];
  };
  if (isCheck(rule)) return JSON.stringify([rule.when, rule.require, rule.severity], replacer);
  const rows = rule.rows
    .filter(({ when }) => !isOnlyForOtherChoices(when, choices))
    .map(({ when, value, expression }) => [when, expression === undefined ? String(value) : inlined(expression)]);
  return JSON.stringify([rule.when, rule.override, rows, rule.otherwise, rule.firstMatch], replacer);
}
