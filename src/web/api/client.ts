import { PATHS_WITH_UNITS } from '../../common/quantities/systems.js';
import type { FieldError } from '../../common/refusal.js';
import { renderer, t } from '../language/text.js';
import { persistentStore } from '../state/store.js';
import { unitSystem } from '../units/format.js';

export const token = persistentStore<string>('sessionStorage', 'token', '');

export interface ApiRequest {
  /** The path is relative, so that the app also works under a proxy's prefix. */
  readonly path: string;
  readonly query?: Readonly<Record<string, string | number | boolean | undefined>>;
  /** A request with a body is a POST, unless `method` says otherwise. */
  readonly body?: object;
  readonly method?: 'POST' | 'PUT' | 'DELETE';
  readonly headers?: Readonly<Record<string, string>>;
}

/** A failed request. The status is 0 where the service sent no response. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    detail: string,
    readonly errors: readonly FieldError[] = [],
    /** The whole problem document, including the members that only some routes return. */
    readonly problem: Readonly<Record<string, unknown>> = {},
  ) {
    super(detail);
  }

  /** True if the same request may succeed later. */
  get isRetryable(): boolean {
    return this.status === 0 || this.status >= 429;
  }
}

export function toApiError(error: unknown): ApiError {
  return error instanceof ApiError ? error : new ApiError(0, t('web.request.no-answer'));
}

/** The `units` parameter that makes the service word its messages in the chosen unit system. */
export const unitsParameter = (path: string): 'inch' | undefined =>
  unitSystem.get() === 'inch' && PATHS_WITH_UNITS.test(`/${path}`) ? 'inch' : undefined;

/** The `lang` parameter that makes the service answer in the language of the page on show. */
export function langParameter(path: string): string | undefined {
  const { language } = renderer.get();
  const isTranslated = PATHS_WITH_UNITS.test(`/${path}`) || path === 'v1/rulebook/vocabulary';
  return isTranslated && language !== 'en' ? language : undefined;
}

/** A file is read before it is sent, because `fetch` reports one that changed on disk as a network failure. */
const bytesOf = (file: Blob): Promise<ArrayBuffer> =>
  file.arrayBuffer().catch(() => {
    throw new ApiError(409, t('web.request.file-changed'));
  });

async function send(request: ApiRequest, signal: AbortSignal): Promise<Response> {
  const { path, query = {}, body, method, headers } = request;
  const parameters: ApiRequest['query'] = { units: unitsParameter(path), lang: langParameter(path), ...query };
  const nonEmpty = Object.entries(parameters).filter(([, value]) => value !== undefined && value !== '');
  const search = new URLSearchParams(nonEmpty.map(([name, value]) => [name, String(value)])).toString();
  const isFile = body instanceof Blob;
  const response = await fetch(search ? `${path}?${search}` : path, {
    method: method ?? (body ? 'POST' : 'GET'),
    body: isFile ? await bytesOf(body) : JSON.stringify(body),
    headers: {
      Accept: 'application/json',
      ...(body && { 'Content-Type': isFile ? 'application/octet-stream' : 'application/json' }),
      ...(token.get() && { Authorization: `Bearer ${token.get()}` }),
      ...headers,
    },
    signal,
  });
  if (response.ok) return response;
  const problem = (await response.json().catch(() => ({}))) as { detail?: string; errors?: FieldError[] };
  const { detail = t('web.request.status', { status: response.status }), errors } = problem;
  throw new ApiError(response.status, detail, errors, problem);
}

const TIMEOUT_S = 20;
const LONG_TIMEOUT_S = 300;
/** These routes read a file, run the guard or go through the log, which can take minutes. */
const LONG_RUNNING =
  /^v1\/(.*\/(batch|recall|rejections|preview|publish|approve|schedule)|rulebook\/(check|rollback|workbook|tables|folder\/.*))$/;

/** Runs `work` with a signal that aborts when the caller's does, or when the request has taken too long. */
async function withTimeout<T>(
  { path }: ApiRequest,
  signal: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const seconds = LONG_RUNNING.test(path) ? LONG_TIMEOUT_S : TIMEOUT_S;
  const timeout = new AbortController();
  const timer = setTimeout(() => timeout.abort(), 1000 * seconds);
  try {
    return await work(signal ? AbortSignal.any([signal, timeout.signal]) : timeout.signal);
  } catch (error) {
    if (!timeout.signal.aborted) throw error;
    throw new ApiError(0, t('web.request.timeout', { seconds }));
  } finally {
    clearTimeout(timer);
  }
}

/** The time limit ends with the response's headers, since the body may be a long stream. */
export function sendRequest(request: ApiRequest, signal?: AbortSignal): Promise<Response> {
  return withTimeout(request, signal, (limited) => send(request, limited));
}

export function fetchJson<T>(request: ApiRequest, signal?: AbortSignal): Promise<T> {
  return withTimeout(request, signal, async (limited) => (await (await send(request, limited)).json()) as T);
}
