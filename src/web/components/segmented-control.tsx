import type { VNode } from 'preact';

interface Props<T> {
  readonly label: string;
  readonly value: T;
  readonly options: readonly T[];
  readonly textOf?: (option: T) => string;
  readonly onChange: (value: T) => void;
}

export function SegmentedControl<T>({ label, value, options, textOf = String, onChange }: Props<T>): VNode {
  return (
    <div class="segmented-control" role="group" aria-label={label}>
      {options.map((option, index) => (
        <button key={index} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {textOf(option)}
        </button>
      ))}
    </div>
  );
}
