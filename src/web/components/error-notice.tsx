import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { token, type ApiError } from '../api/client.js';
import type { FetchState } from '../api/use-fetch.js';
import { Field } from './controls.js';

export function TokenForm(): VNode {
  const [typed, setTyped] = useState('');
  const submit = (event: Event): void => {
    event.preventDefault();
    token.set(typed.trim());
  };
  return (
    <form class="row" onSubmit={submit}>
      <Field label="Token" class="grow">
        <input
          type="password"
          required
          pattern="[ -~]+"
          autocomplete="off"
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
      </Field>
      <button class="primary">Sign in</button>
    </form>
  );
}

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

export function Loaded<T>({ answer, children }: { answer: FetchState<T>; children: (data: T) => VNode }): VNode {
  if (answer.error) return <ErrorNotice error={answer.error} retry={answer.reload} />;
  if (answer.data !== undefined) return children(answer.data);
  return (
    <p class="muted loading" role="status">
      Loading…
    </p>
  );
}
