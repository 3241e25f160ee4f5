import type { VNode } from 'preact';
import { unitIn, valueIn } from '../../common/quantities/systems.js';
import type { Literal } from '../../engine/operators.js';
import type { Input } from '../../rulebook/schemas/topic.js';
import { Options } from '../components/controls.js';
import { useParsedInput } from '../state/use-parsed-input.js';
import { formatterFor, unitSystem } from '../units/format.js';
import { lacksUnit, toInputText, toRequestText } from '../units/typed-unit.js';

interface Props {
  readonly input: Input;
  readonly value: string;
  /** The value as the service parsed it. */
  readonly understood?: Literal;
  /** Shown in place of the input's default, where that is not the value used. */
  readonly defaultOverride?: string;
  readonly suggestions?: readonly string[];
  readonly errors: readonly string[];
  readonly onChange: (value: string) => void;
}

export const YES_NO = new Map(Object.entries({ true: 'yes', false: 'no' }));

function optionsOf({ input, value, understood = value, defaultOverride }: Props): (readonly [string, string])[] {
  const { type, values = [], default: defaultValue } = input;
  // Another field may overrule the choice, as a machine with a heavier load does.
  const textOf = (option: string): string =>
    option === value && understood !== value ? `${option} → ${understood}` : option;
  const listed = type === 'boolean' ? [...YES_NO] : values.map((option) => [option, textOf(option)] as const);
  const blank = defaultValue === undefined ? '–' : `${formatterFor('metric')(defaultValue)} (default)`;
  // A shared URL may hold a value that is not listed. It is sent, so it must be visible.
  const unlisted = value !== '' && !listed.some(([option]) => option === value);
  return [['', defaultOverride ?? blank], ...listed, ...(unlisted ? [[value, value] as const] : [])];
}

export function DutyField(props: Props): VNode {
  const { input, value, understood, defaultOverride, suggestions, errors, onChange } = props;
  const system = unitSystem.use();
  const { field, label, type, unit = '', description, default: defaultValue } = input;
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
              {!hasTypedUnit && unitIn(system, unit).replace('ratio', ': 1')}
              {hasTypedUnit && understood !== undefined && `= ${formatterFor(system)(understood, unit)}`}
            </span>
            {suggestions && (
              <datalist id={`${id}-list`}>
                <Options options={suggestions} />
              </datalist>
            )}
          </div>
        )}
        <span id={`${id}-help`} hidden>
          {description} {unit && `In ${unitIn(system, unit)}, unless you type a unit.`}
        </span>
      </div>
      {errors.length > 0 && (
        <p id={`${id}-error`} class="error full-width">
          {errors.join(' ')}
        </p>
      )}
    </>
  );
}
