import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DraftSummary, DraftView } from '../../../authoring/drafts/schemas.js';
import { Field } from '../../components/controls.js';
import { useAction } from '../../components/use-action.js';
import { formatTimestamp } from '../../units/format.js';
import { useEditor } from '../draft/editor.js';
import { amendDraft, discardDraft, openDraft } from '../draft/sync.js';
import { draftLink } from '../links.js';

export function DraftState({ draft, needsApproval }: { draft: DraftSummary; needsApproval: boolean }): VNode {
  const { state, approval, publishAt, unscheduled } = draft;
  return (
    <>
      {state === 'conflict' && <span class="badge warn">Has conflicts</span>}{' '}
      {state === 'failed' && <span class="badge bad">Did not take effect</span>}{' '}
      {unscheduled && <span class="badge warn">Schedule cancelled by an edit</span>}{' '}
      {approval && <span class="badge good">Approved by {approval.by}</span>}{' '}
      {!approval && needsApproval && <span class="badge">Not approved yet</span>}{' '}
      {publishAt && state !== 'failed' && <span class="badge info">Takes effect {formatTimestamp(publishAt)}</span>}
    </>
  );
}

export function DraftCard({ draft }: { draft: DraftView }): VNode {
  const { canEdit, status } = useEditor();
  const [typedName, setTypedName] = useState<string>();
  const name = typedName ?? draft.name;
  const { run, errorNotice } = useAction();
  const rename = (): Promise<void> => amendDraft('', { name: name.trim() }).then(() => setTypedName(undefined));
  const leave = (work: () => Promise<void>): void => run(() => work().then(() => (location.hash = '#/rules/drafts')));
  return (
    <section class="card stack">
      <header>
        <div class="grow">
          <h2>
            {draft.name} <DraftState draft={draft} needsApproval={status.approval} />
          </h2>
          <p class="muted">
            Written by {draft.writers.join(', ')}, last changed {formatTimestamp(draft.updatedAt)}
          </p>
        </div>
        <button onClick={() => leave(() => openDraft())}>Close</button>
        {canEdit && (
          <button class="danger" onClick={() => confirm('Discard this draft for everyone?') && leave(discardDraft)}>
            Discard
          </button>
        )}
      </header>
      {draft.failure && <p class="notice bad">{draft.failure}</p>}
      <div class="row">
        {canEdit && (
          <Field label="Name of the draft" class="grow">
            <input
              value={name}
              maxLength={100}
              onInput={(event) => setTypedName(event.currentTarget.value)}
              onChange={() => name.trim() !== '' && run(rename)}
            />
          </Field>
        )}
        <Field label="Link to share" class="grow">
          <input readOnly value={draftLink(draft.id)} onFocus={(event) => event.currentTarget.select()} />
        </Field>
      </div>
      {errorNotice}
    </section>
  );
}
