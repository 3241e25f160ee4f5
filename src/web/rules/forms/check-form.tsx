import type { VNode } from 'preact';
import { orBlank, TEXT } from '../../../rulebook/editing/codecs.js';
import type { At } from '../../../rulebook/editing/places.js';
import type { Topic } from '../../../rulebook/schemas/topic.js';
import { ConditionForm, ScopeForm } from './condition-form.js';
import { SelectFieldAt, TextFieldAt, type Option } from './inputs.js';

const SEVERITIES: readonly Option[] = [
  ['reject', 'Reject the candidate'],
  ['warn', 'Warn, and rank it lower'],
  ['note', 'Only add a note'],
];

export function CheckForm({ at, check }: { at: At; check: NonNullable<Topic['checks']>[number] }): VNode {
  return (
    <>
      <div class="form-grid">
        <TextFieldAt at={[...at, 'title']} label="Title" />
        <TextFieldAt at={[...at, 'id']} label="Id" />
        <SelectFieldAt at={[...at, 'severity']} label="Severity" options={SEVERITIES} />
      </div>
      <fieldset>
        <legend>Requires</legend>
        <ConditionForm at={[...at, 'require']} condition={check.require} />
      </fieldset>
      <ScopeForm at={at} when={check.when} />
      <TextFieldAt
        long
        at={[...at, 'message']}
        label="Message when it fails; {actual}, {limit} and {anyFact} are filled in"
      />
      <TextFieldAt at={[...at, 'advice']} label="Advice where no single input helps" codec={orBlank(TEXT)} />
    </>
  );
}
