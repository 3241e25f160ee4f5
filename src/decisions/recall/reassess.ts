import { pickOf } from '../decision.js';
import { openRecord, type StoredDecision } from '../audit/record.js';
import { judgePick, type Judged } from '../calculation/judge-pick.js';
import { marginOf } from '../calculation/margin.js';
import { describeField, Refusal } from '../../common/refusal.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { findingOf } from '../../selection/findings.js';
import type { ScannedDecision } from '../../store/store.js';
import type { Recalled } from './schemas.js';

export type Overload = Pick<Recalled, 'rules' | 'overloadPercent' | 'message'>;

export type Standing =
  | { readonly is: 'sound' }
  | { readonly is: 'overloaded'; readonly overload: Overload; readonly stored: StoredDecision }
  | { readonly is: 'unjudged'; readonly message: string };

const DIGITS = 4;

/** As everywhere, a check that lacks a figure has failed. */
function overloadOf({ rules, sheet }: Judged): Overload | undefined {
  const failures = rules.checks.flatMap((check, index) => {
    const outcome = sheet.outcomes[index];
    if (!check.capacity || !(outcome === 'unknown' || (outcome === 'failed' && check.severity === 'reject'))) return [];
    const margin = outcome === 'failed' ? marginOf(check.require, false, sheet)?.percent : undefined;
    return [{ ...findingOf(check, outcome, rules, sheet), percent: margin === undefined ? undefined : -margin }];
  });
  const [worst] = failures.sort((a, b) => (b.percent ?? 0) - (a.percent ?? 0));
  return (
    worst && {
      rules: failures.map(({ rule }) => rule),
      overloadPercent: worst.percent === undefined ? null : Number(worst.percent.toPrecision(DIGITS)),
      message: failures.map(({ message }) => message).join(' '),
    }
  );
}

/** Whether the very drive or coupling of a stored decision carries its duty by this rulebook. */
export async function standingOf(record: ScannedDecision, rulebook: Rulebook): Promise<Standing> {
  if (record.product === null) return { is: 'sound' };
  try {
    const stored = openRecord(record);
    const pick = pickOf(stored.decision);
    const overload = pick && (await judgePick(rulebook, stored.request, pick, overloadOf));
    return overload ? { is: 'overloaded', overload, stored } : { is: 'sound' };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const refused = `Today's rules refuse its duty. ${error.errors.map(describeField).join(' ')}`;
    return { is: 'unjudged', message: error.errors.length > 0 ? refused : error.message };
  }
}
