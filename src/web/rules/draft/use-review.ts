import { useMemo } from 'preact/hooks';
import type { Files } from '../../../rulebook/editing/places.js';
import type { DraftCheck } from '../../../authoring/previews/preview.js';
import { useAnswer, type Answer } from '../../api/use-answer.js';
import { remarksOf, type PlacedRemark } from './remarks.js';

/** The delay is longer than for a duty, since each check validates the whole rulebook. */
export const CHECK_AFTER_MS = 300;

export interface Review extends Answer<DraftCheck> {
  readonly remarks: readonly PlacedRemark[];
}

/** Checks the draft as it is edited. Validation runs first, and the slower guard only once validation has passed. */
export function useReview(files: Files | undefined, activeRevision: string): Review {
  const call = files && { path: 'v1/rulebook/check', body: { files, revision: activeRevision } };
  const gate = useAnswer<DraftCheck>(call && { ...call, query: { guard: false } }, CHECK_AFTER_MS);
  const passed = gate.data?.problems.length === 0;
  const guard = useAnswer<DraftCheck>(passed ? call : undefined, 2 * CHECK_AFTER_MS);
  const data = (passed && guard.data) || gate.data;
  return {
    data,
    remarks: useMemo(() => remarksOf(data), [data]),
    pending: gate.pending || guard.pending,
    error: gate.error ?? guard.error,
    reload: () => [gate, guard].forEach(({ reload }) => reload()),
  };
}
