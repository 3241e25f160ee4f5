import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DraftView } from '../../../authoring/drafts/schemas.js';
import type { Preview } from '../../../authoring/previews/preview.js';
import { fetchJson, toApiError } from '../../api/client.js';
import { useAction } from '../../api/use-action.js';
import { ErrorNotice } from '../../components/error-notice.js';
import { TextField } from '../../components/text-field.js';
import { closeDraft } from '../draft/draft.js';
import { amendDraft, withSavedDraft } from '../draft/sync.js';
import { useAcceptance } from './acceptance.js';
import type { RulebookStatus } from './status.js';

interface Props {
  readonly draft: DraftView;
  readonly preview: Preview;
  /** True if the preview matches the draft's current content. */
  readonly isCurrent: boolean;
  readonly status: RulebookStatus;
  readonly onStale: () => void;
  readonly onPublished: () => void;
}

export function PublishForm({ draft, preview, isCurrent, status, onStale, onPublished }: Props): VNode {
  const [comment, setComment] = useState(draft.comment);
  const [publishAt, setPublishAt] = useState('');
  const { isAccepted, accept, checkbox } = useAcceptance(
    preview.digest,
    preview.questions.length,
    preview.scenarios?.failed ?? 0,
  );
  const { run, busy, error } = useAction();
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
      onPublished();
      location.hash = '#/rules/history';
    });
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
          <button
            type="button"
            disabled={!ready || publishAt === ''}
            onClick={() => saveAndRun(() => amendDraft('/schedule', { at: new Date(publishAt).toISOString(), accept }))}
          >
            Schedule
          </button>
          {draft.publishAt && (
            <button
              type="button"
              disabled={busy}
              onClick={() => saveAndRun(() => amendDraft('/schedule', { at: null }))}
            >
              Cancel the schedule
            </button>
          )}
        </div>
      </details>
      <ErrorNotice error={error} />
    </form>
  );
}
