import type { VNode } from 'preact';
import type { Assumption } from '../../selection/answer.js';
import { BulletList } from '../components/lists.js';
import { joinSentences, t } from '../language/text.js';

/** The defaults and readings that could change the result. Those that are known not to are folded away. */
export function AssumedValues({ assumptions }: { assumptions: readonly Assumption[] }): VNode | null {
  const messagesWhere = (isFolded: boolean): string[] =>
    assumptions
      .filter(({ value, matters }) => value !== undefined && (matters === false) === isFolded)
      .map(({ message }) => message);
  const [shown, folded] = [messagesWhere(false), messagesWhere(true)];
  if (shown.length + folded.length === 0) return null;
  return (
    <section class="card assumed-values" aria-label={t('web.why-not.assumed')}>
      {shown.length > 0 && (
        <p>
          <strong>{t('web.why-not.could-change')}</strong>
          <br />
          {joinSentences(...shown)}
        </p>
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
