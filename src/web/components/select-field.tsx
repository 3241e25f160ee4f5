import type { VNode } from 'preact';

interface Props {
  readonly label: string;
  readonly value: string;
  /** Each option is a value, or a value with its label. */
  readonly options: readonly (string | readonly [string, string])[];
  readonly onChange: (value: string) => void;
}

export function Options({ options }: Pick<Props, 'options'>): VNode {
  const pairs = options.map((option) => (typeof option === 'string' ? [option, option] : option));
  return (
    <>
      {pairs.map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </>
  );
}

export function SelectField({ label, value, options, onChange }: Props): VNode {
  return (
    <label class="field">
      <span>{label}</span>
      <select aria-label={label} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        <Options options={options} />
      </select>
    </label>
  );
}
