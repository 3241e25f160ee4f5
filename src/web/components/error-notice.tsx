import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { token, type ApiError } from '../api/client.js';
import { withLabels, type LabelOf } from '../api/field-errors.js';
import type { FetchState } from '../api/use-fetch.js';
import { rich, t } from '../language/text.js';
import { focusContainer } from '../state/focus.js';
import { Field } from './controls.js';
import { Current } from './current.js';

export function TokenForm(): VNode {
  const [typed, setTyped] = useState('');
  const submit = (event: Event): void => {
    event.preventDefault();
    token.set(typed.trim());
  };
  return (
    <form class="row" onSubmit={submit}>
      <Field label={t('web.request.token')} class="grow">
        <input
          type="password"
          required
          pattern="[ -~]+"
          autocomplete="off"
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
      </Field>
      <button class="primary">{t('web.request.sign-in')}</button>
    </form>
  );
}

interface NoticeProps {
  readonly error?: ApiError;
  readonly retry?: () => void;
  readonly labelOf?: LabelOf;
}

export function ErrorNotice({ error, retry, labelOf = () => undefined }: NoticeProps): VNode | null {
  if (error === undefined) return null;
  return (
    <div class="notice bad" role="alert">
      <p>{error.message}</p>
      {error.errors.length > 0 && (
        <ul>
          {error.errors.map(({ field, message, values }) => (
            <li key={field + message}>
              {rich('web.labelled', {
                label: <strong>{labelOf(field) ?? <code>{field}</code>}</strong>,
                text: withLabels({ message, values }, labelOf),
              })}
            </li>
          ))}
        </ul>
      )}
      {(error.status === 401 || error.status === 403) && <TokenForm />}
      {retry && error.isRetryable && (
        <button onClick={() => (focusContainer(), retry())}>{t('web.request.retry')}</button>
      )}
    </div>
  );
}

interface LoadedProps<T> {
  readonly answer: FetchState<T>;
  readonly labelOf?: LabelOf;
  readonly children: (data: T) => VNode;
}

export function Loaded<T>({ answer, labelOf, children }: LoadedProps<T>): VNode {
  const { data, stale, error, reload } = answer;
  if (error) return <ErrorNotice error={error} retry={reload} labelOf={labelOf} />;
  if (data !== undefined) return <Current stale={stale}>{children(data)}</Current>;
  return (
    <p class="muted loading" role="status">
      {t('web.request.loading')}
    </p>
  );
}
