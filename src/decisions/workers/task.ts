import { randomUUID } from 'node:crypto';
import { DECIDERS, type Decision, type DecisionKind } from './decision.js';
import { recordOf } from './audit/record.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import type { SheetOrigin } from '../selection/answer.js';
import type { DecisionRecord } from '../store/store.js';

/** A decision to make. It is plain data, so that any thread can take it. */
export interface Task {
  readonly kind: DecisionKind;
  readonly request: unknown;
  readonly sheet?: SheetOrigin;
  readonly trial?: boolean;
}

export interface Outcome {
  /** The record to log; for a trial, only the text of the answer. */
  readonly made: DecisionRecord | string;
  /** A worker leaves it out, since text crosses between threads far more cheaply than objects. */
  readonly decision?: Decision;
}

export async function perform({ kind, request, sheet, trial }: Task, rulebook: Rulebook): Promise<Outcome> {
  const { answer, given } = await DECIDERS[kind](rulebook, request, sheet);
  if (trial) return { made: JSON.stringify(answer), decision: answer };
  const decision = { ...answer, id: randomUUID() };
  return { made: recordOf(decision, given), decision };
}
