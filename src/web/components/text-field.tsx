import type { VNode } from 'preact';

interface Props {
  readonly label: string;
  readonly value: string;
  readonly type?: 'text' | 'search' | 'date' | 'datetime-local';
  readonly placeholder?: string;
  readonly onChange: (value: string) => void;
}

export function TextField({ label, value, type = 'text', placeholder, onChange }: Props): VNode {
  // Preact's types for <input> do not accept a union for `type`.
  const attributes: object = { type, value, placeholder, autocomplete: 'off' };
  return (
    <label class="field grow">
      <span>{label}</span>
      <input {...attributes} onInput={(event) => onChange(event.currentTarget.value)} />
    </label>
  );
}
