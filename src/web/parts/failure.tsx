import type { VNode } from 'preact';
import type { Refused } from '../api/client.js';
import type { Answer } from '../api/use-answer.js';
import { TokenForm } from './token-form.js';

/** Every refusal is shown through this, so any of them can ask for a token. */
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

/** Shows an answer once it is there, and until then the wait or the refusal. */
export function Loaded<T>({ answer, children }: { answer: Answer<T>; children: (data: T) => VNode }): VNode {
  if (answer.error) return <Failure error={answer.error} retry={answer.reload} />;
  if (answer.data !== undefined) return children(answer.data);
  return (
    <p class="muted waiting" role="status">
      Loading…
    </p>
  );
}
