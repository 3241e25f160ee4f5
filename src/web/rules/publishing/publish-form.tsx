import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DraftView } from '../../../authoring/drafts/schemas.js';
import type { Preview } from '../../../authoring/previews/preview.js';
import { ask, asRefused } from '../../api/client.js';
import { useAction } from '../../api/use-action.js';
import { Failure } from '../../parts/failure.js';
import { TextBox } from '../../parts/text-box.js';
import { closeDraft } from '../draft/draft.js';
import { amendDraft, onDraft } from '../draft/saving.js';
import { useAcceptance } from './acceptance.js';
import type { RulebookStatus } from './status.js';

interface Props {
  readonly draft: DraftView;
  readonly preview: Preview;
  /** True if the preview matches the draft's current content. */
  readonly current: boolean;
  readonly status: RulebookStatus;
  readonly onOutdated: () => void;
  readonly onPublished: () => void;
}

export function PublishForm({ draft, preview, current, status, onOutdated, onPublished }: Props): VNode {
  const [why, setWhy] = useState(draft.comment);
  const [when, setWhen] = useState('');
  const { given, accept, tick } = useAcceptance(
    preview.digest,
    preview.questions.length,
    preview.scenarios?.failed ?? 0,
  );
  const { run, busy, error } = useAction();
  const awaitsApproval = status.approval && !draft.approval;
  const isWriter = draft.writers.includes(status.caller.name);
  // Where approval is required, only the approver accepts the questions, and the comment is fixed once approved.
  const isApproved = status.approval && !awaitsApproval;
  const accepts = !status.approval || (awaitsApproval && !isWriter);
  const ready = current && !busy && (given || !accepts) && (isApproved || why.trim() !== '');

  const saveComment = (): Promise<void> => amendDraft('', { comment: why.trim() });
  const act = (work: () => Promise<unknown>): void =>
    run(async () => {
      try {
        if (!isApproved && why.trim() !== draft.comment) await saveComment();
        await work();
      } catch (failure) {
        if (asRefused(failure).status === 409) onOutdated();
        throw failure;
      }
    });
  const publish = (): Promise<void> =>
    onDraft(async ({ id, version }) => {
      await ask({ path: `v1/drafts/${id}/publish`, body: { version, accept } });
      closeDraft();
      onPublished();
      location.hash = '#/rules/history';
    });
  const submit = (event: Event): void => {
    event.preventDefault();
    if (!awaitsApproval) act(publish);
    else act(() => (isWriter ? Promise.resolve() : amendDraft('/approve', { accept })));
  };
  return (
    <form class="card stack" onSubmit={submit}>
      <h2>{awaitsApproval ? 'Approval' : 'Publish'}</h2>
      {awaitsApproval && (
        <p>
          {isWriter
            ? 'A maintainer who has not written in this draft must approve it. Say why it is needed, and send them its link.'
            : 'Your approval is for the draft as it is shown here. Any later change voids it.'}
        </p>
      )}
      {isApproved && (
        <p>
          {draft.approval?.by} approved it with the comment <q>{draft.comment}</q>
        </p>
      )}
      {accepts && tick}
      <div class="row">
        {!isApproved && <TextBox label="Comment: why, for the history" value={why} onChange={setWhy} />}
        {awaitsApproval && isWriter ? (
          <button disabled={busy || why.trim() === draft.comment}>Save the comment</button>
        ) : (
          <button class="primary" disabled={!ready}>
            {awaitsApproval ? 'Approve' : 'Publish'}
          </button>
        )}
      </div>
      <details open={draft.publishAt !== null}>
        <summary>Let it take effect later</summary>
        <div class="row">
          <TextBox
            label="Date and time, by this computer's clock"
            kind="datetime-local"
            value={when}
            onChange={setWhen}
          />
          <button
            type="button"
            disabled={!ready || when === ''}
            onClick={() => act(() => amendDraft('/schedule', { at: new Date(when).toISOString(), accept }))}
          >
            Schedule
          </button>
          {draft.publishAt && (
            <button type="button" disabled={busy} onClick={() => act(() => amendDraft('/schedule', { at: null }))}>
              Cancel the schedule
            </button>
          )}
        </div>
      </details>
      <Failure error={error} />
    </form>
  );
}
