import type { VNode } from 'preact';
import type { Refused } from '../api/client.js';
import type { Answer } from '../api/use-answer.js';
import { TokenForm } from './token-form.js';

/** Shows a failed request, with a sign-in form if it needs a token. */
export function Failure({ error, retry }: { error?: Refused; retry?: () => void }): VNode | null {
  if (error === undefined) return null;
  const mayPass = error.status === 0 || error.status >= 429;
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
      {retry && mayPass && <button onClick={retry}>Try again</button>}
    </div>
  );
}

/** Renders `children` once the data has arrived, and otherwise a loading message or the error. */
export function Loaded<T>({ answer, children }: { answer: Answer<T>; children: (data: T) => VNode }): VNode {
  if (answer.error) return <Failure error={answer.error} retry={answer.reload} />;
  if (answer.data !== undefined) return children(answer.data);
  return (
    <p class="muted waiting" role="status">
      Loading…
    </p>
  );
}
