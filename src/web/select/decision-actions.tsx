import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Decision } from '../../decisions/decision.js';
import { keep, useKeptId } from '../api/kept-decisions.js';
import { Field } from '../components/controls.js';
import { useAction } from '../components/use-action.js';
import { rich, t } from '../language/text.js';
import { linkTo } from '../state/route.js';
import { shortRevision } from '../units/format.js';

interface Props {
  readonly trial: Decision;
  /** False while the form differs from the request that produced the trial. */
  readonly isCurrent: boolean;
  readonly onStale: () => void;
}

export function DecisionActions({ trial, isCurrent, onStale }: Props): VNode {
  const id = useKeptId(trial);
  const [shared, setShared] = useState<{ id: string; url: string; copied: boolean }>();
  const { run, errorNotice } = useAction();

  async function logDecision(): Promise<string> {
    const decision = await keep(trial);
    if (decision.revision !== trial.revision) onStale();
    return decision.id;
  }

  async function share(): Promise<void> {
    const decisionId = await logDecision();
    const url = new URL(linkTo(`decisions/${decisionId}`), location.href).href;
    setShared({ id: decisionId, url, copied: false });
    // Only a secure origin has a clipboard, and writing may be denied. The link is shown on the page either way.
    const copied = await navigator.clipboard?.writeText(url).then(
      () => true,
      () => false,
    );
    setShared({ id: decisionId, url, copied });
  }

  async function print(): Promise<void> {
    location.hash = linkTo(`decisions/${await logDecision()}/datasheet`, { print: 'now' });
  }

  async function askWhyNot(): Promise<void> {
    location.hash = linkTo(`decisions/${await logDecision()}/why-not`);
  }

  return (
    <div class="decision-actions row centered">
      <p class="muted grow" role="status">
        {id === undefined
          ? t('web.actions.trial')
          : rich('web.actions.kept-as', { link: <a href={linkTo(`decisions/${id}`)}>{id}</a> })}{' '}
        · {rich('web.decision.by-revision', { revision: <code>{shortRevision(trial.revision)}</code> })}
      </p>
      <div class="row">
        <button class="primary" disabled={!isCurrent} onClick={() => run(logDecision)}>
          {t(id === undefined ? 'web.actions.keep' : 'web.actions.kept')}
        </button>
        <button disabled={!isCurrent} onClick={() => run(share)}>
          {t('web.actions.share')}
        </button>
        <button disabled={!isCurrent} onClick={() => run(askWhyNot)}>
          {t('web.why-not.open')}
        </button>
        <button disabled={!isCurrent} onClick={() => run(print)}>
          {t('web.actions.print')}
        </button>
      </div>
      {shared && shared.id === id && (
        <Field class="full-width" label={t(shared.copied ? 'web.actions.link-copied' : 'web.actions.link')}>
          <input readOnly value={shared.url} onFocus={(event) => event.currentTarget.select()} />
        </Field>
      )}
      {errorNotice}
    </div>
  );
}
