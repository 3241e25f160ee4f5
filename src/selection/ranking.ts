import type { Facts } from '../engine/ask-engine.js';
import type { Value } from '../engine/operators.js';
import { TALLIES } from '../rulebook/facts/tallies.js';
import type { RuleSet } from '../rulebook/rulebook.js';
import type { Criterion, Offer } from '../rulebook/schemas/topic.js';
import { isAccepted, rankedFacts, type Candidate } from './search.js';
import { lowerFirst, showPair } from './sentences.js';

type Order = (a: Candidate, b: Candidate) => number;

function readerOf(rules: RuleSet, fact: string): (candidate: Candidate) => Value {
  if (fact === 'warnings') return ({ warnings }) => warnings;
  if (fact === 'rejections') return ({ rejecting }) => rejecting.length;
  const index = rankedFacts(rules).indexOf(fact);
  return ({ keys }) => keys[index];
}

/** A missing value ranks last. */
function orderBy(rules: RuleSet, { fact, prefer, order }: Criterion): Order {
  const read = readerOf(rules, fact);
  const sign = prefer === 'higher' ? -1 : 1;
  const place = (candidate: Candidate): number => {
    const value = read(candidate);
    if (order) return value !== undefined && order.includes(value) ? order.indexOf(value) : order.length;
    return typeof value === 'number' ? sign * value : Number.MAX_VALUE;
  };
  return (a, b) => place(a) - place(b);
}

function orderOf(rules: RuleSet, criteria: readonly Criterion[]): Order {
  const orders = criteria.map((criterion) => orderBy(rules, criterion));
  return (a, b) => {
    for (const order of orders) {
      const difference = order(a, b);
      if (difference !== 0) return difference;
    }
    return 0;
  };
}

/** Accepted candidates first, by rank, then the rejected ones, nearest miss first. Ties keep the catalog's order. */
export function rankOrder(rules: RuleSet): Order {
  const [accepted, missed] = [orderOf(rules, rules.ranking.accepted), orderOf(rules, rules.ranking.nearestMiss)];
  return (a, b) => {
    if (isAccepted(a) !== isAccepted(b)) return isAccepted(a) ? -1 : 1;
    return isAccepted(a) ? accepted(a, b) : missed(a, b);
  };
}

export function bestOf(candidates: readonly Candidate[], order: Order): Candidate | undefined {
  let best: Candidate | undefined;
  for (const candidate of candidates) if (best === undefined || order(candidate, best) < 0) best = candidate;
  return best;
}

/** The best candidate of each member of each product, in the catalog's order. */
export function bestOfEach(candidates: readonly Candidate[], order: Order): Candidate[] {
  const best = new Map<Facts, Candidate>();
  for (const candidate of candidates) {
    const rival = best.get(candidate.member);
    if (rival === undefined || order(candidate, rival) < 0) best.set(candidate.member, candidate);
  }
  return [...best.values()];
}

function offers(rules: RuleSet, { fact, prefer, byPercent = 0 }: Offer, first: Candidate, other: Candidate): boolean {
  if (fact === undefined) return true;
  const read = readerOf(rules, fact);
  const [theirs, ours] = [read(first), read(other)];
  if (prefer === 'different') return ours !== theirs;
  if (typeof ours !== 'number' || typeof theirs !== 'number') return false;
  const gain = prefer === 'higher' ? ours - theirs : theirs - ours;
  return gain > 0 && 100 * gain >= byPercent * Math.abs(theirs);
}

/** For each offer, the best-ranked candidate that meets it, of a product that is not yet named. */
export function pickAlternatives(
  rules: RuleSet,
  ranked: readonly Candidate[],
): { candidate: Candidate; reason: string }[] {
  const [first] = ranked;
  if (first === undefined) return [];
  const named = new Set([first.family.product]);
  return rules.ranking.alternatives.flatMap((offer) => {
    const candidate = ranked.find((one) => !named.has(one.family.product) && offers(rules, offer, first, one));
    if (candidate === undefined) return [];
    named.add(candidate.family.product);
    return [{ candidate, reason: offer.reason }];
  });
}

/** Says which criterion put an accepted candidate below the recommended one, which `name` names. */
export function whyRankedLower(rules: RuleSet, candidate: Candidate, first: Candidate, name: string): string {
  const criterion = rules.ranking.accepted.find((one) => orderBy(rules, one)(candidate, first) !== 0);
  if (criterion === undefined) return `It passed and ties with ${name}, which comes first in the catalog.`;
  const { label = '', unit } = rules.facts.get(criterion.fact) ?? TALLIES.get(criterion.fact) ?? {};
  const read = readerOf(rules, criterion.fact);
  const [ours, theirs] = showPair(read(candidate), read(first), unit);
  return `It passed, and ranks below ${name} on ${lowerFirst(label)}: ${ours} against ${theirs}.`;
}
