import type { Facts, Value } from '../engine/operators.js';
import { FINDING_COUNTS } from '../rulebook/facts/finding-counts.js';
import type { AlternativeRule } from '../rulebook/schemas/topic.js';
import { isAccepted, type Candidate } from './candidate.js';
import type { Search } from './search.js';
import { lowerFirst, showPair } from './wording.js';

/** The first criterion by which two candidates differ, or -1. */
function decidingCriterion({ rankKeys: ours }: Candidate, { rankKeys: theirs }: Candidate): number {
  for (let index = 0; index < ours.length; index += 1) if (ours[index] !== theirs[index]) return index;
  return -1;
}

/** Accepted candidates first, by rank, then the rejected ones, nearest miss first. Ties keep the catalog's order. */
export function byRank(a: Candidate, b: Candidate): number {
  if (isAccepted(a) !== isAccepted(b)) return isAccepted(a) ? -1 : 1;
  const criterion = decidingCriterion(a, b);
  return criterion < 0 ? 0 : (a.rankKeys[criterion] ?? 0) < (b.rankKeys[criterion] ?? 0) ? -1 : 1;
}

/** The best candidate of each member of each product, in the catalog's order. */
export function bestByMember(candidates: readonly Candidate[]): Candidate[] {
  const bests = new Map<Facts, Candidate>();
  for (const candidate of candidates) {
    const best = bests.get(candidate.member);
    if (best === undefined || byRank(candidate, best) < 0) bests.set(candidate.member, candidate);
  }
  return [...bests.values()];
}

export function bestOf(candidates: readonly Candidate[]): Candidate | undefined {
  return bestByMember(candidates).sort(byRank)[0];
}

function valueOf(fact: string, candidate: Candidate, search: Search): Value {
  if (fact === 'warnings') return candidate.warnings;
  if (fact === 'rejections') return candidate.rejecting.length;
  return candidate.family.product.facts[fact] ?? candidate.member[fact] ?? search.evaluate(candidate).get(fact);
}

function qualifies({ prefer, byPercent = 0 }: AlternativeRule, ours: Value, theirs: Value): boolean {
  if (prefer === 'different') return ours !== theirs;
  if (typeof ours !== 'number' || typeof theirs !== 'number') return false;
  const gain = prefer === 'higher' ? ours - theirs : theirs - ours;
  return gain > 0 && 100 * gain >= byPercent * Math.abs(theirs);
}

/** For each kind of alternative in the rulebook, the best candidate that qualifies and is of a product not yet offered. */
export function pickAlternatives(
  search: Search,
  ranked: readonly Candidate[],
): { candidate: Candidate; reason: string }[] {
  const [first] = ranked;
  if (first === undefined) return [];
  const offered = new Set([first.family.product]);
  return search.rules.ranking.alternatives.flatMap((offer) => {
    const { fact, reason } = offer;
    const theirs = fact === undefined ? undefined : valueOf(fact, first, search);
    const fits = (candidate: Candidate): boolean =>
      fact === undefined || qualifies(offer, valueOf(fact, candidate, search), theirs);
    const candidate = ranked.find((other) => !offered.has(other.family.product) && fits(other));
    if (candidate === undefined) return [];
    offered.add(candidate.family.product);
    return [{ candidate, reason }];
  });
}

/** Says which criterion put an accepted candidate below the recommended one, whose name is given. */
export function whyRankedLower(search: Search, candidate: Candidate, first: Candidate, name: string): string {
  const { fact } = search.rules.ranking.accepted[decidingCriterion(candidate, first)] ?? {};
  if (fact === undefined) return `It passed and ties with ${name}, which comes first in the catalog.`;
  const { label = '', unit } = search.rules.facts.get(fact) ?? FINDING_COUNTS.get(fact) ?? {};
  const verdict = `It passed, and ranks below ${name} on ${lowerFirst(label)}`;
  if (search.rules.facts.get(fact)?.confidential) return `${verdict}.`;
  const [ours, theirs] = showPair(valueOf(fact, candidate, search), valueOf(fact, first, search), unit);
  return `${verdict}: ${ours} against ${theirs}.`;
}
