import type { VNode } from 'preact';
import type { DraftCheck } from '../../../previews/preview.js';
import type { Answer } from '../../api/use-answer.js';
import { Failure } from '../../parts/failure.js';
import { route } from '../../state/route.js';
import { useStore } from '../../state/store.js';
import { countText } from '../../units/format.js';
import { discardDraft, draft } from '../draft/draft.js';
import { ProblemList } from './problem-list.js';

export function DraftBar({ check, outdated }: { check: Answer<DraftCheck>; outdated: boolean }): VNode {
  const { diff = [], problems = [] } = check.data ?? {};
  const previewing = useStore(route).path === 'rules/publish';
  const verdict = `${countText(diff.length, 'change')}, ${problems.length === 0 ? 'no problems' : countText(problems.length, 'problem')}`;
  const state = outdated
    ? 'made on an earlier revision'
    : check.error
      ? 'not checked'
      : check.pending
        ? 'checking…'
        : verdict;
  return (
    <section class={problems.length > 0 ? 'draft-bar wrong' : 'draft-bar'} aria-label="Draft">
      <div class="row centered">
        <p class="grow" role="status">
          <strong>Draft:</strong> {state}
        </p>
        <button onClick={() => confirm('Discard every change in the draft?') && discardDraft()}>Discard</button>
        {!previewing && (
          <a class="button primary" href="#/rules/publish">
            Preview
          </a>
        )}
      </div>
      {!draft.saved() && <p class="error">This browser refuses to store the draft, so a reload would lose it.</p>}
      {!previewing && problems.length > 0 && <ProblemList problems={problems} />}
      <Failure error={check.error} retry={check.reload} />
    </section>
  );
}
