import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { FieldError } from '../../common/refusal.js';
import type { Input } from '../../rulebook/schemas/topic.js';
import { labelsOf, messagesFor, type LabelOf } from '../api/field-errors.js';
import { QuietButton } from '../components/controls.js';
import { DutyField } from '../select/duty-field.js';
import type { FormValues } from '../state/route.js';
import { driveValues, withSprocket, type LayoutValues } from './layout-values.js';

const PATH_INPUTS: readonly Input[] = [
  {
    field: 'chain',
    label: 'Chain',
    type: 'text',
    required: true,
    description: 'By any of its names: CHE40, #40, 08B.',
  },
  { field: 'strands', label: 'Strands', type: 'integer', default: 1 },
  { field: 'links', label: 'Given links', type: 'integer', description: 'Without it, the next even length up.' },
  {
    field: 'direction',
    label: 'Listed',
    type: 'choice',
    values: ['clockwise', 'counterclockwise'],
    description: 'The way round that the sprockets are listed, where either would do.',
  },
];

const SPROCKET_INPUTS: readonly Input[] = [
  { field: 'x', label: 'x', type: 'number', unit: 'mm', required: true, description: 'To the right.' },
  { field: 'y', label: 'y', type: 'number', unit: 'mm', required: true, description: 'Upward.' },
  { field: 'teeth', label: 'Teeth', type: 'integer', required: true },
  { field: 'side', label: 'Side', type: 'choice', values: ['inside', 'outside'], description: 'Of the loop.' },
  { field: 'bore', label: 'Bore', type: 'number', unit: 'mm' },
  {
    field: 'slides',
    label: 'Slides',
    type: 'boolean',
    description: 'Whether it moves along a line to take up the chain.',
  },
];

const SLIDE_ANGLE: Input = {
  field: 'angle',
  label: 'Slide angle',
  type: 'number',
  unit: '°',
  description: 'Counterclockwise from x. Without it, the sprocket slides straight against the chain.',
};

const DRIVEN: Input = {
  field: 'driven',
  label: 'Driven',
  type: 'boolean',
  description: 'Whether it carries the load. The others are idlers.',
};

/** The name of a sprocket's field in the service's error messages. */
const errorField = (index: number, field: string): string =>
  `sprockets.${index}.${field === 'angle' ? 'slide' : field}`;

/** Labels the fields of a path's request. `driveInputs` are those of the drive that it may carry. */
export function layoutLabels(driveInputs: readonly Input[]): LabelOf {
  const ofSprocket = labelsOf([...SPROCKET_INPUTS, { ...SLIDE_ANGLE, field: 'slide' }, DRIVEN]);
  const ofPath = labelsOf([
    ...PATH_INPUTS,
    { field: 'sprockets', label: 'Sprockets' },
    { field: 'decision', label: 'Decision' },
    ...driveInputs,
  ]);
  return (name) => {
    const [, index, field = ''] = /^sprockets\.(\d+)\.(.+)$/.exec(name) ?? [];
    if (index !== undefined) return `Sprocket ${Number(index) + 1}, ${ofSprocket(field) ?? field}`;
    const ofDrive = name.startsWith('drive.') && labelsOf(driveInputs)(name.replace('drive.', ''));
    return ofDrive ? `The duty, ${ofDrive}` : ofPath(name);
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
          errors={messagesFor(name, errors, labelOf)}
          onChange={(text) => onChange(change(text), name)}
        />
      );
    });
  const setSprockets = (next: readonly FormValues[]): void => onChange({ ...layout, sprockets: next });
  const inputsOf = ({ slides, driven }: FormValues, index: number): Input[] => [
    ...SPROCKET_INPUTS,
    ...(slides === 'true' ? [SLIDE_ANGLE] : []),
    ...(driven || (index > 0 && driveValues(layout)) ? [DRIVEN] : []),
  ];
  const form = useRef<HTMLFormElement>(null);
  const remove = (index: number): void => {
    // The focused button may be removed with its sprocket, so the focus moves to the form first.
    form.current?.focus({ preventScroll: true });
    setSprockets(sprockets.toSpliced(index, 1));
  };
  return (
    <form ref={form} class="layout-form" aria-label="Layout" tabIndex={-1} onSubmit={(event) => event.preventDefault()}>
      <div class="fields">{fieldsOf(PATH_INPUTS, path)}</div>
      {sprockets.map((values, index) => (
        <fieldset>
          <legend>
            Sprocket {index + 1}
            {index === 0 && ', the driver'}
          </legend>
          <div class="fields">{fieldsOf(inputsOf(values, index), values, index)}</div>
          <div class="row">
            {index > 0 && (
              <QuietButton
                text="List earlier"
                label={`List earlier: sprocket ${index + 1}`}
                onClick={() => setSprockets(sprockets.toSpliced(index, 1).toSpliced(index - 1, 0, values))}
              />
            )}
            {sprockets.length > 2 && (
              <QuietButton text="Remove" label={`Remove sprocket ${index + 1}`} onClick={() => remove(index)} />
            )}
          </div>
        </fieldset>
      ))}
    </form>
  );
}
