import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { FieldError } from '../../common/refusal.js';
import { fieldBinder, FileField, SelectField } from './controls.js';

export interface PickedSheet {
  readonly body: File;
  readonly query: { readonly encoding: string; readonly decimal: string };
}

const DETECT = ['', 'Detect'] as const;
const OPTIONS = {
  encoding: [DETECT, 'utf-8', 'windows-1252', 'big5', 'gbk', 'shift-jis', 'windows-874'],
  decimal: [DETECT, 'point', 'comma'],
};

export const SHEET_LABELS = [
  { field: 'encoding', label: 'Encoding' },
  { field: 'decimal', label: 'Decimal mark' },
] as const;

interface Props {
  readonly label: string;
  /** A file that was picked before this picker was shown. */
  readonly initial?: PickedSheet;
  readonly errors?: readonly FieldError[];
  readonly onPick: (sheet: PickedSheet) => void;
}

/** Picks a CSV or xlsx file. Changing the encoding or the decimal mark calls `onPick` again with the same file. */
export function SheetPicker({ label, initial, errors = [], onPick }: Props): VNode {
  const [file, setFile] = useState(initial?.body);
  const [query, setQuery] = useState(initial?.query ?? { encoding: '', decimal: '' });
  const pick = (body: File | undefined, options: PickedSheet['query']): void => {
    setFile(body);
    setQuery(options);
    if (body) onPick({ body, query: options });
  };
  const bind = fieldBinder(query, (changed) => pick(file, changed));
  return (
    <div class="row">
      <FileField label={label} accept=".csv,.tsv,.txt,.xlsx" onPick={(body) => pick(body, query)} />
      {SHEET_LABELS.map(({ field, label: text }) => (
        <SelectField
          key={field}
          label={text}
          options={OPTIONS[field]}
          errors={errors.filter((error) => error.field === field).map(({ message }) => message)}
          {...bind(field)}
        />
      ))}
    </div>
  );
}
