/** Replays a decision by today's rules and prices, and keeps their effects apart. */
import { messageIn, worded } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { Refusal } from '../../common/refusal.js';
import { withPrices, type Rulebook } from '../../rulebook/rulebook.js';
import { describeResult, resultOf, type Decision } from '../decision.js';
import type { StoredDecision } from './record.js';
import { decideAgain, describeChange, sameAnswer, type AnswerChange } from './replay.js';
import { reprice, type Repricing } from './reprice.js';

export interface Replay extends AnswerChange {
  /** Whether today's answer differs. What the same parts cost today is no such difference. */
  readonly changed: boolean;
  /** The active revision. */
  readonly revision: string;
  /** The active revision's answer, which is not logged. Null if that revision refuses the request. */
  readonly today: Decision | null;
  readonly prices: Repricing | null;
}

/** `original` has the decision's own revision and prices, and `active` has today's. */
export async function replayToday(stored: StoredDecision, original: Rulebook, active: Rulebook): Promise<Replay> {
  const { decision } = stored;
  const atQuotedPrices = withPrices(active, original.prices);
  const byRules = await decideAgain(stored, atQuotedPrices);
  const answer = original.prices?.version === active.prices?.version ? byRules : await decideAgain(stored, active);
  const today = answer instanceof Refusal ? null : answer;
  const common = { revision: active.revision, today, prices: reprice(decision, original, active.prices) };
  const isPickedForPrices = today && !(byRules instanceof Refusal) && describeResult(byRules) !== describeResult(today);
  // The rules would pick another drive at the old prices, but today's prices lead back to the quoted one.
  const compared = isPickedForPrices && sameAnswer(decision, answer) ? answer : byRules;
  const change = await describeChange(stored, compared, original, atQuotedPrices);
  const changed = !sameAnswer(decision, compared);
  if (!isPickedForPrices || compared === answer) return { changed, ...change, ...common };
  const cause = changed ? say('reprice.rules-and-prices', { rules: messageIn(change) }) : say('reprice.cause');
  return { changed: true, ...change, ...worded('after', resultOf(today)), ...cause, ...common };
}
