import type { VNode } from 'preact';
import type { DraftView } from '../../../authoring/drafts/schemas.js';
import type { Preview } from '../../../authoring/previews/preview.js';
import { fetchJson, toApiError } from '../../api/client.js';
import { labelsOf, messagesFor } from '../../api/field-errors.js';
import { TextField } from '../../components/controls.js';
import { useAction } from '../../components/use-action.js';
import type { Choices } from '../draft/change.js';
import { useEditor } from '../draft/editor.js';
import { amendDraft, forgetDraft, withSavedDraft } from '../draft/sync.js';
import { setTypedText, useTypedTexts } from '../draft/typed-text.js';
import { useAcceptance } from './acceptance.js';
import { EditConflicts } from './conflicts.js';

const LABELS = { comment: 'Comment: why, for the history', at: "Date and time, by this computer's clock" };
const labelOf = labelsOf(Object.entries(LABELS).map(([field, label]) => ({ field, label })));

interface Props {
  readonly draft: DraftView;
  readonly preview: Preview;
  /** True if the preview matches the draft's current content. */
  readonly isCurrent: boolean;
  readonly onStale: () => void;
}

export function PublishForm({ draft, preview, isCurrent, onStale }: Props): VNode {
  const { status, refresh } = useEditor();
  const { comment: typed, publishAt: { text: publishAt = '' } = {} } = useTypedTexts();
  const comment = typed?.text ?? draft.comment;
  const { digest, questions, newFailures } = preview;
  const { isAccepted, accept, checkbox } = useAcceptance(digest, questions.length, newFailures.length);
  const { run, busy, error, errorNotice } = useAction(labelOf);
  const errorsAt = (field: string): string[] => messagesFor(field, error?.errors ?? [], labelOf);
  const awaitsApproval = status.approval && !draft.approval;
  const isWriter = draft.writers.includes(status.caller.name);
  // Where approval is required, only the approver accepts the questions, and the comment is fixed once approved.
  const isApproved = status.approval && !awaitsApproval;
  const mustAccept = !status.approval || (awaitsApproval && !isWriter);
  const hasNewComment = !isApproved && comment.trim() !== draft.comment;
  const isCommentInConflict = hasNewComment && typed !== undefined && typed.base !== draft.comment;
  const isIdle = !busy && !isCommentInConflict;
  const ready = isCurrent && isIdle && (isAccepted || !mustAccept) && (isApproved || comment.trim() !== '');

  const setComment = (text: string): void =>
    setTypedText('comment', { text, base: hasNewComment && typed ? typed.base : draft.comment });
  const resolveComment = ({ comment: side }: Choices): void =>
    setTypedText('comment', side === 'mine' ? { text: comment, base: draft.comment } : undefined);
  const saveAndRun = (work: (shown: DraftView) => Promise<void>): void =>
    run(async () => {
      try {
        if (hasNewComment) await amendDraft('', { comment: comment.trim() }, draft);
        setTypedText('comment', undefined);
        await work(hasNewComment ? { ...draft, comment: comment.trim() } : draft);
      } catch (thrown) {
        if (toApiError(thrown).status === 409) onStale();
        throw thrown;
      }
    });
  const publish = (shown: DraftView): Promise<void> =>
    withSavedDraft(async ({ id, version }) => {
      await fetchJson({ path: `v1/drafts/${id}/publish`, body: { version, accept } });
      forgetDraft();
      refresh();
      location.hash = '#/rules/history';
    }, shown);
  const schedule = (): void =>
    saveAndRun(async (shown) => {
      await amendDraft('/schedule', { at: new Date(publishAt).toISOString(), accept }, shown);
      setTypedText('publishAt', undefined);
    });
  const cancelSchedule = (): void => saveAndRun(() => amendDraft('/schedule', { at: null }));
  const submit = (event: Event): void => {
    event.preventDefault();
    if (!awaitsApproval) saveAndRun(publish);
    else saveAndRun((shown) => (isWriter ? Promise.resolve() : amendDraft('/approve', { accept }, shown)));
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
      {isCommentInConflict && (
        <EditConflicts
          conflicts={[{ id: 'comment', place: 'Comment', mine: comment, theirs: draft.comment }]}
          onResolve={resolveComment}
        />
      )}
      {mustAccept && checkbox}
      <div class="row">
        {!isApproved && (
          <TextField label={LABELS.comment} errors={errorsAt('comment')} value={comment} onChange={setComment} />
        )}
        {awaitsApproval && isWriter ? (
          <button disabled={!isIdle || !hasNewComment}>Save the comment</button>
        ) : (
          <button class="primary" disabled={!ready}>
            {awaitsApproval ? 'Approve' : 'Publish'}
          </button>
        )}
      </div>
      <details open={draft.publishAt !== null || publishAt !== ''}>
        <summary>Let it take effect later</summary>
        <div class="row">
          <TextField
            label={LABELS.at}
            type="datetime-local"
            value={publishAt}
            errors={errorsAt('at')}
            onChange={(text) => setTypedText('publishAt', { text })}
          />
          <button type="button" disabled={!ready || publishAt === ''} onClick={schedule}>
            Schedule
          </button>
          {draft.publishAt && (
            <button type="button" disabled={!isIdle} onClick={cancelSchedule}>
              Cancel the schedule
            </button>
          )}
        </div>
      </details>
      {errorNotice}
    </form>
  );
}
