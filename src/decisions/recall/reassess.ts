import { pickOf } from '../decision.js';
import { parseRecord, type StoredDecision } from '../audit/record.js';
import { judgePick, type Assessed } from '../calculation/judge-pick.js';
import { messageIn, sentences, type Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { describeField, Refusal } from '../../common/refusal.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { ScannedDecision } from '../../store/store.js';
import type { Recalled } from './schemas.js';
import { toDigits } from '../../common/quantities/format.js';

type Overload = Pick<Recalled, 'rules' | 'overloadPercent' | keyof Message>;

type Reassessment =
  | { readonly status: 'sound' }
  | { readonly status: 'overloaded'; readonly overload: Overload; readonly stored: StoredDecision }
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

/** Whether the exact drive or coupling of a stored decision can carry its duty under this rulebook. */
export async function reassess(record: ScannedDecision, rulebook: Rulebook): Promise<Reassessment> {
  if (record.product === null) return { status: 'sound' };
  try {
    const stored = parseRecord(record);
    const pick = pickOf(stored.decision);
    const overload = pick && (await judgePick(rulebook, stored.request, pick, overloadOf));
    return overload ? { status: 'overloaded', overload, stored } : { status: 'sound' };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const refused = `Today's rules refuse its duty. ${error.errors.map(describeField).join(' ')}`;
    return { status: 'unjudged', message: error.errors.length > 0 ? refused : error.message };
  }
}
