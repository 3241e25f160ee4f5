import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Difference } from '../../../rulebook/diff.js';
import type { RulebookDocument } from '../../../rulebook/document.js';
import { useAnswer } from '../../api/use-answer.js';
import { Loaded } from '../../parts/failure.js';
import { shortRevision } from '../../units/format.js';
import { saveDraft, type Draft } from '../draft/draft.js';
import { rebase, type Side } from '../draft/rebase.js';
import { DiffList } from './diff-list.js';

const LONGEST_VALUE = 400;

const valueText = (value: unknown): string => JSON.stringify(value)?.slice(0, LONGEST_VALUE) ?? 'removed';

/** Someone published after the draft was begun. Publishing the draft as it is would undo their change. */
export function Conflict({ draft: { base, files }, active }: { draft: Draft; active: RulebookDocument }): VNode {
  const [choices, setChoices] = useState<Readonly<Record<string, Side>>>({});
  const theirs = useAnswer<{ diff: Difference[] }>({
    path: 'v1/rulebook/diff',
    query: { from: base.revision, to: active.revision },
  });
  const merged = rebase(base.files, files, active.files, choices);
  return (
    <section class="card stack conflict" aria-label="Conflict">
      <div role="alert">
        <h2>The rulebook changed after this draft was begun</h2>
        <p>
          Revision {shortRevision(active.revision)} is active now. Your draft is safe; take these changes into it to go
          on.
        </p>
      </div>
      <Loaded answer={theirs}>{({ diff }) => <DiffList diff={diff} />}</Loaded>
      {merged.clashes.map((clash) => (
        <fieldset key={clash.place}>
          <legend>You both changed {clash.place}</legend>
          {(['theirs', 'mine'] as const).map((side) => (
            <label key={side} class="tick">
              <input
                type="radio"
                name={clash.place}
                checked={choices[clash.place] === side}
                onChange={() => setChoices({ ...choices, [clash.place]: side })}
              />
              Keep {side}: <code>{valueText(clash[side])}</code>
            </label>
          ))}
        </fieldset>
      ))}
      <button
        class="primary"
        disabled={merged.clashes.some(({ place }) => !(place in choices))}
        onClick={() => saveDraft(active, merged.files)}
      >
        Merge into my draft
      </button>
    </section>
  );
}
