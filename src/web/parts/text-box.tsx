import type { VNode } from 'preact';

interface Props {
  readonly label: string;
  readonly value: string;
  readonly kind?: 'search' | 'date';
  readonly placeholder?: string;
  readonly onChange: (value: string) => void;
}

export function TextBox({ label, value, kind, placeholder, onChange }: Props): VNode {
  const shared = { value, placeholder, autocomplete: 'off' };
  return (
    <label class="field grow">
      <span>{label}</span>
      <input {...shared} type={kind ?? 'text'} onInput={(event) => onChange(event.currentTarget.value)} />
    </label>
  );
}
