import type { Literal } from '../engine/operators.js';
import type { Evaluator } from '../engine/evaluator.js';
import type { RuleSet } from '../rulebook/rulebook.js';
import type { Explanation, Finding, Judgement, Report } from './answer.js';
import { caveatsOf, cite } from './caveats.js';
import { adviceOf, findingOf, outcomeOf, roundForAnswer } from './findings.js';
import { isAccepted, type Candidate, type Search } from './search.js';
import type { Subject } from './subject.js';

function findingsOn(
  sheet: Evaluator,
  rules: RuleSet,
  wanted: (check: RuleSet['checks'][number]) => boolean,
): Finding[] {
  const findings: Finding[] = [];
  rules.checks.forEach((check, index) => {
    const outcome = sheet.outcomes[index];
    if ((outcome === 'failed' || outcome === 'unknown') && wanted(check)) {
      findings.push(findingOf(check, outcome, rules, sheet));
    }
  });
  return findings;
}

/** The known values, rounded as answers give them. */
export function knownFacts(entries: Iterable<readonly [string, Literal | undefined]>): Record<string, Literal> {
  const facts: Record<string, Literal> = {};
  for (const [name, value] of entries) if (value !== undefined) facts[name] = roundForAnswer(value);
  return facts;
}

/** A worksheet's slots begin with the facts, in their order. */
function shownFacts({ facts: declared }: RuleSet, sheet: Evaluator): Record<string, Literal> {
  const facts: Record<string, Literal> = {};
  let slot = 0;
  for (const { name, internal } of declared.values()) {
    const value = internal ? undefined : sheet.at(slot);
    if (value !== undefined) facts[name] = roundForAnswer(value);
    slot += 1;
  }
  return facts;
}

/** A rejected candidate in brief: its rejecting findings, and no facts. */
export function reportMiss<I>(subject: Subject<I>, search: Search, candidate: Candidate): I & Judgement {
  const sheet = search.evaluate(candidate);
  const findings = findingsOn(sheet, subject.rules, (check) => candidate.rejecting.includes(check));
  return Object.assign(subject.identify(sheet) as I & object, { verdict: 'rejected' as const, findings });
}

export function report<I>(subject: Subject<I>, search: Search, candidate: Candidate): I & Report {
  const sheet = search.evaluate(candidate);
  return {
    ...subject.identify(sheet),
    verdict: isAccepted(candidate) ? 'accepted' : 'rejected',
    facts: shownFacts(subject.rules, sheet),
    findings: findingsOn(sheet, subject.rules, () => true),
    caveats: caveatsOf(candidate.family.product, subject.rules, sheet),
  };
}

/** A report with the outcome of every check. */
export function reportInFull<I>(subject: Subject<I>, search: Search, candidate: Candidate): I & Explanation {
  const { rules, rulebook } = subject;
  const reported = report(subject, search, candidate);
  const advised = <F extends Finding>(finding: F): F => {
    const index = rules.checks.findIndex(({ id }) => id === finding.rule);
    const check = rules.checks[index];
    const advice =
      check?.alwaysAdvise && search.evaluator.outcomes[index] === 'failed' && adviceOf(check, rules, search.evaluator);
    return advice ? { ...finding, advice } : finding;
  };
  const outcomes = rules.checks.map((check, index) =>
    Object.assign(advised(outcomeOf(check, index, rules, search.evaluator)), { source: cite(check.source, rulebook) }),
  );
  return { ...reported, findings: reported.findings.map(advised), outcomes };
}
