import type { ComponentChildren, VNode } from 'preact';
import { useId } from 'preact/hooks';

interface ControlProps<T, Label = string> {
  readonly label: Label;
  readonly value: T;
  readonly onChange: (value: T) => void;
}

/** Returns a function that gives a field its `value` and `onChange`, for one member of `values`. */
export function fieldBinder<T extends Record<string, string>>(values: T, onChange: (values: T) => void) {
  return (name: keyof T): Omit<ControlProps<string>, 'label'> => ({
    value: values[name] ?? '',
    onChange: (value) => onChange({ ...values, [name]: value }),
  });
}

export function Field(props: { label: string; class?: string; children: ComponentChildren }): VNode {
  return (
    <label class={`field ${props.class ?? ''}`}>
      <span>{props.label}</span>
      {props.children}
    </label>
  );
}

/** Returns the attributes that mark a control as wrong, and the messages to put after its field. */
function useErrorMark(errors: readonly string[] = []): [attributes: object, messages: VNode | null] {
  const id = useId();
  if (errors.length === 0) return [{}, null];
  return [
    { 'aria-invalid': true, 'aria-describedby': id },
    <p id={id} class="error full-width">
      {errors.join(' ')}
    </p>,
  ];
}

interface TextFieldProps extends ControlProps<string> {
  readonly type?: 'search' | 'date' | 'datetime-local';
  readonly placeholder?: string;
  readonly errors?: readonly string[];
}

export function TextField({ label, value, type, placeholder, errors, onChange }: TextFieldProps): VNode {
  const [mark, messages] = useErrorMark(errors);
  // Preact's types for <input> do not accept a union for `type`.
  const attributes: object = { type: type ?? 'text', value, placeholder, autocomplete: 'off', ...mark };
  return (
    <>
      <Field label={label} class="grow">
        <input {...attributes} onInput={(event) => onChange(event.currentTarget.value)} />
      </Field>
      {messages}
    </>
  );
}

export function FileField(props: { label: string; accept: string; onPick: (file?: File) => void }): VNode {
  return (
    <Field label={props.label} class="grow">
      <input
        type="file"
        accept={props.accept}
        // Without this reset, picking a corrected file of the same name would fire no change event.
        onClick={(event) => (event.currentTarget.value = '')}
        onChange={(event) => props.onPick(event.currentTarget.files?.[0])}
      />
    </Field>
  );
}

/** Each option is a value, or a value with its label. */
type OptionList = readonly (string | readonly [string, string])[];

export function Options({ options }: { options: OptionList }): VNode {
  const pairs = options.map((option) => (typeof option === 'string' ? [option, option] : option));
  return (
    <>
      {pairs.map(([value, text]) => (
        <option value={value}>{text}</option>
      ))}
    </>
  );
}

type SelectProps = Omit<ControlProps<string>, 'value'> & { value?: string; options: OptionList; disabled?: boolean };

export function Select({ label, options, onChange, ...attributes }: SelectProps): VNode {
  return (
    <select aria-label={label} {...attributes} onChange={(event) => onChange(event.currentTarget.value)}>
      <Options options={options} />
    </select>
  );
}

export function SelectField({ errors, ...props }: SelectProps & { errors?: readonly string[] }): VNode {
  const [mark, messages] = useErrorMark(errors);
  return (
    <>
      <Field label={props.label}>
        <Select {...props} {...mark} />
      </Field>
      {messages}
    </>
  );
}

export function Checkbox({ label, value, onChange }: ControlProps<boolean, VNode | string>): VNode {
  return (
    <label class="checkbox-label">
      <input type="checkbox" checked={value} onChange={(event) => onChange(event.currentTarget.checked)} />
      {label}
    </label>
  );
}

type SegmentedProps<T> = ControlProps<T> & { options: readonly T[]; textOf?: (option: T) => string };

export function SegmentedControl<T>({ label, value, options, textOf = String, onChange }: SegmentedProps<T>): VNode {
  return (
    <div class="segmented-control" role="group" aria-label={label}>
      {options.map((option) => (
        <button type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {textOf(option)}
        </button>
      ))}
    </div>
  );
}

interface QuietButtonProps {
  readonly text: string;
  /** The accessible name, where the text alone does not say what the button acts on. */
  readonly label?: string;
  readonly title?: string;
  readonly disabled?: boolean;
  readonly onClick: () => void;
}

export function QuietButton({ text, label, onClick, ...attributes }: QuietButtonProps): VNode {
  return (
    <button type="button" class="quiet" aria-label={label} {...attributes} onClick={onClick}>
      {text}
    </button>
  );
}
