import { say } from '../../../common/messages/say.js';
import { messageIn, sentences, type Message } from '../../../common/messages/message.js';
import { Refusal } from '../../../common/refusal.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import { nest, type Given } from '../../../selection/read-request.js';
import { evaluatePick, type Assessed, type Pick } from '../../calculation/judge-pick.js';
import type { ListKind } from '../kinds.js';
import { changed, type Change } from './readings.js';

/** Changes that were tried together, and why the pick fails with them. */
export interface Failure<C> {
  readonly changes: readonly C[];
  readonly reason: Message;
}

interface Outcome {
  readonly reason?: Message;
  readonly usedPercent: number;
}

function outcomeOf({ assessment }: Assessed): Outcome {
  const [rejecting] = assessment.rejecting;
  const usedPercent = Number(assessment.evaluator.get('capacityUsedPercent') ?? 0);
  return { usedPercent, reason: rejecting && messageIn(assessment.findingOf(rejecting)) };
}

/** Judges the pick with each change alone. If it passes them all, it is judged with the hardest of each field together. */
export function tryChanges<C extends Change>(
  changes: readonly C[],
  { rulebook, kind, given, pick }: { rulebook: Rulebook; kind: ListKind; given: Given; pick: Pick },
): Failure<C>[] {
  function judge(together: readonly C[]): Outcome {
    const duty = together.reduce((values, change) => changed(values, change, kind, true), given);
    try {
      return outcomeOf(evaluatePick(rulebook, nest(duty), pick));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const errors = error.errors.map((each) => say('list.field-error', { field: each.field, error: messageIn(each) }));
      return { usedPercent: Infinity, reason: say('list.remark.duty-refused', { errors: sentences(...errors) }) };
    }
  }
  const failures: Failure<C>[] = [];
  const hardest = new Map<string, { change: C; usedPercent: number }>();
  const usedAsGiven = Number(pick.facts?.capacityUsedPercent ?? 0);
  for (const change of changes) {
    const { reason, usedPercent } = judge([change]);
    const field = change.kind === 'value' ? change.field : change.kind;
    if (reason !== undefined) failures.push({ changes: [change], reason });
    // An answer's figures are rounded.
    else if (usedPercent > (hardest.get(field)?.usedPercent ?? usedAsGiven * (1 + 1e-6)))
      hardest.set(field, { change, usedPercent });
  }
  if (failures.length > 0 || hardest.size < 2) return failures;
  const together = [...hardest.values()].map(({ change }) => change);
  const { reason } = judge(together);
  return reason === undefined ? [] : [{ changes: together, reason }];
}
