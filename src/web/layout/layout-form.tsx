import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { FieldError } from '../../common/refusal.js';
import type { Input } from '../../rulebook/schemas/topic.js';
import { QuietButton } from '../components/controls.js';
import { DutyField } from '../select/duty-field.js';
import type { FormValues } from '../state/route.js';
import { withSprocket, type LayoutValues } from './layout-values.js';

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

/** The name of a sprocket's field in the service's error messages. */
const errorField = (index: number, field: string): string =>
  `sprockets.${index}.${field === 'angle' ? 'slide' : field}`;

export function isLayoutFieldError({ field }: FieldError): boolean {
  return (
    PATH_INPUTS.some((input) => input.field === field) || /^sprockets\.\d+\.(x|y|teeth|side|bore|slide)$/.test(field)
  );
}

interface Props {
  readonly layout: LayoutValues;
  readonly chains: readonly string[];
  readonly errors: readonly FieldError[];
  readonly onChange: (layout: LayoutValues) => void;
}

export function LayoutForm({ layout, chains, errors, onChange }: Props): VNode {
  const { path, sprockets } = layout;
  const fieldsOf = (inputs: readonly Input[], values: FormValues, index?: number): VNode[] =>
    inputs.map((input) => {
      const name = index === undefined ? input.field : errorField(index, input.field);
      const change = (text: string): LayoutValues =>
        index === undefined
          ? { sprockets, path: { ...path, [input.field]: text } }
          : withSprocket(layout, index, { [input.field]: text });
      return (
        <DutyField
          key={name}
          input={{ ...input, field: name }}
          value={values[input.field] ?? ''}
          suggestions={input.field === 'chain' ? chains : undefined}
          errors={errors.filter(({ field }) => field === name).map(({ message }) => message)}
          onChange={(text) => onChange(change(text))}
        />
      );
    });
  const setSprockets = (next: readonly FormValues[]): void => onChange({ path, sprockets: next });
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
          <div class="fields">
            {fieldsOf(values.slides === 'true' ? [...SPROCKET_INPUTS, SLIDE_ANGLE] : SPROCKET_INPUTS, values, index)}
          </div>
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
