import type { VNode } from 'preact';
import { ErrorNotice } from '../../components/error-notice.js';
import { formatTimestamp } from '../../units/format.js';
import { applyChange } from '../draft/change.js';
import { draft, isHeldBySchedule } from '../draft/draft.js';
import { useEditor } from '../draft/editor.js';
import { amendDraft, joinScheduledDraft, leaveScheduledDraft, syncDraft, syncState } from '../draft/sync.js';
import { Conflicts, EditConflicts } from './conflicts.js';

/** Says why edits are not being saved, and offers what would save them. */
export function SaveNotice({ onRetry }: { onRetry?: () => void }): VNode | null {
  const { baseFiles, activeRevision, status } = useEditor();
  const open = draft.use();
  const { error } = syncState.use();
  const sync = (): void => void syncDraft(baseFiles);
  if (isHeldBySchedule(open)) {
    const leave = (): void => (leaveScheduledDraft({ revision: activeRevision, files: baseFiles }), sync());
    return (
      <div class="notice warn stack" role="alert">
        <p>
          This draft is scheduled for {formatTimestamp(open?.kept?.publishAt ?? '')}, so your edit is not saved in it.
        </p>
        <div class="row">
          <button onClick={leave}>Put the edit in a new draft</button>
          <button onClick={() => (joinScheduledDraft(), sync())}>
            {status.approval ? 'Add it, to be approved anew' : 'Add it, and cancel the schedule'}
          </button>
        </div>
      </div>
    );
  }
  if (!error) return null;
  return (
    <>
      <ErrorNotice error={error} retry={() => (onRetry?.(), sync())} />
      {open?.unsaved && <p>Your edits are not saved yet. This tab keeps them, and goes on trying.</p>}
    </>
  );
}

/** Shows what happened to the open draft elsewhere, and the choices that this leaves to the user. */
export function DraftNotices(): VNode {
  const { resolveConflicts } = useEditor();
  const { goneNotice } = syncState.use();
  const open = draft.use();
  const [conflicting] = open?.conflicting ?? [];
  const { conflicts = [], unscheduled } = open?.kept ?? {};
  return (
    <>
      {goneNotice && <p class="notice info">{goneNotice}</p>}
      {unscheduled && (
        <p class="notice warn">
          This draft is no longer scheduled for {formatTimestamp(unscheduled.at)}, because {unscheduled.by} edited it.
          Preview it, and schedule it again.
        </p>
      )}
      {conflicting && (
        <EditConflicts conflicts={applyChange(conflicting, conflicting.onto).conflicts} onResolve={resolveConflicts} />
      )}
      {conflicts.length > 0 && (
        <Conflicts
          title="The rulebook changed after this draft was begun"
          conflicts={conflicts}
          sides={{ mine: "Keep the draft's", theirs: 'Keep what was published' }}
          onResolve={(choices) => amendDraft('', { choices })}
        />
      )}
    </>
  );
}
