import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { baseName } from '../../rulebook/editing/places.js';
import type { RatingTable } from '../../rulebook/schemas/catalog.js';
import { fetchJson } from '../api/client.js';
import { downloadSheet } from '../api/download.js';
import { useAction } from '../api/use-action.js';
import { ErrorNotice } from '../components/error-notice.js';
import { SheetPicker, type PickedSheet } from '../components/sheet-picker.js';
import { DiagnosticLine } from './diagnostic-list.js';
import { useEditor } from './draft/editor.js';

interface Imported {
  readonly table: Pick<RatingTable, 'rowsBy' | 'speedsRpm' | 'rows'>;
  /** The old citation if nothing changed, or else one that no longer claims that the figures are printed. */
  readonly source?: RatingTable['source'];
  readonly notes: readonly string[];
  readonly comparison: { readonly summary: readonly string[]; readonly questions: readonly string[] };
}

/** A confirmation applies to one value in one cell, so it is dropped when the import changes that value. */
function withImport(
  { confirmed = [], ...old }: RatingTable,
  { table: { rows, speedsRpm, rowsBy }, source = old.source }: Imported,
): RatingTable {
  const stillValid = confirmed.filter(
    ({ row, speedRpm, value }) => rows.find(({ label }) => label === row)?.kw[speedsRpm.indexOf(speedRpm)] === value,
  );
  return { ...old, source, rowsBy, speedsRpm, rows, ...(stillValid.length > 0 && { confirmed: stillValid }) };
}

/** Imports a whole rating table from a file, and exports the published one. */
export function RatingImport({ file }: { file: string }): VNode {
  const { baseFiles, canEdit, change } = useEditor();
  const [result, setResult] = useState<Imported & { name: string; applied: boolean }>();
  const { run, error } = useAction();
  const table = baseName(file);
  const apply = (imported: Imported, name: string): void => {
    change((files) => ({ ...files, [file]: withImport(files[file] as RatingTable, imported) }));
    setResult({ ...imported, name, applied: true });
  };
  const pick = async ({ body, query }: PickedSheet): Promise<void> => {
    setResult(undefined);
    const imported = await fetchJson<Imported>({ path: 'v1/rulebook/tables', body, query: { ...query, table } });
    if (imported.comparison.questions.length === 0) apply(imported, body.name);
    else setResult({ ...imported, name: body.name, applied: false });
  };
  return (
    <>
      {canEdit && <SheetPicker label="Replace it from CSV or xlsx" onPick={(sheet) => run(() => pick(sheet))} />}
      <ErrorNotice error={error} />
      {result && (
        <div class={result.applied ? 'notice info' : 'notice warn'} role="status">
          <p>
            <strong>{result.name}</strong> is {result.applied ? 'now' : 'not yet'} in the draft.{' '}
            {[...result.comparison.summary, ...result.notes].join(' ')}
          </p>
          {!result.applied &&
            result.comparison.questions.map((message) => (
              <DiagnosticLine key={message} diagnostic={{ level: 'question', message }} />
            ))}
          {!result.applied && <button onClick={() => apply(result, result.name)}>Import it all the same</button>}
        </div>
      )}
      {file in baseFiles && (
        <div class="row">
          {(['xlsx', 'csv'] as const).map((format) => (
            <button
              key={format}
              onClick={() => run(() => downloadSheet({ path: `v1/rulebook/tables/${table}` }, table, format))}
            >
              Published table as {format === 'csv' ? 'CSV' : format}
            </button>
          ))}
        </div>
      )}
    </>
  );
}
