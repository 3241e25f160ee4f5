import type { ComponentChildren, VNode } from 'preact';
import type { FieldError } from '../../common/refusal.js';
import type { FetchState } from '../api/use-fetch.js';
import { ErrorNotice } from './error-notice.js';

interface Props<T> {
  readonly answer: FetchState<T>;
  readonly form: ComponentChildren;
  /** Whether the form itself shows this error next to its field. */
  readonly showsError: (error: FieldError) => boolean;
  /** Summarizes the result for screen readers, and for phones, where the result lies below the form. */
  readonly summarize: (data: T) => string;
  readonly children: (data: T) => ComponentChildren;
  readonly class?: string;
}

/** A form next to a result that updates as the user types. On invalid input, the last result stays, dimmed. */
export function LiveForm<T>({ answer, form, showsError, summarize, children, class: className = '' }: Props<T>): VNode {
  const { data, error, pending, reload } = answer;
  return (
    <div class={`live-form ${className}`}>
      <section class="card form-panel" aria-label="Inputs">
        {form}
        <p class="result-summary" role="status">
          {data && !error ? summarize(data) : 'No result for these values'}
        </p>
      </section>
      <div class="stack" aria-busy={pending}>
        {error?.status === 422 && error.errors.every(showsError) ? (
          <p class="notice warn" role="alert">
            {error.message} Correct what is marked{data ? '; the result below is for the earlier values' : ''}.
          </p>
        ) : (
          <ErrorNotice error={error} retry={reload} />
        )}
        {data && (
          <div class="stack" inert={error !== undefined}>
            {children(data)}
          </div>
        )}
      </div>
    </div>
  );
}
