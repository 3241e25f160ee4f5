import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DraftView } from '../../../authoring/drafts/schemas.js';
import { titleOf } from '../../../rulebook/editing/schema.js';
import { fingerprint } from '../../../rulebook/merging/json.js';
import { showValue } from '../../../rulebook/merging/show.js';
import { useAction } from '../../components/use-action.js';
import type { Choices } from '../draft/change.js';
import { useEditor } from '../draft/editor.js';

type Conflict = Pick<DraftView['conflicts'][number], 'id' | 'place' | 'mine' | 'theirs'>;

interface Props {
  readonly title: string;
  readonly conflicts: readonly Conflict[];
  readonly sides: { readonly mine: string; readonly theirs: string };
  readonly onResolve: (choices: Choices) => Promise<void> | void;
}

/** Includes both values, so that a choice lapses when either changes. */
const keyOf = ({ id, mine, theirs }: Conflict): string => fingerprint([id, mine, theirs]);

/** A place may end in the name of a member. "CHE40 allowableTensionKn" reads "CHE40: Allowable tension". */
const legendOf = ({ place }: Conflict): string =>
  place.replace(/(?<=^\S+) ([a-z]\w*)$/, (_, member: string) => `: ${titleOf(member).title}`);

/** Lets the user choose a side for each value that two people changed. Neither side is preselected. */
export function Conflicts({ title, conflicts, sides, onResolve }: Props): VNode {
  const { canEdit } = useEditor();
  const [chosen, setChosen] = useState<Choices>({});
  const choices = Object.fromEntries(
    conflicts.flatMap((conflict) => {
      const side = chosen[keyOf(conflict)];
      return side ? [[conflict.id, side]] : [];
    }),
  );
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
          <legend>{legendOf(conflict)}</legend>
          {(['theirs', 'mine'] as const).map((side) => (
            <label key={side} class="checkbox-label">
              <input
                type="radio"
                name={`${title} ${conflict.id}`}
                checked={choices[conflict.id] === side}
                onChange={() => setChosen({ ...chosen, [keyOf(conflict)]: side })}
              />
              {sides[side]}: <strong>{conflict[side] === undefined ? 'removed' : showValue(conflict[side])}</strong>
            </label>
          ))}
        </fieldset>
      ))}
      {canEdit && (
        <button
          type="button"
          class="primary"
          disabled={busy || !allChosen}
          onClick={() => run(async () => onResolve(choices))}
        >
          Keep these values
        </button>
      )}
      {errorNotice}
    </section>
  );
}

/** The conflicts between what the user typed and what reached the draft meanwhile. */
export function EditConflicts(props: Pick<Props, 'conflicts' | 'onResolve'>): VNode {
  const sides = { mine: 'Keep mine', theirs: 'Keep theirs' };
  return <Conflicts title="Someone else has changed this draft too" sides={sides} {...props} />;
}
