import type { VNode } from 'preact';
import type { Input } from '../../rulebook/schemas/topic.js';
import { QuietButton } from '../components/controls.js';
import { joinNames, renderer, t } from '../language/text.js';
import { focusContainer } from '../state/focus.js';
import type { FormValues } from '../state/route.js';
import { lacksUnit } from '../units/typed-unit.js';
import { valueName } from './duty-field.js';
import { foldedInputs } from './input-groups.js';
import { entriesOf, filledNames } from './list-values.js';

interface Props {
  readonly inputs: readonly Input[];
  readonly values: FormValues;
  readonly isOpeningExample?: boolean;
  readonly onChange: (changes: FormValues) => void;
}

function describe(input: Input, values: FormValues): string {
  const { field, label, type, unit } = input;
  if (type === 'list') return t('web.folded.cases', { count: entriesOf(field, values).length });
  const value = values[field] ?? '';
  const isBare = unit && unit !== 'ratio' && lacksUnit(value);
  const text = isBare ? renderer.get().withUnit(value, unit).replace(' ', '\u00a0') : valueName(input, value);
  return t('web.folded.value', { label, value: text });
}

/** Lists the values that are set further down the form, so that none affects the result unseen. */
export function FoldedValues({ inputs, values, isOpeningExample, onChange }: Props): VNode | null {
  const filled = foldedInputs(inputs).filter((input) => filledNames([input], values).length > 0);
  if (filled.length === 0) return null;
  const clear = (): void => {
    focusContainer();
    onChange(Object.fromEntries(filledNames(filled, values).map((name) => [name, ''])));
  };
  return (
    <p class="notice info folded-values">
      {t(isOpeningExample ? 'web.folded.example-sets' : 'web.folded.also-set', {
        values: joinNames(filled.map((input) => describe(input, values))),
      })}{' '}
      <QuietButton text={t('web.folded.clear')} onClick={clear} />
    </p>
  );
}
