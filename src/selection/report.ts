/** Turns a candidate into the part of an answer that describes it. */
import type { Evaluator } from '../engine/evaluator.js';
import type { Literal } from '../engine/operators.js';
import type { RuleSet } from '../rulebook/rulebook.js';
import type { Check } from '../rulebook/schemas/topic.js';
import type { Explanation, Finding, Judgement, Report } from './answer.js';
import { causesFirst, isAccepted, type Candidate } from './candidate.js';
import { caveatsOf, cite } from './caveats.js';
import { adviceOf, findingOf, outcomeOf, roundForAnswer } from './findings.js';
import { DisagreementError, judge, type Scope } from './judge.js';
import type { SearchSpace } from './search-space.js';
import type { Search } from './search.js';

/** The known values, rounded as answers give them. */
export function knownFacts(entries: Iterable<readonly [string, Literal | undefined]>): Record<string, Literal> {
  const facts: Record<string, Literal> = {};
  for (const [name, value] of entries) if (value !== undefined) facts[name] = roundForAnswer(value);
  return facts;
}

function publicFacts({ facts: declared }: RuleSet, evaluator: Evaluator): Record<string, Literal> {
  const facts: Record<string, Literal> = {};
  // The first slots hold the facts, in the order of their declarations.
  let slot = 0;
  for (const { name, internal } of declared.values()) {
    const value = internal ? undefined : evaluator.at(slot);
    if (value !== undefined) facts[name] = roundForAnswer(value);
    slot += 1;
  }
  return facts;
}

/** A rejected candidate in brief, as the search found it: its rejecting findings, and no facts. */
export function reportNearestMiss<I>(space: SearchSpace<I>, search: Search, candidate: Candidate): I & Judgement {
  const { rules } = space;
  const checks: readonly Check[] = rules.checks;
  const evaluator = search.evaluate(candidate);
  const findings = candidate.rejecting.toSorted(causesFirst).map((check) => {
    const outcome = evaluator.outcomes[checks.indexOf(check)] === 'failed' ? 'failed' : 'unknown';
    return findingOf(check, outcome, rules, evaluator);
  });
  return Object.assign(space.identify(evaluator) as I & object, { verdict: 'rejected' as const, findings });
}

/** A candidate as json-rules-engine judges it: the engine's events are the findings, and decide the verdict. */
export async function report<I>(
  space: SearchSpace<I>,
  search: Search,
  candidate: Candidate,
  scope?: Scope,
): Promise<I & Report> {
  const { rules } = space;
  const evaluator = search.evaluate(candidate);
  const identity = space.identify(evaluator);
  const violations = await judge(rules.checks, evaluator, scope);
  const findings = violations
    .sort((a, b) => causesFirst(a.check, b.check))
    .map(({ check, outcome }) => findingOf(check, outcome, rules, evaluator));
  const verdict = findings.some(({ severity }) => severity === 'reject') ? 'rejected' : 'accepted';
  if ((verdict === 'accepted') !== isAccepted(candidate)) {
    throw new DisagreementError([`Only the engine has ${space.describe(identity)} ${verdict}.`]);
  }
  return {
    ...identity,
    verdict,
    facts: publicFacts(rules, evaluator),
    findings,
    caveats: caveatsOf(candidate.family.product, rules, evaluator),
  };
}

/** A report with the outcome of every check. */
export async function reportInFull<I>(
  space: SearchSpace<I>,
  search: Search,
  candidate: Candidate,
): Promise<I & Explanation> {
  const { rules, rulebook } = space;
  const { evaluator } = search;
  const summary = await report(space, search, candidate);
  const withAdvice = <F extends Finding>(finding: F): F => {
    const index = rules.checks.findIndex(({ id }) => id === finding.rule);
    const check = rules.checks[index];
    const advice = check?.alwaysAdvise && evaluator.outcomes[index] === 'failed' && adviceOf(check, rules, evaluator);
    return advice ? { ...finding, advice } : finding;
  };
  const outcomes = rules.checks.map((check, index) =>
    Object.assign(withAdvice(outcomeOf(check, index, rules, evaluator)), { source: cite(check.source, rulebook) }),
  );
  return { ...summary, findings: summary.findings.map(withAdvice), outcomes };
}
