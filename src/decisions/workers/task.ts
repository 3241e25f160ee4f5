import { randomUUID } from 'node:crypto';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { SheetOrigin } from '../../selection/answer.js';
import type { DecisionRecord } from '../../store/store.js';
import { recordOf } from '../audit/record.js';
import type { Decision, DecisionKind } from '../decision.js';
import { DECIDERS } from '../make-decision.js';

/** A decision to make. It is plain data, so that it can be sent to any thread. */
export interface Task {
  readonly kind: DecisionKind;
  readonly request: unknown;
  readonly sheet?: SheetOrigin;
  readonly trial?: boolean;
}

export interface TaskResult {
  /** The record to log or, for a trial, only the answer as JSON. */
  readonly serialized: DecisionRecord | string;
  /** A worker omits this, because text is much cheaper than objects to copy between threads. */
  readonly decision?: Decision;
}

export async function runTask({ kind, request, sheet, trial }: Task, rulebook: Rulebook): Promise<TaskResult> {
  const { answer, given } = await DECIDERS[kind](rulebook, request, sheet);
  if (trial) return { serialized: JSON.stringify(answer), decision: answer };
  const decision = { ...answer, id: randomUUID() };
  return { serialized: recordOf(decision, given), decision };
}
