import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { FieldError } from '../../common/refusal.js';
import type { Input } from '../../rulebook/schemas/topic.js';
import type { RemainingOptions } from '../../selection/options/schemas.js';
import type { Facts } from '../api/answers.js';
import { choicesFor, labelsOf, messagesFor } from '../api/field-errors.js';
import { rich, t, translated } from '../language/text.js';
import { focusContainer } from '../state/focus.js';
import type { FormValues } from '../state/route.js';
import { formatterFor } from '../units/format.js';
import { DutyField } from './duty-field.js';
import { inputGroups } from './input-groups.js';
import { ListField } from './list-field.js';
import { belongsTo, entriesOf, membersOf, parseEntryName } from './list-values.js';
import { ConflictNotice, optionsFor } from './remaining-options.js';

interface Props {
  readonly inputs: readonly Input[];
  readonly chains: readonly string[];
  readonly values: FormValues;
  readonly understood?: Facts;
  readonly errors: readonly FieldError[];
  readonly remaining?: RemainingOptions;
  /** An empty value clears its field. */
  readonly onChange: (changes: FormValues) => void;
  /** Shown between the open groups and those that fold. */
  readonly children?: ComponentChildren;
  /** For a short form in which no field is required. */
  readonly isUnfolded?: boolean;
}

/** Opens by itself when one of its fields gets a value or an error. Only the user closes it. */
function CollapsibleGroup(props: { title: string; filled: number; hasError: boolean; children: VNode }): VNode {
  const { title, filled, hasError, children } = props;
  const [open, setOpen] = useState(filled > 0);
  useEffect(() => setOpen((wasOpen) => wasOpen || filled > 0 || hasError), [filled, hasError]);
  return (
    <details open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        {title} {filled > 0 && <span class="badge">{t('web.form.filled', { count: filled })}</span>}
      </summary>
      {children}
    </details>
  );
}

/** The service can work these out: the speed from a gearbox, and in a rating one sprocket from the other. */
const DERIVED_FIELDS = ['driverSpeed', 'smallTeeth', 'largeTeeth'];

/** What an empty field shows in place of its default, where other fields give its value or override it. */
function defaultOverride(input: Input, values: FormValues, understood: Facts = {}): string | undefined {
  const { field, idle = [] } = input;
  if (DERIVED_FIELDS.includes(field) && field in understood) return formatterFor('metric')(understood[field]);
  if (input.default === undefined) return undefined;
  if (idle.some((entry) => entry.without === undefined && entry.with?.some((other) => values[other])))
    return t('web.form.overridden');
  if (field !== 'load' || !values.machine) return undefined;
  return values.load || understood.load === undefined
    ? t('web.form.by-machine')
    : t('web.form.of-machine', { load: translated(String(understood.load)) });
}

export function DutyForm(props: Props): VNode {
  const { inputs, chains, values, understood, errors, remaining, onChange, children, isUnfolded } = props;
  const [focusedId, setFocusedId] = useState<string>();
  const help = inputs.find(({ field }) => `duty-${field}` === focusedId)?.description;
  const errorsAt = (field: string): string[] => messagesFor(field, errors, labelsOf(inputs));
  const hasError = (input: Input): boolean =>
    errors.some(({ field }) => (parseEntryName(field)?.list ?? field) === input.field);
  const countFilled = ({ field, type }: Input): number =>
    type === 'list' ? entriesOf(field, values).length : Number(Boolean(values[field]));
  const groups = inputGroups(inputs);
  const openGroups = groups.filter(({ folds }) => isUnfolded ?? !folds);
  const collapsibleGroups = groups.filter((group) => !openGroups.includes(group));
  const fieldOf = (input: Input): VNode =>
    input.type === 'list' ? (
      <ListField
        key={input.field}
        list={input}
        members={membersOf(input, inputs)}
        values={values}
        understood={understood}
        errorsAt={errorsAt}
        choicesAt={(field) => choicesFor(field, errors)}
        onChange={onChange}
      />
    ) : (
      <DutyField
        key={input.field}
        input={input}
        value={values[input.field] ?? ''}
        understood={understood?.[input.field]}
        defaultOverride={defaultOverride(input, values, understood)}
        suggestions={input.field === 'chain' ? chains : input.valuesFrom === 'machines' ? input.values : undefined}
        errors={errorsAt(input.field)}
        choices={choicesFor(input.field, errors)}
        remaining={optionsFor(remaining, input.field)}
        onChange={(value) => onChange({ [input.field]: value })}
      />
    );
  const fieldsOf = (members: readonly Input[]): VNode => <div class="fields">{members.map(fieldOf)}</div>;
  const trackFocus = ({ target }: Event): void => setFocusedId((target as Element).id);
  const unknownFields = Object.keys(values).filter((name) => !inputs.some((input) => belongsTo(input, name)));
  const remove = (name: string): void => {
    focusContainer();
    onChange({ [name]: '' });
  };
  return (
    <form
      aria-label={t('web.form.label')}
      tabIndex={-1}
      onSubmit={(event) => event.preventDefault()}
      onFocusIn={trackFocus}
    >
      {unknownFields.map((name) => (
        <p key={name} class="notice bad">
          {rich('web.form.unknown-field', { name: <code>{name}</code> })}{' '}
          <button type="button" onClick={() => remove(name)}>
            {t('web.form.remove-unknown')}
          </button>
        </p>
      ))}
      {openGroups.map(({ title, members }) => (
        <fieldset key={members[0]?.field}>
          <legend>{title}</legend>
          {fieldsOf(members)}
        </fieldset>
      ))}
      <ConflictNotice remaining={remaining} inputs={inputs} onChange={onChange} />
      {children}
      {collapsibleGroups.map(({ title, members }) => (
        <CollapsibleGroup
          key={members[0]?.field}
          title={title}
          filled={members.reduce((count, input) => count + countFilled(input), 0)}
          hasError={members.some(hasError)}
        >
          {fieldsOf(members)}
        </CollapsibleGroup>
      ))}
      <p class="field-help muted" aria-hidden="true">
        {help === undefined ? t('web.form.hint') : translated(help)}
      </p>
    </form>
  );
}
