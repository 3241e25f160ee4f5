import type { Facts, Value } from '../engine/operators.js';
import { TALLIES } from '../rulebook/facts/tallies.js';
import type { Offer } from '../rulebook/schemas/topic.js';
import { isAccepted, type Candidate, type Search } from './search.js';
import { lowerFirst, showPair } from './wording.js';

/** The first criterion by which two candidates differ, or -1. */
function decidingCriterion({ places: ours }: Candidate, { places: theirs }: Candidate): number {
  for (let index = 0; index < ours.length; index += 1) if (ours[index] !== theirs[index]) return index;
  return -1;
}

/** Accepted candidates first, by rank, then the rejected ones, nearest miss first. Ties keep the catalog's order. */
export function byRank(a: Candidate, b: Candidate): number {
  if (isAccepted(a) !== isAccepted(b)) return isAccepted(a) ? -1 : 1;
  const criterion = decidingCriterion(a, b);
  return criterion < 0 ? 0 : (a.places[criterion] ?? 0) < (b.places[criterion] ?? 0) ? -1 : 1;
}

/** The best candidate so far of each member of each product, in the catalog's order. */
export type Finalists = Map<Facts, Candidate>;

export function enter(finalists: Finalists, candidates: readonly Candidate[]): Finalists {
  for (const candidate of candidates) {
    const rival = finalists.get(candidate.member);
    if (rival === undefined || byRank(candidate, rival) < 0) finalists.set(candidate.member, candidate);
  }
  return finalists;
}

export function bestOf(candidates: readonly Candidate[]): Candidate | undefined {
  return [...enter(new Map(), candidates).values()].sort(byRank)[0];
}

function valueOf(fact: string, candidate: Candidate, search: Search): Value {
  if (fact === 'warnings') return candidate.warnings;
  if (fact === 'rejections') return candidate.rejecting.length;
  return candidate.family.product.facts[fact] ?? candidate.member[fact] ?? search.evaluate(candidate).get(fact);
}

function meets({ prefer, byPercent = 0 }: Offer, ours: Value, theirs: Value): boolean {
  if (prefer === 'different') return ours !== theirs;
  if (typeof ours !== 'number' || typeof theirs !== 'number') return false;
  const gain = prefer === 'higher' ? ours - theirs : theirs - ours;
  return gain > 0 && 100 * gain >= byPercent * Math.abs(theirs);
}

/** For each offer, the best-ranked candidate that meets it, of a product that is not yet named. */
export function pickAlternatives(
  search: Search,
  ranked: readonly Candidate[],
): { candidate: Candidate; reason: string }[] {
  const [first] = ranked;
  if (first === undefined) return [];
  const named = new Set([first.family.product]);
  return search.rules.ranking.alternatives.flatMap((offer) => {
    const { fact, reason } = offer;
    const theirs = fact === undefined ? undefined : valueOf(fact, first, search);
    const fits = (one: Candidate): boolean => fact === undefined || meets(offer, valueOf(fact, one, search), theirs);
    const candidate = ranked.find((one) => !named.has(one.family.product) && fits(one));
    if (candidate === undefined) return [];
    named.add(candidate.family.product);
    return [{ candidate, reason }];
  });
}

/** Says which criterion put an accepted candidate below the recommended one, which `name` names. */
export function whyRankedLower(search: Search, candidate: Candidate, first: Candidate, name: string): string {
  const { fact } = search.rules.ranking.accepted[decidingCriterion(candidate, first)] ?? {};
  if (fact === undefined) return `It passed and ties with ${name}, which comes first in the catalog.`;
  const { label = '', unit } = search.rules.facts.get(fact) ?? TALLIES.get(fact) ?? {};
  const [ours, theirs] = showPair(valueOf(fact, candidate, search), valueOf(fact, first, search), unit);
  return `It passed, and ranks below ${name} on ${lowerFirst(label)}: ${ours} against ${theirs}.`;
}
