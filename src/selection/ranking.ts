import { lowerPhrase, type Message } from '../common/messages/message.js';
import { say } from '../common/messages/say.js';
import { minorDigitsOf } from '../common/money.js';
import type { Facts, Value } from '../engine/operators.js';
import type { PriceList } from '../rulebook/catalog/price-list.js';
import { FINDING_COUNTS } from '../rulebook/facts/finding-counts.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import { byRank, decidingCriterion, type Candidate } from './candidate.js';
import type { Search } from './search.js';
import { asPair } from './wording.js';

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

export function valueOf(fact: string, candidate: Candidate, search: Search): Value {
  if (fact === 'warnings') return candidate.warnings;
  if (fact === 'rejections') return candidate.rejecting.length;
  return candidate.family.product.facts[fact] ?? candidate.member[fact] ?? search.factOf(candidate, fact);
}

function comparePrices({ currency }: PriceList, ours: Value, theirs: Value, first: Message): Message {
  const money = (amount: Value): string => `${Number(amount).toFixed(minorDigitsOf(currency))} ${currency}`;
  if (ours === undefined) return say('ranking.unpriced', { first, theirs: money(theirs) });
  return say('ranking.dearer', { first, ours: money(ours), theirs: money(theirs) });
}

/** Says which criterion put an accepted candidate below the recommended one, whose name is given. */
export function whyRankedLower(
  { prices }: Rulebook,
  search: Search,
  candidate: Candidate,
  first: Candidate,
  name: Message,
): Message {
  const { fact } = search.criteria[decidingCriterion(candidate, first)] ?? {};
  if (fact === undefined) return say('ranking.tie', { first: name });
  const declared = search.rules.facts.get(fact) ?? FINDING_COUNTS.get(fact);
  const criterion = { first: name, fact, label: lowerPhrase(declared?.label ?? '') };
  if (declared?.confidential) return say('ranking.lower-withheld', criterion);
  const values = [valueOf(fact, candidate, search), valueOf(fact, first, search)] as const;
  if (prices && declared?.role === 'totalPrice') return comparePrices(prices, ...values, name);
  if (declared?.role === 'partsAvailable' && values[0] === false) return say('ranking.unavailable', { first: name });
  const [ours, theirs] = asPair(...values, declared);
  return say('ranking.lower', { ...criterion, ours, theirs });
}
