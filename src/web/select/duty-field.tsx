import type { VNode } from 'preact';
import type { Literal } from '../../engine/operators.js';
import type { Input } from '../../rulebook/schemas/topic.js';
import { Options } from '../parts/choice.js';
import { useStore } from '../state/store.js';
import { useTyped } from '../state/use-typed.js';
import { formatIn } from '../units/format.js';
import { unitIn, valueIn } from '../units/conversions.js';
import { system } from '../units/system.js';
import { isBare, sentText, shownText } from '../units/typed-unit.js';

interface Props {
  readonly input: Input;
  readonly value: string;
  /** The value as the service parsed it. */
  readonly understood?: Literal;
  readonly suggestions?: readonly string[];
  readonly errors: readonly string[];
  readonly onChange: (value: string) => void;
}

function optionsOf({ type, values = [], default: usual }: Input, value: string): (readonly [string, string])[] {
  const listed =
    type === 'boolean'
      ? ([
          ['true', 'yes'],
          ['false', 'no'],
        ] as const)
      : values.map((one) => [one, one] as const);
  const blank = usual === undefined ? '–' : `${formatIn('metric')(usual)} (default)`;
  // A shared URL may hold a value that is not listed. It is sent, so it must be visible.
  const unlisted = value !== '' && !listed.some(([one]) => one === value);
  return [['', blank], ...listed, ...(unlisted ? [[value, value] as const] : [])];
}

export function DutyField({ input, value, understood, suggestions, errors, onChange }: Props): VNode {
  const shown = useStore(system);
  const { field, label, type, unit = '', description, default: usual } = input;
  const [text, typeText] = useTyped(
    value,
    (sent) => shownText(sent, unit, shown),
    (typed) => sentText(typed, unit, shown),
  );
  const id = `duty-${field}`;
  const ownUnit = unit !== '' && text.trim() !== '' && !isBare(text);
  const shared = {
    id,
    'aria-invalid': errors.length > 0,
    'aria-describedby': errors.length > 0 ? `${id}-error` : `${id}-help`,
    'aria-required': input.required,
  };
  return (
    <>
      <div class={type === 'text' ? 'field whole' : 'field'}>
        <label for={id} title={description}>
          {label}
        </label>
        {suggestions === undefined && (type === 'boolean' || type === 'choice') ? (
          <select {...shared} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
            <Options options={optionsOf(input, value)} />
          </select>
        ) : (
          <div class="with-unit">
            <input
              {...shared}
              list={suggestions && `${id}-list`}
              value={text}
              autocomplete="off"
              spellcheck={false}
              placeholder={typeof usual === 'number' ? formatIn(shown)(valueIn(shown, usual, unit)) : usual?.toString()}
              onInput={(event) => onChange(typeText(event.currentTarget.value))}
            />
            <span class="unit">
              {!ownUnit && unitIn(shown, unit).replace('ratio', ': 1')}
              {ownUnit && understood !== undefined && `= ${formatIn(shown)(understood, unit)}`}
            </span>
            {suggestions && (
              <datalist id={`${id}-list`}>
                <Options options={suggestions} />
              </datalist>
            )}
          </div>
        )}
        <span id={`${id}-help`} hidden>
          {description} {unit && `In ${unitIn(shown, unit)}, unless you type a unit.`}
        </span>
      </div>
      {errors.length > 0 && (
        <p id={`${id}-error`} class="error whole">
          {errors.join(' ')}
        </p>
      )}
    </>
  );
}
