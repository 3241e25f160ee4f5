import type { VNode } from 'preact';
import type { Condition } from '../../../engine/conditions.js';
import type { RulebookPath } from '../../../rulebook/editing/paths.js';
import { Select } from '../../components/controls.js';
import { useEditor, useKnownFacts } from '../draft/editor.js';
import { ComparisonForm, newComparison } from './comparison-form.js';
import { SetButton } from './inputs.js';

const KINDS = Object.entries({ all: 'All of these', any: 'Any of these' });

export function ConditionForm({ at, condition }: { at: RulebookPath; condition: Condition }): VNode {
  const { edit } = useEditor();
  const blank = newComparison(useKnownFacts(at[0]));
  if ('fact' in condition) return <ComparisonForm at={at} comparison={condition} />;
  if ('not' in condition) {
    return (
      <div class="condition stack">
        <p class="muted">It is not so that</p>
        <ConditionForm at={[...at, 'not']} condition={condition.not} />
      </div>
    );
  }
  const [kind, members] = 'all' in condition ? (['all', condition.all] as const) : (['any', condition.any] as const);
  const setKind = (next: string): void => edit(at, { [next]: members });
  const end: RulebookPath = [...at, kind, members.length];
  return (
    <div class="condition stack">
      {members.map((member, index) => (
        <div class="member">
          <ConditionForm at={[...at, kind, index]} condition={member} />
          {members.length > 1 && <SetButton at={[...at, kind, index]} label="Remove this comparison" text="✕" />}
        </div>
      ))}
      <div class="row centered">
        {members.length > 1 && <Select label="How they combine" value={kind} options={KINDS} onChange={setKind} />}
        <SetButton at={end} to={blank} text="+ Comparison" />
        <SetButton at={end} to={{ [kind === 'all' ? 'any' : 'all']: [blank, blank] }} text="+ Group" />
      </div>
    </div>
  );
}

export function ScopeForm({ at, when }: { at: RulebookPath; when?: Condition }): VNode {
  const blank = newComparison(useKnownFacts(at[0]));
  const text = when ? 'Apply it always' : '+ Apply it only where…';
  return (
    <fieldset>
      <legend>Applies {when ? 'where' : 'always'}</legend>
      {when && <ConditionForm at={[...at, 'when']} condition={when} />}
      <SetButton at={[...at, 'when']} to={when ? undefined : { all: [blank] }} text={text} />
    </fieldset>
  );
}
