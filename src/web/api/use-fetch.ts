import { useEffect, useState } from 'preact/hooks';
import type { Vocabulary } from '../../rulebook/vocabulary.js';
import { unitSystem } from '../units/format.js';
import {
  fetchJson,
  langParameter,
  toApiError,
  token,
  unitsParameter,
  type ApiError,
  type ApiRequest,
} from './client.js';

export interface FetchState<T> {
  /** The latest successful response. */
  readonly data?: T;
  /** True if `data` answers another request, or the same one in other units. `Current` shows such data. */
  readonly stale?: boolean;
  /** A refusal stays until the next response, so that marked fields do not flicker as the user types. */
  readonly error?: ApiError;
  readonly pending: boolean;
  readonly reload: () => void;
}

/** The delay is long enough to skip the keystrokes on the way to "1450", and short enough to feel live. */
export const TYPING_DEBOUNCE_MS = 200;

/** Fetches again whenever the request, the token, the language or the units change. Superseded responses are dropped. */
export function useFetch<T>(request: ApiRequest | undefined, delayMs = 0): FetchState<T> {
  const [attempt, setAttempt] = useState(0);
  const [latest, setLatest] = useState<{ key?: string; data?: T; answers?: string; error?: ApiError }>({});
  unitSystem.use();
  const question = JSON.stringify([request, request && unitsParameter(request.path)]);
  const key = `${attempt} ${token.use()} ${request && langParameter(request.path)} ${question}`;
  useEffect(() => {
    if (request === undefined) return setLatest({});
    const abort = new AbortController();
    const start = (): void => {
      fetchJson<T>(request, abort.signal).then(
        (data) => abort.signal.aborted || setLatest({ key, data, answers: question }),
        (error) => abort.signal.aborted || setLatest((last) => ({ ...last, key, error: toApiError(error) })),
      );
    };
    const timer = setTimeout(start, latest.key === undefined ? 0 : delayMs);
    return () => {
      clearTimeout(timer);
      abort.abort();
    };
  }, [key]);
  const reload = (): void => setAttempt((count) => count + 1);
  if (request === undefined) return { pending: false, stale: false, reload };
  const { data, answers = question, error } = latest;
  const pending = latest.key !== key;
  return {
    data,
    stale: answers !== question,
    error: pending && error?.isRetryable ? undefined : error,
    pending,
    reload,
  };
}

export const useVocabulary = (): FetchState<Vocabulary> => useFetch({ path: 'v1/rulebook/vocabulary' });
