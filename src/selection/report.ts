/** Turns a candidate into the part of an answer that describes it. */
import { worded } from '../common/messages/message.js';
import type { Explanation, Finding, Judgement, Report } from './answer.js';
import { Assessment } from './assessment.js';
import { causesFirst, isAccepted, type Candidate } from './candidate.js';
import { caveatsOf, cite } from './caveats.js';
import { adviceOf } from './findings.js';
import { DisagreementError, type Scope } from './judge.js';
import type { SearchSpace } from './search-space.js';
import type { Search } from './search.js';

/** A rejected candidate in brief, as the search found it: its rejecting findings, and no facts. */
export function reportNearestMiss<I>(space: SearchSpace<I>, search: Search, candidate: Candidate): I & Judgement {
  const assessment = new Assessment(search, candidate, true);
  const findings = candidate.rejecting.toSorted(causesFirst).map((check) => assessment.findingOf(check));
  // Any point names the candidate, so the one that is loaded will do.
  return Object.assign(space.identify(search.evaluator) as I & object, { verdict: 'rejected' as const, findings });
}

async function summarize<I>(space: SearchSpace<I>, assessment: Assessment, scope?: Scope): Promise<I & Report> {
  const { candidate } = assessment;
  const identity = space.identify(assessment.evaluator);
  const findings = (await assessment.judge(scope)).sort(causesFirst).map((check) => assessment.findingOf(check));
  const verdict = findings.some(({ severity }) => severity === 'reject') ? 'rejected' : 'accepted';
  if ((verdict === 'accepted') !== isAccepted(candidate)) {
    throw new DisagreementError([`Only the engine has ${space.describe(identity).message} ${verdict}.`]);
  }
  return {
    ...identity,
    verdict,
    facts: assessment.facts(),
    ...space.detailsOf?.(candidate.family),
    findings,
    caveats: caveatsOf(assessment),
    ...assessment.points(),
  };
}

/** A candidate as json-rules-engine judges it: the engine's events are the findings, and decide the verdict. */
export function report<I>(
  space: SearchSpace<I>,
  search: Search,
  candidate: Candidate,
  scope?: Scope,
): Promise<I & Report> {
  return summarize(space, new Assessment(search, candidate), scope);
}

/** A report with the outcome of every check. */
export async function reportInFull<I>(
  space: SearchSpace<I>,
  search: Search,
  candidate: Candidate,
): Promise<I & Explanation> {
  const { rules, rulebook } = space;
  const assessment = new Assessment(search, candidate);
  const summary = await summarize(space, assessment);
  const withAdvice = <F extends Finding>(finding: F): F => {
    const check = rules.checks.find(({ id }) => id === finding.rule);
    const advice =
      check?.alwaysAdvise &&
      assessment.outcomeOf(check) === 'failed' &&
      adviceOf(check, rules, assessment.evaluatorFor(check));
    return advice ? { ...finding, ...worded('advice', advice) } : finding;
  };
  const outcomes = rules.checks.map((check) =>
    Object.assign(withAdvice(assessment.describeOutcome(check)), { source: cite(check.source, rulebook) }),
  );
  return { ...summary, findings: summary.findings.map(withAdvice), outcomes };
}
