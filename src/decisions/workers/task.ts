import { randomUUID } from 'node:crypto';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { AnswerHeader, SheetOrigin, StagePlace } from '../../selection/answer.js';
import { asStage } from '../../selection/stages/stage-place.js';
import type { DecisionRecord } from '../../store/store.js';
import { recordOf } from '../audit/record.js';
import type { DecisionKind } from '../decision.js';
import { DECIDERS } from '../make-decision.js';

/** A decision to make. It is plain data, so that it can be sent to any thread. */
export interface Task {
  readonly kind: DecisionKind;
  readonly request: unknown;
  readonly sheet?: SheetOrigin;
  readonly stage?: StagePlace;
  /** Members of the answer that do not follow from the request. */
  readonly marks?: Pick<AnswerHeader, 'caller' | 'orderedFrom' | 'inchShafts'>;
  readonly trial?: boolean;
  /** The id to log it under, if not a random one. */
  readonly id?: string;
}

/** The record to log or, for a trial, only the answer as JSON. Text is cheap to copy between threads and to keep. */
export type TaskResult = DecisionRecord | string;

export async function runTask(
  { kind, request, sheet, stage, marks, trial, id }: Task,
  rulebook: Rulebook,
): Promise<TaskResult> {
  const { answer, given } = await DECIDERS[kind](rulebook, request, sheet);
  const decision = { ...(stage ? asStage(answer, stage) : answer), ...marks };
  return trial ? JSON.stringify(decision) : recordOf({ ...decision, id: id ?? randomUUID() }, given);
}
