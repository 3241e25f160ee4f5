import type { VNode } from 'preact';
import { countText } from '../../../common/quantities/quote.js';
import { ErrorNotice } from '../../components/error-notice.js';
import { route } from '../../state/route.js';
import { DiagnosticList } from '../diagnostic-list.js';
import { applyChange } from '../draft/change.js';
import { highestLevel } from '../draft/diagnostics.js';
import { hasConflictingEdits, interruption, isHeldBySchedule, undoHistory, type OpenDraft } from '../draft/draft.js';
import { useEditor } from '../draft/editor.js';
import { syncState } from '../draft/sync.js';
import type { DraftCheckState } from '../draft/use-draft-check.js';
import { SaveNotice } from './draft-notices.js';

function checkSummary({ data, error, pending, diagnostics }: DraftCheckState, conflicts: number): string {
  const count = (level: string): number => diagnostics.filter((diagnostic) => diagnostic.level === level).length;
  const counts = Object.entries({ conflict: conflicts, problem: count('problem'), question: count('question') });
  const [conflictText, problemText, questionText] = counts.map(([noun, total]) => total > 0 && countText(total, noun));
  const parts =
    error || pending || !data
      ? [conflictText, error ? 'not checked' : 'checking…']
      : [
          countText(data.diff.length, 'change'),
          conflictText,
          problemText || (!conflictText && 'no problems'),
          questionText,
        ];
  return parts.filter(Boolean).join(', ');
}

function saveSummary(draft: OpenDraft, failed: boolean): string {
  if (draft.unsaved && (failed || isHeldBySchedule(draft))) return 'not saved';
  if (hasConflictingEdits(draft)) return 'your side of the conflict is not saved';
  return draft.unsaved ? 'saving…' : 'saved';
}

const conflictCount = ({ kept, conflicting = [] }: OpenDraft): number =>
  [kept, ...conflicting.map((change) => applyChange(change, change.onto))].flatMap((side) => side?.conflicts ?? [])
    .length;

const showConflicts = (): void => document.querySelector<HTMLElement>('[aria-label=Conflicts] input')?.focus();

/** A sticky bar that is shown while a draft is open, an undone edit can be redone, or there is something to say. */
export function DraftBar({ draft, check }: { draft: OpenDraft | null; check: DraftCheckState }): VNode | null {
  const { canEdit, editWarning, undo, redo } = useEditor();
  const { past, future } = undoHistory.use();
  const { error } = syncState.use();
  const interrupted = interruption.use();
  const problems = check.diagnostics.filter(({ level }) => level === 'problem');
  const editing = route.use().path === 'rules';
  if (!editing || (!draft && !interrupted && future.length + problems.length === 0)) return null;
  const conflicts = draft ? conflictCount(draft) : 0;
  const isBlocked = conflicts > 0 || (error && draft?.unsaved);
  return (
    <section class="draft-bar" data-level={isBlocked ? 'problem' : highestLevel(check.diagnostics)} aria-label="Draft">
      <div class="row centered">
        <p class="grow" role="status">
          <strong>{draft ? (draft.kept?.name ?? 'New draft') : 'No draft'}</strong>
          {draft && canEdit && (
            <>
              : <span>{checkSummary(check, conflicts)}</span> · <span>{saveSummary(draft, error !== undefined)}</span>
            </>
          )}
        </p>
        {conflicts > 0 && <button onClick={showConflicts}>Show the conflict</button>}
        {canEdit && (
          <div class="segmented-control">
            <button title="Ctrl+Z" disabled={past.length === 0} onClick={undo}>
              Undo
            </button>
            <button title="Ctrl+Y" disabled={future.length === 0} onClick={redo}>
              Redo
            </button>
          </div>
        )}
        {draft && (
          <a class="button primary" href="#/rules/publish">
            Preview
          </a>
        )}
      </div>
      {problems.length > 0 && <DiagnosticList diagnostics={problems} />}
      {editWarning && <p>{editWarning}</p>}
      {interrupted && (
        <p class="notice warn" role="alert">
          {interrupted}
        </p>
      )}
      <SaveNotice onRetry={check.reload} />
      {!error && <ErrorNotice error={check.error} retry={check.reload} />}
    </section>
  );
}
