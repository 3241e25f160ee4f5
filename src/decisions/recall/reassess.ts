import { pickOf, type Identity } from '../decision.js';
import { parseRecord, type StoredDecision } from '../audit/record.js';
import { evaluatePick, type Assessed } from '../calculation/judge-pick.js';
import { messageIn, sentences, type Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { describeField, Refusal } from '../../common/refusal.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { ScannedDecision } from '../../store/store.js';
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

function unjudged(error: unknown): Extract<Reassessment, { status: 'unjudged' }> {
  if (!(error instanceof Refusal)) throw error;
  const refused = `Today's rules refuse its duty. ${error.errors.map(describeField).join(' ')}`;
  return { status: 'unjudged', message: error.errors.length > 0 ? refused : error.message };
}

/** A stored decision, or why it cannot be judged if a newer version wrote it. */
export function readForRecall(record: ScannedDecision): StoredDecision | ReturnType<typeof unjudged> {
  try {
    return parseRecord(record);
  } catch (error) {
    return unjudged(error);
  }
}

/**
 * Whether a stored decision's own drive or coupling, or an alternative that it offered, can carry its duty under this
 * rulebook. A decision has several alternatives, so json-rules-engine confirms only those that fail.
 */
export async function reassess(
  stored: StoredDecision,
  rulebook: Rulebook,
  alternative?: Identity,
): Promise<Reassessment> {
  const pick = alternative ?? pickOf(stored.decision);
  if (pick === null) return { status: 'sound' };
  try {
    const assessed = evaluatePick(rulebook, stored.request, pick);
    const overload = overloadOf(assessed);
    if (overload || alternative === undefined) await assessed.assessment.judge();
    return overload ? { status: 'overloaded', overload } : { status: 'sound' };
  } catch (error) {
    return unjudged(error);
  }
}
