import type { VNode } from 'preact';
import type { Input } from '../../rulebook/schemas/topic.js';
import { QuietButton } from '../components/controls.js';
import { focusContainer } from '../state/focus.js';
import type { FormValues } from '../state/route.js';
import { lacksUnit } from '../units/typed-unit.js';
import { YES_NO } from './duty-field.js';
import { foldedInputs } from './input-groups.js';

interface Props {
  readonly inputs: readonly Input[];
  readonly values: FormValues;
  readonly isOpeningExample?: boolean;
  readonly onChange: (changes: FormValues) => void;
}

function describe({ label, type, unit }: Input, value: string): string {
  const text = (type === 'boolean' && YES_NO.get(value)) || value;
  return `${label} ${text}${unit && lacksUnit(value) ? `\u00a0${unit}` : ''}`;
}

/** Lists the values that are set further down the form, so that none affects the result unseen. */
export function FoldedValues({ inputs, values, isOpeningExample, onChange }: Props): VNode | null {
  const filled = foldedInputs(inputs).filter(({ field }) => values[field]);
  if (filled.length === 0) return null;
  const clear = (): void => {
    focusContainer();
    onChange(Object.fromEntries(filled.map(({ field }) => [field, ''])));
  };
  return (
    <p class="notice info folded-values">
      {isOpeningExample ? 'Until you type your own duty, the example also sets' : 'Also set below'}:{' '}
      {filled.map((input) => describe(input, values[input.field] ?? '')).join(', ')}.{' '}
      <QuietButton text="Clear these" onClick={clear} />
    </p>
  );
}
