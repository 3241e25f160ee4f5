import { useEffect, useState } from 'preact/hooks';
import type { RecallPage } from '../../decisions/recall/schemas.js';
import { ask, asRefused, token, type Refused } from '../api/client.js';
import type { Values } from '../state/route.js';
import { useStore } from '../state/store.js';
import { system } from '../units/system.js';

/** The page lists at most this many decisions, but counts them all. The CSV file has the full list. */
export const MOST_SHOWN = 500;

export interface Recall extends Omit<RecallPage, 'next'> {
  readonly recalledCount: number;
  readonly unjudgedCount: number;
  readonly done: boolean;
}

function joined(earlier: Recall | undefined, { next, ...page }: RecallPage): Recall {
  return {
    ...page,
    decisions: [...(earlier?.decisions ?? []), ...page.decisions].slice(0, MOST_SHOWN),
    unjudged: [...(earlier?.unjudged ?? []), ...page.unjudged].slice(0, MOST_SHOWN),
    examined: (earlier?.examined ?? 0) + page.examined,
    recalledCount: (earlier?.recalledCount ?? 0) + page.decisions.length,
    unjudgedCount: (earlier?.unjudgedCount ?? 0) + page.unjudged.length,
    done: next === undefined,
  };
}

async function follow(filter: Values, show: (recall: Recall) => void, signal: AbortSignal): Promise<void> {
  let [recall, before]: [Recall | undefined, number | undefined] = [undefined, undefined];
  while (!recall?.done) {
    const query = { ...filter, limit: MOST_SHOWN, before };
    const page: RecallPage = await ask<RecallPage>({ path: 'v1/decisions/recall', query }, signal);
    // All pages must come from one revision, so the scan restarts if another is published meanwhile.
    const overtaken: boolean = recall !== undefined && recall.revision !== page.revision;
    [recall, before] = overtaken ? [undefined, undefined] : [joined(recall, page), page.next];
    if (recall && !signal.aborted) show(recall);
  }
}

/** Scans the whole decision log page by page, and reports the results so far. */
export function useRecall(filter: Values, delayMs: number): { recall?: Recall; error?: Refused; restart: () => void } {
  const [round, setRound] = useState(0);
  const [state, setState] = useState<{ key?: string; recall?: Recall; error?: Refused }>({});
  const key = JSON.stringify([filter, useStore(token), useStore(system), round]);
  useEffect(() => {
    const abort = new AbortController();
    const start = (): void =>
      void follow(filter, (recall) => setState({ key, recall }), abort.signal).catch(
        (error) => abort.signal.aborted || setState({ key, error: asRefused(error) }),
      );
    const timer = setTimeout(start, state.key === undefined ? 0 : delayMs);
    return () => {
      clearTimeout(timer);
      abort.abort();
    };
  }, [key]);
  return { ...(state.key === key && state), restart: () => setRound(round + 1) };
}
