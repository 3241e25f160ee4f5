import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DraftView } from '../../../authoring/drafts/schemas.js';
import type { Preview } from '../../../authoring/previews/preview.js';
import { fetchJson, toApiError } from '../../api/client.js';
import { TextField } from '../../components/controls.js';
import { useAction } from '../../components/use-action.js';
import { closeDraft } from '../draft/draft.js';
import { useEditor } from '../draft/editor.js';
import { amendDraft, withSavedDraft } from '../draft/sync.js';
import { useAcceptance } from './acceptance.js';

interface Props {
  readonly draft: DraftView;
  readonly preview: Preview;
  /** True if the preview matches the draft's current content. */
  readonly isCurrent: boolean;
  readonly onStale: () => void;
}

export function PublishForm({ draft, preview, isCurrent, onStale }: Props): VNode {
  const { status, refresh } = useEditor();
  const [comment, setComment] = useState(draft.comment);
  const [publishAt, setPublishAt] = useState('');
  const { digest, questions, scenarios } = preview;
  const { isAccepted, accept, checkbox } = useAcceptance(digest, questions.length, scenarios?.failed ?? 0);
  const { run, busy, errorNotice } = useAction();
  const awaitsApproval = status.approval && !draft.approval;
  const isWriter = draft.writers.includes(status.caller.name);
  // Where approval is required, only the approver accepts the questions, and the comment is fixed once approved.
  const isApproved = status.approval && !awaitsApproval;
  const mustAccept = !status.approval || (awaitsApproval && !isWriter);
  const ready = isCurrent && !busy && (isAccepted || !mustAccept) && (isApproved || comment.trim() !== '');

  const saveComment = (): Promise<void> => amendDraft('', { comment: comment.trim() });
  const saveAndRun = (work: () => Promise<unknown>): void =>
    run(async () => {
      try {
        if (!isApproved && comment.trim() !== draft.comment) await saveComment();
        await work();
      } catch (thrown) {
        if (toApiError(thrown).status === 409) onStale();
        throw thrown;
      }
    });
  const publish = (): Promise<void> =>
    withSavedDraft(async ({ id, version }) => {
      await fetchJson({ path: `v1/drafts/${id}/publish`, body: { version, accept } });
      closeDraft();
      refresh();
      location.hash = '#/rules/history';
    });
  const schedule = (): void =>
    saveAndRun(() => amendDraft('/schedule', { at: new Date(publishAt).toISOString(), accept }));
  const cancelSchedule = (): void => saveAndRun(() => amendDraft('/schedule', { at: null }));
  const submit = (event: Event): void => {
    event.preventDefault();
    if (!awaitsApproval) saveAndRun(publish);
    else saveAndRun(() => (isWriter ? Promise.resolve() : amendDraft('/approve', { accept })));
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
      {mustAccept && checkbox}
      <div class="row">
        {!isApproved && <TextField label="Comment: why, for the history" value={comment} onChange={setComment} />}
        {awaitsApproval && isWriter ? (
          <button disabled={busy || comment.trim() === draft.comment}>Save the comment</button>
        ) : (
          <button class="primary" disabled={!ready}>
            {awaitsApproval ? 'Approve' : 'Publish'}
          </button>
        )}
      </div>
      <details open={draft.publishAt !== null}>
        <summary>Let it take effect later</summary>
        <div class="row">
          <TextField
            label="Date and time, by this computer's clock"
            type="datetime-local"
            value={publishAt}
            onChange={setPublishAt}
          />
          <button type="button" disabled={!ready || publishAt === ''} onClick={schedule}>
            Schedule
          </button>
          {draft.publishAt && (
            <button type="button" disabled={busy} onClick={cancelSchedule}>
              Cancel the schedule
            </button>
          )}
        </div>
      </details>
      {errorNotice}
    </form>
  );
}
