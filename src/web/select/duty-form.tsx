import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { FieldError } from '../../common/refusal.js';
import type { Input } from '../../rulebook/schemas/topic.js';
import type { Facts } from '../api/answers.js';
import { labelsOf, messagesFor } from '../api/field-errors.js';
import type { FormValues } from '../state/route.js';
import { DutyField } from './duty-field.js';

interface Props {
  readonly inputs: readonly Input[];
  readonly chains: readonly string[];
  readonly values: FormValues;
  readonly understood?: Facts;
  readonly errors: readonly FieldError[];
  readonly onChange: (field: string, value: string) => void;
}

/** Opens by itself when one of its fields gets a value or an error. Only the user closes it. */
function CollapsibleGroup(props: { title: string; filled: number; hasError: boolean; children: VNode }): VNode {
  const { title, filled, hasError, children } = props;
  const [open, setOpen] = useState(filled > 0);
  useEffect(() => setOpen((wasOpen) => wasOpen || filled > 0 || hasError), [filled, hasError]);
  return (
    <details open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        {title} {filled > 0 && <span class="badge">{filled} set</span>}
      </summary>
      {children}
    </details>
  );
}

const groupOf = (input: Input): string => input.group ?? 'More';

export function DutyForm({ inputs, chains, values, understood, errors, onChange }: Props): VNode {
  const [focused, setFocused] = useState<Input>();
  const errorsOf = ({ field }: Input): string[] => messagesFor(field, errors, labelsOf(inputs));
  const groups = [...new Set(inputs.map(groupOf))].map((title) => {
    const members = inputs.filter((input) => groupOf(input) === title);
    return { title, members, alwaysOpen: members.some(({ required, field }) => required || field === 'driverSpeed') };
  });
  const openGroups = groups.filter(({ alwaysOpen }) => alwaysOpen);
  const collapsibleGroups = groups.filter(({ alwaysOpen }) => !alwaysOpen);
  const fieldsOf = (members: readonly Input[]): VNode => (
    <div class="fields">
      {members.map((input) => (
        <DutyField
          key={input.field}
          input={input}
          value={values[input.field] ?? ''}
          understood={understood?.[input.field]}
          suggestions={input.field === 'chain' ? chains : input.valuesFrom === 'machines' ? input.values : undefined}
          errors={errorsOf(input)}
          onChange={(value) => onChange(input.field, value)}
        />
      ))}
    </div>
  );
  const trackFocus = ({ target }: Event): void =>
    setFocused(inputs.find(({ field }) => `duty-${field}` === (target as Element).id));
  const unknownFields = Object.keys(values).filter((name) => !inputs.some(({ field }) => field === name));
  return (
    <form aria-label="Duty" onSubmit={(event) => event.preventDefault()} onFocusIn={trackFocus}>
      {unknownFields.map((name) => (
        <p key={name} class="notice bad">
          The address holds <code>{name}</code>, which is not an input.{' '}
          <button type="button" onClick={() => onChange(name, '')}>
            Remove it
          </button>
        </p>
      ))}
      {openGroups.map(({ title, members }) => (
        <fieldset key={title}>
          <legend>{title}</legend>
          {fieldsOf(members)}
        </fieldset>
      ))}
      {collapsibleGroups.map(({ title, members }) => (
        <CollapsibleGroup
          key={title}
          title={title}
          filled={members.filter(({ field }) => values[field]).length}
          hasError={members.some((input) => errorsOf(input).length > 0)}
        >
          {fieldsOf(members)}
        </CollapsibleGroup>
      ))}
      <p class="field-help muted" aria-hidden="true">
        {focused?.description ?? 'Any value may carry its own unit, such as 10 hp or 18 1/2 in.'}
      </p>
    </form>
  );
}
