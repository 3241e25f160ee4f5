import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DraftView } from '../../../authoring/drafts/schemas.js';
import { showValue } from '../../../rulebook/merging/show.js';
import { useAction } from '../../components/use-action.js';
import { useEditor } from '../draft/editor.js';
import type { Choices } from '../draft/sync.js';

interface Props {
  readonly title: string;
  readonly conflicts: DraftView['conflicts'];
  readonly sides: { readonly mine: string; readonly theirs: string };
  readonly onResolve: (choices: Choices) => Promise<void> | void;
}

/** Lets the user choose a side for each value that two people changed. Neither side is preselected. */
export function Conflicts({ title, conflicts, sides, onResolve }: Props): VNode {
  const { canEdit } = useEditor();
  const [choices, setChoices] = useState<Choices>({});
  const { run, busy, errorNotice } = useAction();
  const allChosen = conflicts.every(({ id }) => id in choices);
  return (
    <section class="card stack attention" aria-label="Conflicts">
      <div role="alert">
        <h2>{title}</h2>
        <p>Everything else is merged. Choose which value stays where both changed the same one.</p>
      </div>
      {conflicts.map((conflict) => (
        <fieldset key={conflict.id} disabled={!canEdit}>
          <legend>{conflict.place}</legend>
          {(['theirs', 'mine'] as const).map((side) => (
            <label key={side} class="checkbox-label">
              <input
                type="radio"
                name={conflict.id}
                checked={choices[conflict.id] === side}
                onChange={() => setChoices({ ...choices, [conflict.id]: side })}
              />
              {sides[side]}: <strong>{conflict[side] === undefined ? 'removed' : showValue(conflict[side])}</strong>
            </label>
          ))}
        </fieldset>
      ))}
      {canEdit && (
        <button class="primary" disabled={busy || !allChosen} onClick={() => run(async () => onResolve(choices))}>
          Keep these values
        </button>
      )}
      {errorNotice}
    </section>
  );
}
