import type { VNode } from 'preact';
import type { Decision } from '../../decisions/decision.js';
import type { Replay } from '../../decisions/audit/replay-today.js';
import type { DecisionProps } from '../api/answers.js';
import { useFetch } from '../api/use-fetch.js';
import { Loaded } from '../components/error-notice.js';
import { BulletList } from '../components/lists.js';
import { rich, t } from '../language/text.js';
import { DecisionView } from '../result/decision-view.js';
import { DutyList } from '../result/fact-list.js';
import { TASKS } from '../select/tasks.js';
import { linkTo } from '../state/route.js';
import { shortRevision } from '../units/format.js';
import { OrderLinks } from './order-links.js';
import { kindName, Provenance } from './stored-decision.js';

function headingOf(changed: boolean, code: string): string {
  if (code === 'reprice.cause') return t('web.prices.changed');
  return t(changed ? 'web.decision.changed' : 'web.decision.unchanged');
}

function ReplayNotice({ decision }: { decision: Decision }): VNode {
  const answer = useFetch<Replay>({ path: `v1/decisions/${decision.id}/replay` });
  return (
    <Loaded answer={answer}>
      {({ changed, revision, before, after, message, code, prices }) => (
        <div class="stack">
          <section class={changed ? 'notice warn' : 'notice good'} aria-label={t('web.decision.today')}>
            <p>
              {rich('web.aside', {
                text: <strong>{headingOf(changed, code)}</strong>,
                aside:
                  revision === decision.revision
                    ? t('web.decision.still-active')
                    : t('web.decision.by-revision', { revision: shortRevision(revision) }),
              })}
            </p>
            {changed && (
              <>
                <p>{t('web.decision.then-and-now', { before, after })}</p>
                <p>{message}</p>
              </>
            )}
          </section>
          {prices && (
            <section
              class={prices.lines.length > 0 ? 'notice warn' : 'notice info'}
              aria-label={t('web.prices.then-and-today')}
            >
              <p>{prices.message}</p>
              {prices.lines.length > 0 && <BulletList items={prices.lines.map((line) => line.message)} />}
            </section>
          )}
        </div>
      )}
    </Loaded>
  );
}

export function DecisionPage({ decision, terms, form }: DecisionProps): VNode {
  return (
    <div class="stack page">
      <section class="card stack">
        <header>
          <h1>{t('web.decision.heading', { kind: kindName(decision.kind) })}</h1>
          <div class="row">
            <a class="button" href={linkTo(TASKS[decision.kind].path, form)}>
              {t('web.decision.try')}
            </a>
            <a class="button" href={linkTo(`decisions/${decision.id}/why-not`)}>
              {t('web.why-not.open')}
            </a>
            <a class="button" href={linkTo(`decisions/${decision.id}/datasheet`)}>
              {t('web.decision.datasheet')}
            </a>
          </div>
        </header>
        <Provenance decision={decision} />
        <DutyList decision={decision} terms={terms} />
        <OrderLinks decision={decision} />
        <ReplayNotice decision={decision} />
      </section>
      <DecisionView decision={decision} terms={terms} form={form} />
    </div>
  );
}
