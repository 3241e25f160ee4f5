import type { Message } from '../common/messages/message.js';
import { sayRule } from '../common/messages/say.js';
import { ruleCode, slugOf } from '../rulebook/texts/rule-codes.js';
import type { Value } from '../engine/operators.js';
import type { AlternativeRule } from '../rulebook/schemas/topic.js';
import { byRank, isAccepted, type Candidate } from './candidate.js';
import type { FamilyGroup } from './family-groups.js';
import { valueOf } from './ranking.js';
import type { Search } from './search.js';

/** The best accepted candidate of each member, in order of rank. */
type Ranked = readonly [Candidate, ...Candidate[]];

/** The families of one product. */
type GroupsOf = (product: string) => Iterable<FamilyGroup>;

function qualifies({ prefer, byPercent = 0 }: AlternativeRule, ours: Value, theirs: Value): boolean {
  if (prefer === 'different') return ours !== theirs;
  if (typeof ours !== 'number' || typeof theirs !== 'number') return false;
  const gain = prefer === 'higher' ? ours - theirs : theirs - ours;
  return gain > 0 && 100 * gain >= byPercent * Math.abs(theirs);
}

/**
 * The best accepted candidate that does not fail a check. A member's best candidate is at least as good as its best
 * that meets the check too, so members are searched again in order of rank, until the next cannot win.
 */
function bestPassing(search: Search, groupsOf: GroupsOf, ranked: Ranked, check: number): Candidate | undefined {
  let best: Candidate | undefined;
  for (const finalist of ranked) {
    if (best && byRank(best, finalist) <= 0) break;
    for (const group of groupsOf(finalist.family.product.id)) {
      if (!group[0].members.includes(finalist.member)) continue;
      const [found] = search.searchBest(group, [finalist.member], check);
      if (found && isAccepted(found) && (best === undefined || byRank(found, best) < 0)) best = found;
    }
  }
  return best;
}

/**
 * For each kind of alternative in the rulebook, the best candidate that qualifies. It is of a product that is not yet
 * offered, unless it answers a check that the recommended one fails: other sprockets may be all that it takes.
 */
export function pickAlternatives(
  search: Search,
  groupsOf: GroupsOf,
  ranked: Ranked,
  failed: readonly string[],
): { candidate: Candidate; reason: Message }[] {
  const [first] = ranked;
  const { folder, checks, ranking } = search.rules;
  const offered = new Set([first.family.product]);
  const candidateFor = (offer: AlternativeRule): Candidate | undefined => {
    const { fact, passes } = offer;
    if (passes !== undefined) {
      const check = checks.findIndex(({ id }) => id === passes);
      return failed.includes(passes) ? bestPassing(search, groupsOf, ranked, check) : undefined;
    }
    const theirs = fact === undefined ? undefined : valueOf(fact, first, search);
    const fits = (candidate: Candidate): boolean =>
      fact === undefined || qualifies(offer, valueOf(fact, candidate, search), theirs);
    return ranked.find((other) => !offered.has(other.family.product) && fits(other));
  };
  return ranking.alternatives.flatMap((offer) => {
    const candidate = candidateFor(offer);
    if (candidate === undefined) return [];
    // On other sprockets than its best, a product is another drive, and its best may still be offered.
    const isItsBest = ranked.some((best) => best.member === candidate.member && byRank(best, candidate) === 0);
    if (isItsBest) offered.add(candidate.family.product);
    return [{ candidate, reason: sayRule(ruleCode(folder, 'alternative', slugOf(offer.reason)), offer.reason) }];
  });
}
