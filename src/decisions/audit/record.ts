import { Refusal } from '../../common/refusal.js';
import type { Judgement } from '../../selection/answer.js';
import { nest, type Given } from '../../selection/read-request.js';
import { resultInStage } from '../../selection/stages/stage-place.js';
import type { DecisionRecord } from '../../store/store.js';
import { pickOf, productOf, resultOf, type Decision, type Identity } from '../decision.js';

const GIVEN_FORMAT = 1;

function rejectionsIn(decision: Decision): Record<string, string[]> {
  const candidates: (Identity & Judgement)[] = decision.kind === 'drive-check' ? [decision.drive] : decision.rejected;
  const rejections = new Map<string, Set<string>>();
  for (const candidate of candidates) {
    for (const { rule, severity } of candidate.findings) {
      if (severity === 'reject')
        rejections.set(rule, (rejections.get(rule) ?? new Set<string>()).add(productOf(candidate)));
    }
  }
  return Object.fromEntries(Array.from(rejections, ([rule, products]) => [rule, [...products]]));
}

export function recordOf(decision: Decision & { id: string }, given: Given): DecisionRecord {
  const pick = pickOf(decision);
  return {
    id: decision.id,
    createdAt: decision.createdAt,
    revision: decision.revision,
    kind: decision.kind,
    reference: given.reference === undefined ? null : String(given.reference),
    product: pick && productOf(pick),
    result: resultInStage(resultOf(decision), decision).message,
    accepted: pick?.verdict === 'accepted',
    ...(decision.caller !== undefined && { caller: decision.caller }),
    ...(decision.orderedFrom !== undefined && { orderedFrom: decision.orderedFrom }),
    rejections: rejectionsIn(decision),
    given: JSON.stringify({ format: GIVEN_FORMAT, fields: given }),
    answer: JSON.stringify(decision),
  };
}

/** A stored decision with its parsed request, so that a replay does not depend on how today's version parses text. */
export interface StoredDecision {
  readonly decision: Decision;
  readonly request: Readonly<Record<string, unknown>>;
}

export function parseRecord(record: Pick<DecisionRecord, 'given' | 'answer'>): StoredDecision {
  const { format, fields } = JSON.parse(record.given) as { format: number; fields: Given };
  if (format > GIVEN_FORMAT) throw new Refusal('conflict', 'A newer version of Pitchline stored this decision.');
  return { decision: JSON.parse(record.answer) as Decision, request: nest(fields) };
}
