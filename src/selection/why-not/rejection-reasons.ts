/** Chooses the sprockets on which to show a rejected product, and the few checks that say why it is rejected. */
import { inContext } from '../../common/messages/say.js';
import { comparisonsOf, factsOf } from '../../engine/conditions.js';
import type { Check } from '../../rulebook/schemas/topic.js';
import type { Finding } from '../answer.js';
import { Assessment } from '../assessment.js';
import { byRank, type Candidate } from '../candidate.js';
import { causesOf, mainBlockers, practicalAmong, preferring } from '../reasons.js';
import type { SearchSpace } from '../search-space.js';
import type { Search } from '../search.js';
import type { WhyNotReason } from './schemas.js';

export const MAX_REASONS = 3;

/** A check that requires something of one of these judges the choice of sprockets, and not the chain. */
const SPROCKET_FACTS = ['smallTeeth', 'largeTeeth', 'speedErrorPercent', 'inStock'];

const judgesSprockets = ({ require }: Check): boolean => factsOf(require).some((fact) => SPROCKET_FACTS.includes(fact));

/** The candidates whose tooth counts no check rejects, if there are any. */
export const onPossibleSprockets = (candidates: readonly Candidate[]): readonly Candidate[] =>
  preferring(practicalAmong(candidates), ({ rejecting }) => !rejecting.some(judgesSprockets));

/** Of those, the ones that an engineer would try: no check warns of their tooth counts, but for the `tolerated` ones. */
export function onUsualSprockets(
  search: Search,
  candidates: readonly Candidate[],
  tolerated: readonly string[],
): readonly Candidate[] {
  const warnings = search.rules.checks.flatMap((check, index) =>
    check.severity === 'warn' && judgesSprockets(check) && !tolerated.includes(check.id) ? [index] : [],
  );
  return preferring(onPossibleSprockets(candidates), (candidate) => {
    // The stated points will do here, and sweeping a speed range for every candidate is slow.
    const survey = search.survey(candidate, false);
    const { outcomes } = survey ? search.evaluator : search.evaluate(candidate);
    return warnings.every((index) => (survey?.outcomeOf(index) ?? outcomes[index]) !== 'failed');
  });
}

/** Two capacity checks both say "too weak", and two limits on the same figure say much the same. */
function saysTheSame(a: Check, b: Check): boolean {
  const measured = ({ require }: Check): string | undefined => comparisonsOf(require).at(-1)?.fact;
  return (a.capacity === true && b.capacity === true) || measured(a) === measured(b);
}

/** Of the candidates that a check rejects, the one that fails the fewest checks, and then this one by the least. */
function nearestMiss(search: Search, check: Check, candidates: readonly Candidate[]): Blocker & { hasFailed: boolean } {
  const misses = candidates
    .filter((candidate) => causesOf(candidate).includes(check))
    .map((candidate) => {
      const assessment = new Assessment(search, candidate, true);
      const { actual = 0, limit = 0 } = assessment.marginOf(check) ?? {};
      const hasFailed = assessment.outcomeOf(check) === 'failed';
      const others = candidate.rejecting.filter((other) => !saysTheSame(check, other)).length;
      return { check, candidate, hasFailed, others, gap: Math.abs(actual - limit) / (Math.abs(limit) || 1) };
    });
  misses.sort(
    (a, b) =>
      Number(b.hasFailed) - Number(a.hasFailed) ||
      a.others - b.others ||
      a.gap - b.gap ||
      byRank(a.candidate, b.candidate),
  );
  return misses[0] as (typeof misses)[number];
}

export interface Blocker {
  readonly check: Check;
  readonly candidate: Candidate;
}

/**
 * The checks that together reject these groups of candidates, main one first, each with its nearest miss. A later
 * group only adds what the checks so far leave unexplained.
 */
export function blockersOf(search: Search, groups: readonly (readonly Candidate[])[]): Blocker[] {
  const blockers: Blocker[] = [];
  const isNamed = (check: Check): boolean => blockers.some((named) => saysTheSame(named.check, check));
  for (const group of groups) {
    const unexplained = practicalAmong(
      group.filter(({ rejecting }) => rejecting.length > 0 && !rejecting.some(isNamed)),
    );
    const found = mainBlockers(search.rules, unexplained).map((check) => nearestMiss(search, check, unexplained));
    // That a check cannot be evaluated usually follows from another's failure, and it has no figures to show.
    for (const { check, candidate } of preferring(found, ({ hasFailed }) => hasFailed)) {
      // A check that also rejects an earlier drive is shown on it, so that the reader has fewer drives to follow.
      const earlier = blockers.find((named) => causesOf(named.candidate).includes(check))?.candidate;
      if (!isNamed(check)) blockers.push({ check, candidate: earlier ?? candidate });
    }
  }
  return blockers;
}

export function asReason(finding: Finding, { title }: Check): WhyNotReason {
  const { severity, advice, adviceCode, adviceValues, ...members } = finding;
  return { ...members, kind: severity === 'reject' ? 'reject' : 'warn', title };
}

/** A blocker on another candidate than the one that the answer shows begins with that candidate's name. */
export function blockerReason<I extends NonNullable<WhyNotReason['drive']>>(
  space: SearchSpace<I>,
  search: Search,
  { check, candidate }: Blocker,
  shown: Candidate,
): WhyNotReason {
  const assessment = new Assessment(search, candidate);
  const reason = asReason(assessment.findingOf(check), check);
  if (candidate === shown) return reason;
  const drive = space.identify(assessment.evaluator);
  return { ...inContext(space.describe(drive), reason), drive };
}
