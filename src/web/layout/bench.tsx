import type { ComponentChildren, VNode } from 'preact';
import type { FieldError } from '../../common/refusal.js';
import type { Answer } from '../api/use-answer.js';
import { Failure } from '../parts/failure.js';

interface Props<T> {
  readonly answer: Answer<T>;
  readonly form: ComponentChildren;
  /** Whether the form shows this error beside its field. */
  readonly marks: (error: FieldError) => boolean;
  /** The result in a few words, for a phone and for a screen reader. */
  readonly gist: (data: T) => string;
  readonly children: (data: T) => ComponentChildren;
  readonly class?: string;
}

/** A form beside the result that follows it. While the form is wrong, the last result stays, dimmed. */
export function Bench<T>({ answer, form, marks, gist, children, class: kind = '' }: Props<T>): VNode {
  const { data, error, pending, reload } = answer;
  return (
    <div class={`workbench ${kind}`}>
      <section class="card duty" aria-label="Inputs">
        {form}
        <p class="gist" role="status">
          {data && !error ? gist(data) : 'No result for these values'}
        </p>
      </section>
      <div class="stack" aria-busy={pending}>
        {error?.status === 422 && error.errors.every(marks) ? (
          <p class="notice warn" role="alert">
            {error.message} Correct what is marked{data ? '; the result below is for the earlier values' : ''}.
          </p>
        ) : (
          <Failure error={error} retry={reload} />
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
