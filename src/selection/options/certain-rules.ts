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
  const require = assuming(true, check.require, open);
  if (require === undefined) return [];
  if (check.when === undefined || !readsOpen(check.when)) return [{ ...check, require }];
  // As part of the requirement, a `when` that lacks a figure no longer rejects by itself: an open fact may yet decide it.
  const when = assuming(false, check.when, open);
  return when ? [{ ...check, when: undefined, require: { any: [require, { not: when }] } }] : [];
}

const rejectingChecksOf = memoize(({ checks }: RuleSet) => checks.filter(({ severity }) => severity === 'reject'));

/** Each fact that a rejecting check compares, with the basic facts that it is or follows from. */
const comparedFactsOf = memoize((rules: RuleSet) => {
  const { program, facts } = rules;
  const basic = [...facts.values()].filter(({ origin }) => BASIC_ORIGINS.includes(origin));
  const reached = basic.map(({ name }) => program.affectedBy([name]).slots);
  return factsOf(...rejectingChecksOf(rules).flatMap(({ when, require }) => [when, require])).map((name) => ({
    name,
    sources: basic.filter((_, index) => reached[index]?.has(program.slots.slotOf(name))),
  }));
});

/** By the open facts, and by the checks that they leave. Compiling takes as long as a search, and most leave the same. */
const cacheOf = memoize<RuleSet, LRUCache<string, RuleSet>>(() => new LRUCache({ max: 300 }));

/** `isSettled` is asked about inputs, catalog columns and facts of the core. What follows from an open fact is open. */
export function certainRules(rules: RuleSet, isSettled: (fact: Fact) => boolean): RuleSet {
  const cache = cacheOf(rules);
  const cached = (key: string, make: () => RuleSet): RuleSet => {
    const certain = cache.get(key) ?? make();
    cache.set(key, certain);
    return certain;
  };
  const open = comparedFactsOf(rules)
    .filter(({ sources }) => !sources.every(isSettled))
    .map(({ name }) => name);
  return cached(open.join(), () => {
    const openFacts = new Set(open);
    const checks = rejectingChecksOf(rules).flatMap((check) => certainPartOf(check, openFacts));
    const logic = JSON.stringify(checks.map(({ id, when, require }) => [id, when, require]));
    return cached(logic, () => compileRuleSet({ ...rules, checks }));
  });
}
