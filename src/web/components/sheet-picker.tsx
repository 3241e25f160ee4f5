import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { fieldBinder, FileField, SelectField } from './controls.js';

export interface PickedSheet {
  readonly body: File;
  readonly query: { readonly encoding: string; readonly decimal: string };
}

const DETECT = ['', 'Detect'] as const;
const ENCODINGS = [DETECT, 'utf-8', 'windows-1252', 'big5', 'gbk', 'shift-jis', 'windows-874'];

/** Picks a CSV or xlsx file. Changing the encoding or the decimal mark calls `onPick` again with the same file. */
export function SheetPicker({ label, onPick }: { label: string; onPick: (sheet: PickedSheet) => void }): VNode {
  const [file, setFile] = useState<File>();
  const [query, setQuery] = useState<PickedSheet['query']>({ encoding: '', decimal: '' });
  const pick = (body: File | undefined, options: PickedSheet['query']): void => {
    setFile(body);
    setQuery(options);
    if (body) onPick({ body, query: options });
  };
  const bind = fieldBinder(query, (changed) => pick(file, changed));
  return (
    <div class="row">
      <FileField label={label} accept=".csv,.tsv,.txt,.xlsx" onPick={(body) => pick(body, query)} />
      <SelectField label="Encoding" options={ENCODINGS} {...bind('encoding')} />
      <SelectField label="Decimal mark" options={[DETECT, 'point', 'comma']} {...bind('decimal')} />
    </div>
  );
}
