import type { VNode } from 'preact';
import { unitName } from '../../common/messages/message.js';
import { valueIn } from '../../common/quantities/systems.js';
import type { Literal } from '../../engine/operators.js';
import type { Input } from '../../rulebook/schemas/topic.js';
import type { Option } from '../../selection/options/schemas.js';
import { Options } from '../components/controls.js';
import { joinSentences, shown, t, translated } from '../language/text.js';
import { useParsedInput } from '../state/use-parsed-input.js';
import { formatterFor, unitSystem } from '../units/format.js';
import { lacksUnit, toInputText, toRequestText } from '../units/typed-unit.js';
import { RuledOut } from './remaining-options.js';

interface Props {
  readonly input: Input;
  readonly value: string;
  /** The value as the service parsed it. */
  readonly understood?: Literal;
  /** Shown in place of the input's default, where that is not the value used. */
  readonly defaultOverride?: string;
  readonly suggestions?: readonly string[];
  /** The text for each choice, where it is not the rulebook's. */
  readonly names?: Readonly<Record<string, string>>;
  readonly errors: readonly string[];
  /** The values that an error offers. */
  readonly choices?: readonly string[];
  /** Which of its values can still work. */
  readonly remaining?: readonly Option[];
  readonly onChange: (value: string) => void;
}

/** More buttons than this would bury the form. The field's own list has them all. */
const MAX_CHOICE_BUTTONS = 12;

/** What a value of the form is called on screen. Free text and numbers stay as they were typed. */
export function valueName({ type }: Input, value: string): string {
  if (type === 'boolean' && (value === 'true' || value === 'false'))
    return t(value === 'true' ? 'value.yes' : 'value.no');
  return type === 'choice' ? translated(value) : value;
}

const nameOf = ({ input, names }: Props, value: Literal): string =>
  names && Object.hasOwn(names, String(value)) ? `${names[String(value)]}` : valueName(input, String(value));

/** A value's name in a list to pick from. */
function markedName(props: Props, value: string): string {
  const isRuledOut = props.remaining?.some((option) => String(option.value) === value && !option.possible);
  return isRuledOut ? t('web.options.cannot-work', { value: nameOf(props, value) }) : nameOf(props, value);
}

function ChoiceButtons(props: Props): VNode | null {
  const { input, choices = [], onChange } = props;
  if (choices.length === 0 || choices.length > MAX_CHOICE_BUTTONS) return null;
  const pick = (choice: string): void => {
    // The buttons go with the error, so the focus moves to the field.
    document.getElementById(`duty-${input.field}`)?.focus();
    onChange(choice);
  };
  return (
    <div class="row choices full-width" role="group" aria-label={t('web.form.choices', { label: input.label })}>
      {choices.map((choice) => (
        <button key={choice} type="button" onClick={() => pick(choice)}>
          {nameOf(props, choice)}
        </button>
      ))}
    </div>
  );
}

function optionsOf(props: Props): (readonly [string, string])[] {
  const { input, value, understood = value, defaultOverride } = props;
  const { type, values = [], default: defaultValue } = input;
  // Another field may overrule the choice, as a machine with a heavier load does.
  const textOf = (option: string): string =>
    option === value && String(understood) !== value
      ? `${nameOf(props, option)} → ${nameOf(props, understood)}`
      : markedName(props, option);
  const listed = (type === 'boolean' ? ['true', 'false'] : values).map((option) => [option, textOf(option)] as const);
  const blank = defaultValue === undefined ? '–' : t('web.form.default', { value: nameOf(props, defaultValue) });
  // A shared URL may hold a value that is not listed. It is sent, so it must be visible.
  const unlisted = value !== '' && !listed.some(([option]) => option === value);
  return [['', defaultOverride ?? blank], ...listed, ...(unlisted ? [[value, value] as const] : [])];
}

export function DutyField(props: Props): VNode {
  const { input, value, understood, defaultOverride, suggestions, errors, onChange } = props;
  const system = unitSystem.use();
  const { field, label, type, unit = '', default: defaultValue } = input;
  const description = input.description && translated(input.description);
  const unitText = unit === 'ratio' ? ': 1' : shown(unitName(unit));
  // A choice that is typed or picked from the list stays in English, so its translation stands beside it.
  const meaning = type === 'choice' && understood !== undefined ? nameOf(props, understood) : undefined;
  const [text, onType] = useParsedInput(
    value,
    (sent) => toInputText(sent, unit, system),
    (typed) => toRequestText(typed, unit, system),
  );
  const id = `duty-${field}`;
  const hasTypedUnit = unit !== '' && text.trim() !== '' && !lacksUnit(text);
  const shared = {
    id,
    'aria-invalid': errors.length > 0,
    'aria-describedby': errors.length > 0 ? `${id}-error` : `${id}-help`,
    'aria-required': input.required,
  };
  return (
    <>
      <div class={type === 'text' ? 'field full-width' : 'field'}>
        <label for={id} title={description}>
          {label}
        </label>
        {suggestions === undefined && (type === 'boolean' || type === 'choice') ? (
          <select {...shared} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
            <Options options={optionsOf(props)} />
          </select>
        ) : (
          <div class="with-unit">
            <input
              {...shared}
              list={suggestions && `${id}-list`}
              value={text}
              autocomplete="off"
              spellcheck={false}
              placeholder={
                defaultOverride ??
                (typeof defaultValue === 'number'
                  ? formatterFor(system)(valueIn(system, defaultValue, unit))
                  : defaultValue?.toString())
              }
              onInput={(event) => onChange(onType(event.currentTarget.value))}
            />
            <span class="unit">
              {!hasTypedUnit && unitText}
              {meaning !== String(understood) && meaning !== value && meaning}
              {hasTypedUnit && understood !== undefined && `= ${formatterFor(system)(understood, unit)}`}
            </span>
            {suggestions && (
              <datalist id={`${id}-list`}>
                <Options options={suggestions.map((option) => [option, markedName(props, option)] as const)} />
              </datalist>
            )}
          </div>
        )}
        <span id={`${id}-help`} hidden>
          {joinSentences(
            description,
            unit && unit !== 'ratio' ? t('web.form.unit-hint', { unit: unitText }) : undefined,
          )}
        </span>
      </div>
      {errors.length > 0 && (
        <p id={`${id}-error`} class="error full-width">
          {joinSentences(...errors)}
        </p>
      )}
      <ChoiceButtons {...props} />
      <RuledOut
        label={label}
        options={props.remaining ?? []}
        value={String(understood ?? value)}
        nameOf={(option) => nameOf(props, option)}
      />
    </>
  );
}
