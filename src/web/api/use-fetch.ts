import { useEffect, useState } from 'preact/hooks';
import type { Vocabulary } from '../../rulebook/vocabulary.js';
import { unitSystem } from '../units/format.js';
import { fetchJson, toApiError, token, unitsParameter, type ApiError, type ApiRequest } from './client.js';

export interface FetchState<T> {
  /** The latest successful response. While `pending` or `error` is set, it belongs to an earlier request. */
  readonly data?: T;
  readonly error?: ApiError;
  readonly pending: boolean;
  readonly reload: () => void;
}

/** The delay is long enough to skip the keystrokes on the way to "1450", and short enough to feel live. */
export const TYPING_DEBOUNCE_MS = 200;

/** Fetches again whenever the request, the token or the unit system changes. Superseded responses are dropped. */
export function useFetch<T>(request: ApiRequest | undefined, delayMs = 0): FetchState<T> {
  const [attempt, setAttempt] = useState(0);
  const [latest, setLatest] = useState<{ key?: string; data?: T; error?: ApiError }>({});
  unitSystem.use();
  const key = JSON.stringify([request, request && unitsParameter(request.path), token.use(), attempt]);
  useEffect(() => {
    if (request === undefined) return setLatest({});
    const abort = new AbortController();
    const start = (): void => {
      fetchJson<T>(request, abort.signal).then(
        (data) => abort.signal.aborted || setLatest({ key, data }),
        (error) => abort.signal.aborted || setLatest(({ data }) => ({ key, data, error: toApiError(error) })),
      );
    };
    const timer = setTimeout(start, latest.key === undefined ? 0 : delayMs);
    return () => {
      clearTimeout(timer);
      abort.abort();
    };
  }, [key]);
  const reload = (): void => setAttempt((count) => count + 1);
  if (request === undefined) return { pending: false, reload };
  return { data: latest.data, error: latest.error, pending: latest.key !== key, reload };
}

export const useVocabulary = (): FetchState<Vocabulary> => useFetch({ path: 'v1/rulebook/vocabulary' });
