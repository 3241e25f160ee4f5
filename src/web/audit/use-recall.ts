import { useEffect, useState } from 'preact/hooks';
import type { RecallPage } from '../../decisions/recall/schemas.js';
import { fetchJson, toApiError, token, type ApiError } from '../api/client.js';
import type { FormValues } from '../state/route.js';
import { useStore } from '../state/store.js';
import { unitSystem } from '../units/format.js';

/** The page lists at most this many decisions, but counts them all. The CSV file has the full list. */
export const MAX_LISTED = 500;

export interface Recall extends Omit<RecallPage, 'next'> {
  readonly recalledCount: number;
  readonly unjudgedCount: number;
  readonly done: boolean;
}

function appendPage(previous: Recall | undefined, { next, ...page }: RecallPage): Recall {
  return {
    ...page,
    decisions: [...(previous?.decisions ?? []), ...page.decisions].slice(0, MAX_LISTED),
    unjudged: [...(previous?.unjudged ?? []), ...page.unjudged].slice(0, MAX_LISTED),
    examined: (previous?.examined ?? 0) + page.examined,
    recalledCount: (previous?.recalledCount ?? 0) + page.decisions.length,
    unjudgedCount: (previous?.unjudgedCount ?? 0) + page.unjudged.length,
    done: next === undefined,
  };
}

async function scanLog(filter: FormValues, onProgress: (recall: Recall) => void, signal: AbortSignal): Promise<void> {
  let [recall, before]: [Recall | undefined, number | undefined] = [undefined, undefined];
  while (!recall?.done) {
    const query = { ...filter, limit: MAX_LISTED, before };
    const page: RecallPage = await fetchJson<RecallPage>({ path: 'v1/decisions/recall', query }, signal);
    // All pages must come from one revision, so the scan restarts if another is published meanwhile.
    const revisionChanged: boolean = recall !== undefined && recall.revision !== page.revision;
    [recall, before] = revisionChanged ? [undefined, undefined] : [appendPage(recall, page), page.next];
    if (recall && !signal.aborted) onProgress(recall);
  }
}

/** Scans the whole decision log page by page, and reports the results so far. */
export function useRecall(
  filter: FormValues,
  delayMs: number,
): { recall?: Recall; error?: ApiError; restart: () => void } {
  const [attempt, setAttempt] = useState(0);
  const [state, setState] = useState<{ key?: string; recall?: Recall; error?: ApiError }>({});
  const key = JSON.stringify([filter, useStore(token), useStore(unitSystem), attempt]);
  useEffect(() => {
    const abort = new AbortController();
    const start = (): void =>
      void scanLog(filter, (recall) => setState({ key, recall }), abort.signal).catch(
        (error) => abort.signal.aborted || setState({ key, error: toApiError(error) }),
      );
    const timer = setTimeout(start, state.key === undefined ? 0 : delayMs);
    return () => {
      clearTimeout(timer);
      abort.abort();
    };
  }, [key]);
  return { ...(state.key === key && state), restart: () => setAttempt(attempt + 1) };
}
