import type { VNode } from 'preact';
import type { Condition } from '../../../engine/conditions.js';
import { codecForType, numberIn, orBlank, TEXT } from '../../../rulebook/editing/codecs.js';
import type { RulebookPath } from '../../../rulebook/editing/paths.js';
import { fingerprint } from '../../../rulebook/merging/json.js';
import type { Formula, Lookup, Topic } from '../../../rulebook/schemas/topic.js';
import { useKnownFacts } from '../draft/editor.js';
import { useStableKeys } from '../draft/use-stable-keys.js';
import { LABELS } from '../labels.js';
import { factOptions } from './comparison-form.js';
import { ConditionForm, ScopeForm } from './condition-form.js';
import { optionsFrom, SelectFieldAt, SetButton, TextFieldAt, type Option } from './inputs.js';

const SEVERITIES: readonly Option[] = [
  ['reject', 'Reject the candidate'],
  ['warn', 'Warn, and rank it lower'],
  ['note', 'Only add a note'],
];

export function CheckForm({ at, check }: { at: RulebookPath; check: NonNullable<Topic['checks']>[number] }): VNode {
  return (
    <>
      <div class="form-grid">
        <TextFieldAt at={[...at, 'title']} label="Title" />
        <TextFieldAt at={[...at, 'id']} label="Id" />
        <SelectFieldAt at={[...at, 'severity']} label="Severity" options={SEVERITIES} />
      </div>
      <fieldset>
        <legend>{LABELS.require}</legend>
        <ConditionForm at={[...at, 'require']} condition={check.require} />
      </fieldset>
      <ScopeForm at={at} when={check.when} />
      <TextFieldAt
        long
        at={[...at, 'message']}
        label={`${LABELS.message}; {actual}, {limit} and {anyFact} are filled in`}
      />
      <TextFieldAt at={[...at, 'advice']} label={LABELS.advice} codec={orBlank(TEXT)} />
    </>
  );
}

const TYPES = optionsFrom(['number', 'boolean', 'choice', 'text'] satisfies Lookup['type'][]);

function NameFields({ at }: { at: RulebookPath }): VNode {
  return (
    <div class="form-grid">
      <TextFieldAt at={[...at, 'label']} label="Label" />
      <TextFieldAt at={[...at, 'fact']} label={LABELS.fact} />
      <TextFieldAt at={[...at, 'unit']} label="Unit" codec={orBlank(TEXT)} />
    </div>
  );
}

function OverrideField({ at }: { at: RulebookPath }): VNode {
  const options: Option[] = [[undefined, 'None'], ...factOptions(useKnownFacts(at[0]))];
  return <SelectFieldAt at={[...at, 'override']} label={LABELS.override} options={options} />;
}

export function FormulaForm({ at, formula }: { at: RulebookPath; formula: Formula }): VNode {
  return (
    <>
      <NameFields at={at} />
      <TextFieldAt
        long
        at={[...at, 'expression']}
        label="Expression: facts, + - * /, min, max, pow, abs, sqrt, floor, ceil, round"
      />
      <ScopeForm at={at} when={formula.when} />
      <TextFieldAt at={[...at, 'otherwise']} label={LABELS.otherwise} codec={orBlank(numberIn(formula.unit))} />
    </>
  );
}

export function LookupForm({ at, lookup: { rows, type, unit, when } }: { at: RulebookPath; lookup: Lookup }): VNode {
  const codec = codecForType(type, unit);
  const keys = useStableKeys(rows.map((row) => [row.when, row.expression ?? row.value].map(fingerprint)));
  const valueFormat = { codec: orBlank(codec, null), unit, long: type === 'text' };
  return (
    <>
      <NameFields at={at} />
      <fieldset>
        <legend>Rows; an empty value means that there is no figure</legend>
        {rows.map((row, index) => {
          const rowAt: RulebookPath = [...at, 'rows', index];
          const { value, expression, ...rest } = row;
          const computed = expression !== undefined;
          const switched = computed ? { ...rest, value: '' } : { ...rest, expression: String(value ?? '') };
          return (
            <div key={keys[index]} class="lookup-row" role="group" aria-label={`Row ${index + 1}`}>
              <ConditionForm at={[...rowAt, 'when']} condition={row.when} />
              <div>
                {computed ? (
                  <TextFieldAt at={[...rowAt, 'expression']} label="Expression" />
                ) : (
                  <TextFieldAt at={[...rowAt, 'value']} label="Value" {...valueFormat} />
                )}
                {type === 'number' && (
                  <SetButton at={rowAt} to={switched} text={computed ? 'Use a value' : 'Compute'} />
                )}
                {rows.length > 1 && <SetButton at={rowAt} text="Remove row" />}
              </div>
            </div>
          );
        })}
        <SetButton at={[...at, 'rows', rows.length]} to={{ when: rows.at(-1)?.when, value: '' }} text="+ Row" />
      </fieldset>
      <ScopeForm at={at} when={when} />
      <div class="form-grid">
        <SelectFieldAt at={[...at, 'type']} label="Type" options={TYPES} />
        <TextFieldAt at={[...at, 'otherwise']} label={LABELS.otherwise} codec={orBlank(codec)} />
        <OverrideField at={at} />
      </div>
    </>
  );
}

/** Edits a decision table's settings. Its cells are edited in its grid. */
export function TableForm({ at, when }: { at: RulebookPath; when?: Condition }): VNode {
  return (
    <>
      <NameFields at={at} />
      <ScopeForm at={at} when={when} />
      <div class="form-grid">
        <SelectFieldAt at={[...at, 'type']} label="Type" options={[[undefined, 'As its results show'], ...TYPES]} />
        <OverrideField at={at} />
        <TextFieldAt
          long
          at={[...at, 'whenMissing']}
          label={`${LABELS.whenMissing}, say “This cannot be checked: …”`}
          codec={orBlank(TEXT)}
        />
      </div>
    </>
  );
}
