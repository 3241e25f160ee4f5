import { randomUUID } from 'node:crypto';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { SheetOrigin } from '../../selection/answer.js';
import type { DecisionRecord } from '../../store/store.js';
import { recordOf } from '../audit/record.js';
import type { DecisionKind } from '../decision.js';
import { DECIDERS } from '../make-decision.js';

/** A decision to make. It is plain data, so that it can be sent to any thread. */
export interface Task {
  readonly kind: DecisionKind;
  readonly request: unknown;
  readonly sheet?: SheetOrigin;
  readonly trial?: boolean;
}

/** The record to log or, for a trial, only the answer as JSON. Text is cheap to copy between threads and to keep. */
export type TaskResult = DecisionRecord | string;

export async function runTask({ kind, request, sheet, trial }: Task, rulebook: Rulebook): Promise<TaskResult> {
  const { answer, given } = await DECIDERS[kind](rulebook, request, sheet);
  return trial ? JSON.stringify(answer) : recordOf({ ...answer, id: randomUUID() }, given);
}
