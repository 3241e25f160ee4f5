import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { FieldError } from '../../common/refusal.js';
import { t } from '../language/text.js';
import { fieldBinder, FileField, SelectField } from './controls.js';

export interface PickedSheet {
  readonly body: File;
  readonly query: { readonly encoding: string; readonly decimal: string };
}

const ENCODINGS = ['utf-8', 'windows-1252', 'big5', 'gbk', 'shift-jis', 'windows-874'];
const DECIMAL_MARKS = ['point', 'comma'] as const;

/** A label is read when it is shown, so that it follows the language. */
export const SHEET_LABELS = (['encoding', 'decimal'] as const).map((field) => ({
  field,
  get label(): string {
    return t(`web.picker.${field}`);
  },
}));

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
  const options = {
    encoding: ENCODINGS,
    decimal: DECIMAL_MARKS.map((mark) => [mark, t(`web.picker.${mark}`)] as const),
  };
  return (
    <div class="row">
      <FileField label={label} accept=".csv,.tsv,.txt,.xlsx" onPick={(body) => pick(body, query)} />
      {SHEET_LABELS.map(({ field, label: text }) => (
        <SelectField
          key={field}
          label={text}
          options={[['', t('web.picker.detect')], ...options[field]]}
          errors={errors.filter((error) => error.field === field).map(({ message }) => message)}
          {...bind(field)}
        />
      ))}
    </div>
  );
}
