import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { SelectField } from './select-field.js';

export interface PickedSheet {
  readonly body: File;
  readonly query: { readonly encoding: string; readonly decimal: string };
}

const DETECT = ['', 'Detect'] as const;
const ENCODINGS = [DETECT, 'utf-8', 'windows-1252', 'big5', 'gbk', 'shift-jis', 'windows-874'];

/** Picks a CSV or xlsx file. Changing the encoding or the decimal mark calls `onPick` again with the same file. */
export function SheetPicker({ label, onPick }: { label: string; onPick: (sheet: PickedSheet) => void }): VNode {
  const [file, setFile] = useState<File>();
  const [query, setQuery] = useState({ encoding: '', decimal: '' });
  const pick = (body: File | undefined, options: PickedSheet['query']): void => {
    setFile(body);
    setQuery(options);
    if (body) onPick({ body, query: options });
  };
  return (
    <div class="row">
      <label class="field grow">
        <span>{label}</span>
        <input
          type="file"
          accept=".csv,.tsv,.txt,.xlsx"
          // Without this reset, picking a corrected file of the same name would fire no change event.
          onClick={(event) => (event.currentTarget.value = '')}
          onChange={(event) => pick(event.currentTarget.files?.[0], query)}
        />
      </label>
      <SelectField
        label="Encoding"
        value={query.encoding}
        options={ENCODINGS}
        onChange={(encoding) => pick(file, { ...query, encoding })}
      />
      <SelectField
        label="Decimal mark"
        value={query.decimal}
        options={[DETECT, 'point', 'comma']}
        onChange={(decimal) => pick(file, { ...query, decimal })}
      />
    </div>
  );
}
