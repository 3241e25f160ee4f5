import type { VNode } from 'preact';
import { countText } from '../../../common/quantities/quote.js';
import { Failure } from '../../parts/failure.js';
import { route } from '../../state/route.js';
import { useStore } from '../../state/store.js';
import { steps, type OpenDraft } from '../draft/draft.js';
import { useEditor } from '../draft/editor.js';
import { gravest } from '../draft/remarks.js';
import { keepInStep, saving } from '../draft/saving.js';
import type { Review } from '../draft/use-review.js';
import { RemarkList } from '../remark-list.js';

function verdictOf({ data, error, pending }: Review): string {
  if (error) return 'not checked';
  if (pending || !data) return 'checking…';
  const { diff, problems, questions } = data;
  const asked = questions.length > 0 ? `, ${countText(questions.length, 'question')}` : '';
  return `${countText(diff.length, 'change')}, ${problems.length === 0 ? 'no problems' : countText(problems.length, 'problem')}${asked}`;
}

/** A sticky bar that is shown while a draft is open, or an undone edit can be redone. */
export function DraftBar({ draft, review }: { draft: OpenDraft | null; review: Review }): VNode | null {
  const { baseFiles, mayEdit, undo, redo } = useEditor();
  const { back, forth } = useStore(steps);
  const { error } = useStore(saving);
  const editing = useStore(route).path === 'rules';
  if (!editing || (!draft && forth.length === 0)) return null;
  const problems = review.remarks.filter(({ tone }) => tone === 'problem');
  return (
    <section class="draft-bar" data-tone={gravest(review.remarks)} aria-label="Draft">
      <div class="row centered">
        <p class="grow" role="status">
          <strong>{draft ? (draft.kept?.name ?? 'New draft') : 'No draft'}</strong>
          {draft && mayEdit && (
            <>
              : <span>{verdictOf(review)}</span> ·{' '}
              <span>{error ? 'not saved' : draft.unsaved ? 'saving…' : 'saved'}</span>
            </>
          )}
        </p>
        {mayEdit && (
          <div class="segments">
            <button title="Ctrl+Z" disabled={back.length === 0} onClick={undo}>
              Undo
            </button>
            <button title="Ctrl+Y" disabled={forth.length === 0} onClick={redo}>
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
      {problems.length > 0 && <RemarkList remarks={problems} />}
      <Failure error={error ?? review.error} retry={() => (review.reload(), void keepInStep(baseFiles))} />
    </section>
  );
}
