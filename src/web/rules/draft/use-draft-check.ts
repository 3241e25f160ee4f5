import { useMemo } from 'preact/hooks';
import type { DraftCheck } from '../../../authoring/previews/preview.js';
import type { Files } from '../../../rulebook/editing/paths.js';
import { useFetch, type FetchState } from '../../api/use-fetch.js';
import { toDiagnostics, type LocatedDiagnostic } from './diagnostics.js';
import { useTypedProblems } from './typed-text.js';

/** The delay is longer than for a duty, since each check validates the whole rulebook. */
export const CHECK_DEBOUNCE_MS = 300;

export interface DraftCheckState extends FetchState<DraftCheck> {
  readonly diagnostics: readonly LocatedDiagnostic[];
}

/** Checks the draft as it is edited. Validation runs first, and the slower guard only once validation has passed. */
export function useDraftCheck(files: Files | undefined, activeRevision: string): DraftCheckState {
  const request = files && { path: 'v1/rulebook/check', body: { files, revision: activeRevision } };
  const validation = useFetch<DraftCheck>(request && { ...request, query: { guard: false } }, CHECK_DEBOUNCE_MS);
  const typed = useTypedProblems();
  const passed = validation.data?.problems.length === 0;
  const guard = useFetch<DraftCheck>(passed ? request : undefined, 2 * CHECK_DEBOUNCE_MS);
  const data = (passed && guard.data) || validation.data;
  const [stale, error] = [validation.stale || guard.stale, validation.error ?? guard.error];
  // Marks stay while the next check runs, or they would flicker. If it fails, they may be on the wrong rows for good.
  const report = stale && error ? undefined : data;
  return {
    data,
    stale,
    error,
    diagnostics: useMemo(
      () => [...toDiagnostics({ problems: typed }), ...toDiagnostics(report)],
      [report, JSON.stringify(typed)],
    ),
    pending: validation.pending || guard.pending,
    reload: () => [validation, guard].forEach(({ reload }) => reload()),
  };
}
