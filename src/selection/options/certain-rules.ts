/** Reduces a rule set to what it says for certain while some facts are still open. */
import { LRUCache } from 'lru-cache';
import { memoize } from '../../common/memoize.js';
import { childrenOf, factsOf, type Condition } from '../../engine/conditions.js';
import type { Fact } from '../../rulebook/facts/fact.js';
import { compileRuleSet, type RuleSet } from '../../rulebook/rulebook.js';

type Check = RuleSet['checks'][number];

/** The origins of the facts that no rule derives. */
const BASIC_ORIGINS: readonly Fact['origin'][] = ['input', 'core', 'catalog'];

/**
 * The condition, where each comparison of an open fact turns out so that the whole tends to `truth`. Undefined if the
 * whole then is `truth`.
 */
function assuming(truth: boolean, condition: Condition, open: ReadonlySet<string>): Condition | undefined {
  if ('fact' in condition) return factsOf(condition).some((fact) => open.has(fact)) ? undefined : condition;
  if ('not' in condition) {
    const inner = assuming(!truth, condition.not, open);
    return inner && { not: inner };
  }
  const children = childrenOf(condition);
  const left = children.flatMap((child) => assuming(truth, child, open) ?? []);
  const isDecidedByOne = 'any' in condition === truth;
  if (left.length < children.length && (isDecidedByOne || left.length === 0)) return undefined;
  return 'any' in condition ? { any: left } : { all: left };
}

/** A check that rejects only what the given one rejects for every value of the open facts. */
function certainPartOf(check: Check, open: ReadonlySet<string>): Check[] {
  const readsOpen = (condition?: Condition): boolean => factsOf(condition).some((fact) => open.has(fact));
  if (!readsOpen(check.when) && !readsOpen(check.require)) return [check];
  const require = check.severity === 'reject' ? assuming(true, check.require, open) : undefined;
  if (require === undefined) return [];
  if (check.when === undefined || !readsOpen(check.when)) return [{ ...check, require }];
  // As part of the requirement, a `when` that lacks a figure no longer rejects by itself: an open fact may yet decide it.
  const when = assuming(false, check.when, open);
  return when ? [{ ...check, when: undefined, require: { any: [require, { not: when }] } }] : [];
}

/** Compiling takes about as long as a search, and most requests leave the same checks open. */
const cacheOf = memoize((rules: RuleSet) => ({
  compared: factsOf(...rules.checks.flatMap(({ when, require }) => [when, require])),
  basic: [...rules.facts.values()].filter(({ origin }) => BASIC_ORIGINS.includes(origin)),
  compiled: new LRUCache<string, RuleSet>({ max: 100 }),
}));

/** `isSettled` is asked about each input, catalog column and fact of the core. What follows from an open fact is open. */
export function certainRules(rules: RuleSet, isSettled: (fact: Fact) => boolean): RuleSet {
  const { program, checks } = rules;
  const { compared, basic, compiled } = cacheOf(rules);
  const { slots } = program.affectedBy(basic.filter((fact) => !isSettled(fact)).map(({ name }) => name));
  const open = new Set(compared.filter((fact) => slots.has(program.slots.slotOf(fact))));
  const key = [...open].join();
  const certain =
    compiled.get(key) ?? compileRuleSet({ ...rules, checks: checks.flatMap((check) => certainPartOf(check, open)) });
  compiled.set(key, certain);
  return certain;
}
