import type { VNode } from 'preact';
import type { Condition } from '../../../engine/conditions.js';
import type { Formula, Lookup } from '../../../rulebook/schemas/topic.js';
import { useKnownFacts } from '../draft/editor.js';
import type { At } from '../../../rulebook/editing/places.js';
import { codecForType, NUMBER, orBlank, TEXT } from '../../../rulebook/editing/codecs.js';
import { factOptions } from './comparison-form.js';
import { ConditionForm, ScopeForm } from './condition-form.js';
import { LabelledPick, LabelledText, optionsFrom, SetButton } from './inputs.js';

const TYPES: readonly Lookup['type'][] = ['number', 'boolean', 'choice', 'text'];

function Naming({ at }: { at: At }): VNode {
  return (
    <div class="form-grid">
      <LabelledText at={[...at, 'label']} label="Label" />
      <LabelledText at={[...at, 'fact']} label="Name of the fact" />
      <LabelledText at={[...at, 'unit']} label="Unit" codec={orBlank(TEXT)} />
    </div>
  );
}

function Override({ at }: { at: At }): VNode {
  const options = factOptions(useKnownFacts(at[0]));
  return (
    <LabelledPick
      at={[...at, 'override']}
      label="Fact that overrides the rows"
      options={[[undefined, 'None'], ...options]}
    />
  );
}

export function FormulaForm({ at, formula }: { at: At; formula: Formula }): VNode {
  return (
    <>
      <Naming at={at} />
      <LabelledText
        long
        at={[...at, 'expression']}
        label="Expression: facts, + - * /, min, max, pow, abs, sqrt, floor, ceil, round"
      />
      <ScopeForm at={at} when={formula.when} />
      <LabelledText at={[...at, 'otherwise']} label="Value where it does not apply" codec={orBlank(NUMBER)} />
    </>
  );
}

export function LookupForm({ at, lookup: { rows, type, unit, when } }: { at: At; lookup: Lookup }): VNode {
  const codec = codecForType(type);
  return (
    <>
      <Naming at={at} />
      <fieldset>
        <legend>Rows; an empty value means that there is no figure</legend>
        {rows.map((row, index) => {
          const place: At = [...at, 'rows', index];
          const { value, expression, ...rest } = row;
          const computed = expression !== undefined;
          return (
            <div key={index} class="band" role="group" aria-label={`Row ${index + 1}`}>
              <ConditionForm at={[...place, 'when']} condition={row.when} />
              <div>
                {computed ? (
                  <LabelledText at={[...place, 'expression']} label="Expression" />
                ) : (
                  <LabelledText
                    at={[...place, 'value']}
                    label="Value"
                    codec={orBlank(codec, null)}
                    unit={unit}
                    long={type === 'text'}
                  />
                )}
                {type === 'number' && (
                  <SetButton
                    at={place}
                    to={computed ? { ...rest, value: '' } : { ...rest, expression: String(value ?? '') }}
                  >
                    {computed ? 'Use a value' : 'Compute'}
                  </SetButton>
                )}
                {rows.length > 1 && <SetButton at={place}>Remove row</SetButton>}
              </div>
            </div>
          );
        })}
        <SetButton at={[...at, 'rows', rows.length]} to={{ when: rows.at(-1)?.when, value: '' }}>
          + Row
        </SetButton>
      </fieldset>
      <ScopeForm at={at} when={when} />
      <div class="form-grid">
        <LabelledPick at={[...at, 'type']} label="Type" options={optionsFrom(TYPES)} />
        <LabelledText at={[...at, 'otherwise']} label="Value otherwise" codec={orBlank(codec)} />
        <Override at={at} />
      </div>
    </>
  );
}

/** Edits a decision table's settings. Its cells are edited in its grid. */
export function TableForm({ at, when }: { at: At; when?: Condition }): VNode {
  return (
    <>
      <Naming at={at} />
      <ScopeForm at={at} when={when} />
      <div class="form-grid">
        <LabelledPick
          at={[...at, 'type']}
          label="Type"
          options={[[undefined, 'As its results show'], ...optionsFrom(TYPES)]}
        />
        <Override at={at} />
        <LabelledText
          long
          at={[...at, 'whenMissing']}
          label="Where there is no figure, say “This cannot be checked: …”"
          codec={orBlank(TEXT)}
        />
      </div>
    </>
  );
}
