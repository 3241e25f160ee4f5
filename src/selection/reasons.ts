/** Sums up why many candidates are all rejected. The checks' `rootCause` and `practicalLimit` say what counts. */
import type { RuleSet } from '../rulebook/rulebook.js';
import type { Check } from '../rulebook/schemas/topic.js';
import type { Finding } from './answer.js';
import type { Candidate } from './candidate.js';
import { bestOf } from './ranking.js';
import { reportNearestMiss } from './report.js';
import type { SearchSpace } from './search-space.js';
import type { Search } from './search.js';

/** A rulebook that marks no check keeps the explanations that it always gave. */
export const givesReasons = ({ checks }: RuleSet): boolean =>
  checks.some(({ rootCause, practicalLimit }) => rootCause || practicalLimit);

/** The items that pass the test, or all of them if none does. */
export function preferring<T>(items: readonly T[], test: (item: T) => unknown): readonly T[] {
  return items.some(test) ? items.filter(test) : items;
}

export const practicalAmong = (candidates: readonly Candidate[]): readonly Candidate[] =>
  preferring(candidates, ({ rejecting }) => !rejecting.some(({ practicalLimit }) => practicalLimit));

export const causesOf = ({ rejecting }: Candidate): readonly Check[] =>
  preferring(rejecting, ({ rootCause }) => rootCause);

/** The check that rejects the most practical candidates, then the one that rejects the most of the rest, and so on. */
export function mainBlockers({ checks, blockersNamed }: RuleSet, candidates: readonly Candidate[]): Check[] {
  const blockers: Check[] = [];
  for (let remaining = practicalAmong(candidates); remaining.length > 0 && blockers.length < blockersNamed;) {
    const counts = new Map<Check, number>();
    for (const candidate of remaining)
      for (const check of causesOf(candidate)) counts.set(check, (counts.get(check) ?? 0) + 1);
    const maxCount = Math.max(...counts.values());
    blockers.push(...checks.filter((check) => counts.get(check) === maxCount));
    remaining = remaining.filter((candidate) => !causesOf(candidate).some((check) => blockers.includes(check)));
  }
  return blockers;
}

/** The nearest miss among the candidates that a check rejects, and what the check finds there. */
export function nearestMissOf<I>(
  space: SearchSpace<I>,
  search: Search,
  check: Check,
  rejected: readonly Candidate[],
): { identity: I; finding: Finding } {
  const counted = preferring(rejected, (candidate) => causesOf(candidate).includes(check));
  const { verdict, findings, ...identity } = reportNearestMiss(space, search, bestOf(counted) as Candidate);
  return { identity: identity as I, finding: findings.find(({ rule }) => rule === check.id) as Finding };
}
