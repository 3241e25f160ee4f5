import type { VNode } from 'preact';
import type { Condition } from '../../../engine/conditions.js';
import type { RulebookPath } from '../../../rulebook/editing/paths.js';
import { fingerprint } from '../../../rulebook/merging/json.js';
import { Select } from '../../components/controls.js';
import { useEditor, useKnownFacts } from '../draft/editor.js';
import { useStableKeys } from '../draft/use-stable-keys.js';
import { LABELS } from '../labels.js';
import { ComparisonForm, newComparison } from './comparison-form.js';
import { SetButton } from './inputs.js';

const KINDS = Object.entries({ all: 'All of these', any: 'Any of these' });

export function ConditionForm({ at, condition }: { at: RulebookPath; condition: Condition }): VNode {
  if ('fact' in condition) return <ComparisonForm at={at} comparison={condition} />;
  if ('all' in condition) return <GroupForm at={at} kind="all" members={condition.all} />;
  if ('any' in condition) return <GroupForm at={at} kind="any" members={condition.any} />;
  return (
    <div class="condition stack">
      <p class="muted">It is not so that</p>
      <ConditionForm at={[...at, 'not']} condition={condition.not} />
    </div>
  );
}

function GroupForm({
  at,
  kind,
  members,
}: {
  at: RulebookPath;
  kind: 'all' | 'any';
  members: readonly Condition[];
}): VNode {
  const { edit } = useEditor();
  const blank = newComparison(useKnownFacts(at[0]));
  const keys = useStableKeys(
    members.map((member) => ['fact' in member ? `${member.fact} ${member.operator}` : 'group', fingerprint(member)]),
  );
  const setKind = (next: string): void => edit(at, { [next]: members });
  const end: RulebookPath = [...at, kind, members.length];
  return (
    <div class="condition stack">
      {members.map((member, index) => (
        <div key={keys[index]} class="member">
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
      <legend>{when ? LABELS.when : 'Applies always'}</legend>
      {when && <ConditionForm at={[...at, 'when']} condition={when} />}
      <SetButton at={[...at, 'when']} to={when ? undefined : { all: [blank] }} text={text} />
    </fieldset>
  );
}
