import { useEffect, useState } from 'preact/hooks';
import { useStore } from '../state/store.js';
import { system } from '../units/system.js';
import { ask, asRefused, token, unitsFor, type Call, type Refused } from './client.js';

export interface Answer<T> {
  /** The latest successful response. While `pending` or `error` is set, it belongs to an earlier request. */
  readonly data?: T;
  readonly error?: Refused;
  readonly pending: boolean;
  readonly reload: () => void;
}

/** The delay is long enough to skip the keystrokes on the way to "1450", and short enough to feel live. */
export const TYPING_MS = 200;

/** Fetches again whenever the request, the token or the unit system changes. Superseded responses are dropped. */
export function useAnswer<T>(call: Call | undefined, delayMs = 0): Answer<T> {
  const [round, setRound] = useState(0);
  const [last, setLast] = useState<{ key?: string; data?: T; error?: Refused }>({});
  useStore(system);
  const key = JSON.stringify([call, call && unitsFor(call.path), useStore(token), round]);
  useEffect(() => {
    if (call === undefined) return setLast({});
    const abort = new AbortController();
    const start = (): void => {
      ask<T>(call, abort.signal).then(
        (data) => abort.signal.aborted || setLast({ key, data }),
        (error) => abort.signal.aborted || setLast(({ data }) => ({ key, data, error: asRefused(error) })),
      );
    };
    const timer = setTimeout(start, last.key === undefined ? 0 : delayMs);
    return () => {
      clearTimeout(timer);
      abort.abort();
    };
  }, [key]);
  const reload = (): void => setRound((count) => count + 1);
  if (call === undefined) return { pending: false, reload };
  return { data: last.data, error: last.error, pending: last.key !== key, reload };
}
