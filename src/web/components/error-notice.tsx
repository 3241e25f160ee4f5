import type { VNode } from 'preact';
import type { ApiError } from '../api/client.js';
import type { FetchState } from '../api/use-fetch.js';
import { TokenForm } from './token-form.js';

/** Shows a failed request, with a sign-in form if it needs a token. */
export function ErrorNotice({ error, retry }: { error?: ApiError; retry?: () => void }): VNode | null {
  if (error === undefined) return null;
  const isRetryable = error.status === 0 || error.status >= 429;
  return (
    <div class="notice bad" role="alert">
      <p>{error.message}</p>
      {error.errors.length > 0 && (
        <ul>
          {error.errors.map(({ field, message }) => (
            <li key={field + message}>
              <code>{field}</code>: {message}
            </li>
          ))}
        </ul>
      )}
      {(error.status === 401 || error.status === 403) && <TokenForm />}
      {retry && isRetryable && <button onClick={retry}>Try again</button>}
    </div>
  );
}

/** Renders `children` once the data has arrived, and otherwise a loading message or the error. */
export function Loaded<T>({ answer, children }: { answer: FetchState<T>; children: (data: T) => VNode }): VNode {
  if (answer.error) return <ErrorNotice error={answer.error} retry={answer.reload} />;
  if (answer.data !== undefined) return children(answer.data);
  return (
    <p class="muted loading" role="status">
      Loading…
    </p>
  );
}
