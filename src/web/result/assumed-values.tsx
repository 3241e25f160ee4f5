import type { VNode } from 'preact';
import type { Decision } from '../../decisions/decision.js';
import { TYPING_DEBOUNCE_MS, useFetch } from '../api/use-fetch.js';
import { BulletList } from '../components/lists.js';
import { t } from '../language/text.js';
import { TASKS } from '../select/tasks.js';

/** The defaults and readings that could change the result. Those that are known not to are folded away. */
export function AssumedValues({ trial }: { trial: Decision }): VNode | null {
  // Finding which matter takes many searches, so the result does not wait for it.
  const request = { path: TASKS[trial.kind].endpoint, query: { trial: true, answer: 'customer' }, body: trial.request };
  const { data, error, pending } = useFetch<Decision>(request, TYPING_DEBOUNCE_MS);
  const { assumptions } = trial;
  // The last marks stay until the new ones come, so that the page does not jump as the user types.
  const idle = (error ? [] : (data?.assumptions ?? [])).filter(({ matters }) => matters === false);
  const messagesWhere = (isFolded: boolean): string[] =>
    assumptions
      .filter(
        ({ field, value, code }) =>
          value !== undefined && idle.some((made) => made.field === field && made.code === code) === isFolded,
      )
      .map(({ message }) => message);
  const [shown, folded] = [messagesWhere(false), messagesWhere(true)];
  if (shown.length + folded.length === 0) return null;
  return (
    <section class="card assumed-values" aria-label={t('web.why-not.assumed')} aria-busy={pending}>
      {shown.length > 0 && (
        <>
          <strong>{t('web.why-not.could-change')}</strong>
          <BulletList items={shown} />
        </>
      )}
      {folded.length > 0 && (
        <details>
          <summary>{t('web.why-not.folded', { count: folded.length })}</summary>
          <BulletList items={folded} />
        </details>
      )}
    </section>
  );
}
