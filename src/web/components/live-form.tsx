import type { ComponentChildren, VNode } from 'preact';
import type { FieldError } from '../../common/refusal.js';
import type { LabelOf } from '../api/field-errors.js';
import type { FetchState } from '../api/use-fetch.js';
import { t } from '../language/text.js';
import { Current } from './current.js';
import { ErrorNotice } from './error-notice.js';

interface Props<T> {
  readonly answer: FetchState<T>;
  readonly form: ComponentChildren;
  /** Labels the fields of the form, which marks their errors itself. */
  readonly labelOf?: LabelOf;
  readonly showsError?: (error: FieldError) => boolean;
  /** Summarizes the result for screen readers, and for phones, where the result lies below the form. */
  readonly summarize: (data: T) => string;
  /** For a result that the user also edits. It stays usable during a request, and puts its verdict in `Current`. */
  readonly editable?: boolean;
  readonly children: (data: T) => ComponentChildren;
  readonly class?: string;
}

/** A form next to a result that updates as the user types. */
export function LiveForm<T>({ answer, form, labelOf, summarize, editable, children, ...props }: Props<T>): VNode {
  const { data, error, pending, stale, reload } = answer;
  const noResult = t(pending ? 'web.live.calculating' : 'web.live.no-result');
  return (
    <div class={`live-form ${props.class ?? ''}`}>
      <section class="card form-panel" aria-label={t('web.live.inputs')}>
        {form}
        <p class="result-summary" role="status">
          {data && !stale ? summarize(data) : noResult}
        </p>
      </section>
      <div class="stack" aria-busy={pending} tabIndex={-1}>
        <ErrorNotice error={error} retry={reload} labelOf={labelOf} />
        {data && <Current stale={stale && (!editable || error !== undefined)}>{children(data)}</Current>}
        {!data && !error && pending && <p class="muted loading">{noResult}</p>}
      </div>
    </div>
  );
}
