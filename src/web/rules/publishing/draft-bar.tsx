import type { VNode } from 'preact';
import { countText } from '../../../common/quantities/quote.js';
import { ErrorNotice } from '../../components/error-notice.js';
import { route } from '../../state/route.js';
import { DiagnosticList } from '../diagnostic-list.js';
import { highestLevel } from '../draft/diagnostics.js';
import { undoHistory, type OpenDraft } from '../draft/draft.js';
import { useEditor } from '../draft/editor.js';
import { syncDraft, syncState } from '../draft/sync.js';
import type { DraftCheckState } from '../draft/use-draft-check.js';

function checkSummary({ data, error, pending }: DraftCheckState): string {
  if (error) return 'not checked';
  if (pending || !data) return 'checking…';
  const { diff, problems, questions } = data;
  const questionCount = questions.length > 0 ? `, ${countText(questions.length, 'question')}` : '';
  return `${countText(diff.length, 'change')}, ${problems.length === 0 ? 'no problems' : countText(problems.length, 'problem')}${questionCount}`;
}

/** A sticky bar that is shown while a draft is open, or an undone edit can be redone. */
export function DraftBar({ draft, check }: { draft: OpenDraft | null; check: DraftCheckState }): VNode | null {
  const { baseFiles, canEdit, undo, redo } = useEditor();
  const { past, future } = undoHistory.use();
  const { error } = syncState.use();
  const editing = route.use().path === 'rules';
  if (!editing || (!draft && future.length === 0)) return null;
  const problems = check.diagnostics.filter(({ level }) => level === 'problem');
  return (
    <section class="draft-bar" data-level={highestLevel(check.diagnostics)} aria-label="Draft">
      <div class="row centered">
        <p class="grow" role="status">
          <strong>{draft ? (draft.kept?.name ?? 'New draft') : 'No draft'}</strong>
          {draft && canEdit && (
            <>
              : <span>{checkSummary(check)}</span> ·{' '}
              <span>{error ? 'not saved' : draft.unsaved ? 'saving…' : 'saved'}</span>
            </>
          )}
        </p>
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
      <ErrorNotice error={error ?? check.error} retry={() => (check.reload(), void syncDraft(baseFiles))} />
    </section>
  );
}
