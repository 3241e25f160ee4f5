import { pickOf, type Identity } from '../decision.js';
import type { StoredDecision } from '../audit/record.js';
import { evaluatePick, judgePick, type Assessed } from '../calculation/judge-pick.js';
import { messageIn, sentences, type Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { describeField, Refusal } from '../../common/refusal.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Recalled } from './schemas.js';
import { toDigits } from '../../common/quantities/format.js';

type Overload = Pick<Recalled, 'rules' | 'overloadPercent' | keyof Message>;

export type Reassessment =
  | { readonly status: 'sound' }
  | { readonly status: 'overloaded'; readonly overload: Overload }
  | { readonly status: 'unjudged'; readonly message: string };

const SIGNIFICANT_DIGITS = 4;

/** A capacity check that lacks a figure counts as failed. */
function overloadOf({ assessment }: Assessed): Overload | undefined {
  const failures = assessment.rejecting.flatMap((check) => {
    if (!check.capacity) return [];
    const margin = assessment.marginOf(check)?.percent;
    return [{ ...assessment.findingOf(check), percent: margin === undefined ? undefined : -margin }];
  });
  const [worst] = failures.sort((a, b) => (b.percent ?? 0) - (a.percent ?? 0));
  if (!worst) return undefined;
  return {
    rules: failures.map(({ rule }) => rule),
    overloadPercent: worst.percent === undefined ? null : toDigits(worst.percent, SIGNIFICANT_DIGITS),
    ...say('recall.overloaded', { findings: sentences(...failures.map(messageIn)) }),
  };
}

async function orUnjudged(assess: () => Promise<Reassessment>): Promise<Reassessment> {
  try {
    return await assess();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const refused = `Today's rules refuse its duty. ${error.errors.map(describeField).join(' ')}`;
    return { status: 'unjudged', message: error.errors.length > 0 ? refused : error.message };
  }
}

/** Whether the exact drive or coupling of a stored decision can carry its duty under this rulebook. */
export function reassess(read: () => StoredDecision, rulebook: Rulebook): Promise<Reassessment> {
  return orUnjudged(async () => {
    const { decision, request } = read();
    const pick = pickOf(decision);
    const overload = pick && (await judgePick(rulebook, request, pick, overloadOf));
    return overload ? { status: 'overloaded', overload } : { status: 'sound' };
  });
}

/** The same for an alternative that it offered. There are several to a decision, so the engine confirms only a failure. */
export function reassessAlternative(
  { request }: StoredDecision,
  offered: Identity,
  rulebook: Rulebook,
): Promise<Reassessment> {
  return orUnjudged(async () => {
    const assessed = evaluatePick(rulebook, request, offered);
    const overload = overloadOf(assessed);
    if (overload) await assessed.assessment.judge();
    return overload ? { status: 'overloaded', overload } : { status: 'sound' };
  });
}
