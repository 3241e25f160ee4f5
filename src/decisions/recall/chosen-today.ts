import { LRUCache } from 'lru-cache';
import { Refusal } from '../../common/refusal.js';
import { nextTurn } from '../../common/turns.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { StoredDecision } from '../audit/record.js';
import { orRefusal } from '../audit/replay.js';
import type { Query } from '../audit/search-query.js';
import { describeResult, pickOf, type Decision, type DecisionKind } from '../decision.js';
import { asDuty, DECIDERS } from '../make-decision.js';

/** Each entry saves a whole selection, and a configurator sends the same duty under many references. */
const selectionCache = new LRUCache<string, string>({ max: 2000 });

async function select(kind: DecisionKind, duty: Query, rulebook: Rulebook): Promise<Decision | undefined> {
  await nextTurn();
  const decider = DECIDERS[kind === 'drive-check' ? 'drive-selection' : kind];
  const answer = await orRefusal(decider(rulebook, duty).then(({ answer }) => answer));
  return answer instanceof Refusal ? undefined : answer;
}

/** Removes the fixed parts from a request. If it fixed both sprockets, their ratio takes their place. */
function withoutParts({ chain, strands, links, coupling, ...duty }: Query): Query {
  const { smallTeeth, largeTeeth, ...plain } = duty;
  return smallTeeth && largeTeeth ? asDuty('drive-check', duty) : plain;
}

/** What the rulebook selects now. Parts that a selection fixed stay fixed, unless nothing fits with them. */
export async function chosenToday(
  { decision: { kind }, request }: StoredDecision,
  rulebook: Rulebook,
): Promise<string> {
  const { reference, ...duty } = request;
  const key = JSON.stringify([rulebook.revision, rulebook.prices?.version, kind, duty]);
  const cached = selectionCache.get(key);
  if (cached !== undefined) return cached;
  const unconstrained = withoutParts(duty);
  let answer = await select(kind, kind === 'drive-check' ? unconstrained : duty, rulebook);
  const hasFixedParts = kind !== 'drive-check' && Object.keys(duty).some((field) => !(field in unconstrained));
  if (hasFixedParts && !(answer && pickOf(answer))) answer = await select(kind, unconstrained, rulebook);
  const chosen = answer ? describeResult(answer) : 'the request is refused';
  selectionCache.set(key, chosen);
  return chosen;
}
