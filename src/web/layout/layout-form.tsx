import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { FieldError } from '../../common/refusal.js';
import type { Input } from '../../rulebook/schemas/topic.js';
import { choicesFor, labelsOf, messagesFor, type LabelOf } from '../api/field-errors.js';
import { QuietButton } from '../components/controls.js';
import { t } from '../language/text.js';
import { DutyField } from '../select/duty-field.js';
import type { FormValues } from '../state/route.js';
import { driveValues, withSprocket, type LayoutValues } from './layout-values.js';

/** A field with its label and its help. */
const explained = (
  field: 'chain' | 'links' | 'direction' | 'side' | 'slides' | 'angle' | 'driven',
): Pick<Input, 'field' | 'label' | 'description'> => ({
  field,
  label: t(`web.layout.${field}`),
  description: t(`web.layout.${field}.help`),
});

const DIRECTIONS = ['clockwise', 'counterclockwise'] as const;
const SIDES = ['inside', 'outside'] as const;

const pathInputs = (): Input[] => [
  { ...explained('chain'), type: 'text', required: true },
  { field: 'strands', label: t('web.layout.strands'), type: 'integer', default: 1 },
  { ...explained('links'), type: 'integer' },
  { ...explained('direction'), type: 'choice', values: [...DIRECTIONS] },
];

const sprocketInputs = (): Input[] => [
  { field: 'x', label: 'x', type: 'number', unit: 'mm', required: true, description: t('web.layout.x.help') },
  { field: 'y', label: 'y', type: 'number', unit: 'mm', required: true, description: t('web.layout.y.help') },
  { field: 'teeth', label: t('web.layout.teeth'), type: 'integer', required: true },
  { ...explained('side'), type: 'choice', values: [...SIDES] },
  { field: 'bore', label: t('web.layout.bore'), type: 'number', unit: 'mm' },
  { ...explained('slides'), type: 'boolean' },
];

const slideAngle = (): Input => ({ ...explained('angle'), type: 'number', unit: '°' });

const drivenInput = (): Input => ({ ...explained('driven'), type: 'boolean' });

/** The name of a sprocket's field in the service's error messages. */
const errorField = (index: number, field: string): string =>
  `sprockets.${index}.${field === 'angle' ? 'slide' : field}`;

/** Labels the fields of a path's request. `driveInputs` are those of the drive that it may carry. */
export function layoutLabels(driveInputs: readonly Input[]): LabelOf {
  const ofSprocket = labelsOf([...sprocketInputs(), { ...slideAngle(), field: 'slide' }, drivenInput()]);
  const ofPath = labelsOf([
    ...pathInputs(),
    { field: 'sprockets', label: t('web.layout.sprockets') },
    { field: 'decision', label: t('web.layout.decision') },
    ...driveInputs,
  ]);
  return (name) => {
    const [, index, field = ''] = /^sprockets\.(\d+)\.(.+)$/.exec(name) ?? [];
    if (index !== undefined)
      return t('web.layout.of-sprocket', { number: Number(index) + 1, label: ofSprocket(field) ?? field });
    const ofDrive = name.startsWith('drive.') && labelsOf(driveInputs)(name.replace('drive.', ''));
    return ofDrive ? t('web.layout.of-duty', { label: ofDrive }) : ofPath(name);
  };
}

interface Props {
  readonly layout: LayoutValues;
  readonly chains: readonly string[];
  readonly errors: readonly FieldError[];
  readonly labelOf: LabelOf;
  readonly onChange: (layout: LayoutValues, undoGroup?: string) => void;
}

export function LayoutForm({ layout, chains, errors, labelOf, onChange }: Props): VNode {
  const { path, sprockets } = layout;
  const names = Object.fromEntries([...DIRECTIONS, ...SIDES].map((choice) => [choice, t(`web.layout.${choice}`)]));
  const fieldsOf = (inputs: readonly Input[], values: FormValues, index?: number): VNode[] =>
    inputs.map((input) => {
      const name = index === undefined ? input.field : errorField(index, input.field);
      const change = (text: string): LayoutValues =>
        index === undefined
          ? { ...layout, path: { ...path, [input.field]: text } }
          : withSprocket(layout, index, { [input.field]: text });
      return (
        <DutyField
          key={name}
          input={{ ...input, field: name }}
          value={values[input.field] ?? ''}
          suggestions={input.field === 'chain' ? chains : undefined}
          names={names}
          errors={messagesFor(name, errors, labelOf)}
          choices={choicesFor(name, errors)}
          onChange={(text) => onChange(change(text), name)}
        />
      );
    });
  const setSprockets = (next: readonly FormValues[]): void => onChange({ ...layout, sprockets: next });
  const inputsOf = ({ slides, driven }: FormValues, index: number): Input[] => [
    ...sprocketInputs(),
    ...(slides === 'true' ? [slideAngle()] : []),
    ...(driven || (index > 0 && driveValues(layout)) ? [drivenInput()] : []),
  ];
  const form = useRef<HTMLFormElement>(null);
  const remove = (index: number): void => {
    // The focused button may be removed with its sprocket, so the focus moves to the form first.
    form.current?.focus({ preventScroll: true });
    setSprockets(sprockets.toSpliced(index, 1));
  };
  return (
    <form
      ref={form}
      class="layout-form"
      aria-label={t('web.header.layout')}
      tabIndex={-1}
      onSubmit={(event) => event.preventDefault()}
    >
      <div class="fields">{fieldsOf(pathInputs(), path)}</div>
      {sprockets.map((values, index) => (
        <fieldset>
          <legend>{t('web.layout.legend', { number: index + 1 })} </legend>
          <div class="fields">{fieldsOf(inputsOf(values, index), values, index)}</div>
          <div class="row">
            {index > 0 && (
              <QuietButton
                text={t('web.layout.earlier')}
                label={t('web.layout.earlier.label', { number: index + 1 })}
                onClick={() => setSprockets(sprockets.toSpliced(index, 1).toSpliced(index - 1, 0, values))}
              />
            )}
            {sprockets.length > 2 && (
              <QuietButton
                text={t('web.layout.remove')}
                label={t('web.layout.remove.label', { number: index + 1 })}
                onClick={() => remove(index)}
              />
            )}
          </div>
        </fieldset>
      ))}
    </form>
  );
}
