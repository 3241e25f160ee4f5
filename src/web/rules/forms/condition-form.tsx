import type { VNode } from 'preact';
import type { Condition } from '../../../engine/conditions.js';
import type { At } from '../../../rulebook/editing/places.js';
import { useEditor, useKnownFacts } from '../draft/editor.js';
import { ComparisonForm, newComparison } from './comparison-form.js';
import { SetButton } from './inputs.js';

export function ConditionForm({ at, condition }: { at: At; condition: Condition }): VNode {
  const { edit } = useEditor();
  const blank = newComparison(useKnownFacts(at[0]));
  if ('fact' in condition) return <ComparisonForm at={at} comparison={condition} />;
  if ('not' in condition) {
    return (
      <div class="condition">
        <p class="muted">It is not so that</p>
        <ConditionForm at={[...at, 'not']} condition={condition.not} />
      </div>
    );
  }
  const [kind, members] = 'all' in condition ? (['all', condition.all] as const) : (['any', condition.any] as const);
  const end: At = [...at, kind, members.length];
  return (
    <div class="condition">
      {members.map((member, index) => (
        <div key={index} class="member">
          <ConditionForm at={[...at, kind, index]} condition={member} />
          {members.length > 1 && (
            <SetButton at={[...at, kind, index]} label="Remove this comparison">
              ✕
            </SetButton>
          )}
        </div>
      ))}
      <div class="row centered">
        {members.length > 1 && (
          <select
            aria-label="How they combine"
            value={kind}
            onChange={(event) => edit(at, { [event.currentTarget.value]: members })}
          >
            <option value="all">All of these</option>
            <option value="any">Any of these</option>
          </select>
        )}
        <SetButton at={end} to={blank}>
          + Comparison
        </SetButton>
        <SetButton at={end} to={{ [kind === 'all' ? 'any' : 'all']: [blank, blank] }}>
          + Group
        </SetButton>
      </div>
    </div>
  );
}

export function ScopeForm({ at, when }: { at: At; when?: Condition }): VNode {
  const blank = newComparison(useKnownFacts(at[0]));
  return (
    <fieldset>
      <legend>Applies {when ? 'where' : 'always'}</legend>
      {when && <ConditionForm at={[...at, 'when']} condition={when} />}
      <SetButton at={[...at, 'when']} to={when ? undefined : { all: [blank] }}>
        {when ? 'Apply it always' : '+ Apply it only where…'}
      </SetButton>
    </fieldset>
  );
}
