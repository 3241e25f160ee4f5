import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { baseName } from '../../rulebook/editing/places.js';
import type { RatingTable } from '../../rulebook/schemas/catalog.js';
import { ask } from '../api/client.js';
import { downloadSheet } from '../api/download.js';
import { useAction } from '../api/use-action.js';
import { Failure } from '../parts/failure.js';
import { SheetPicker, type PickedSheet } from '../parts/sheet-picker.js';
import { useEditor } from './draft/editor.js';
import { RemarkLine } from './remark-list.js';

interface Imported {
  readonly table: Pick<RatingTable, 'rowsBy' | 'speedsRpm' | 'rows'>;
  /** The old citation if nothing changed, or else one that no longer claims that the figures are printed. */
  readonly source?: RatingTable['source'];
  readonly notes: readonly string[];
  readonly comparison: { readonly summary: readonly string[]; readonly questions: readonly string[] };
}

/** A confirmation applies to one value in one cell, so it is dropped when the import changes that value. */
function replaced(
  { confirmed = [], ...old }: RatingTable,
  { table: { rows, speedsRpm, rowsBy }, source = old.source }: Imported,
): RatingTable {
  const standing = confirmed.filter(
    ({ row, speedRpm, value }) => rows.find(({ label }) => label === row)?.kw[speedsRpm.indexOf(speedRpm)] === value,
  );
  return { ...old, source, rowsBy, speedsRpm, rows, ...(standing.length > 0 && { confirmed: standing }) };
}

/** Imports a whole rating table from a file, and exports the published one. */
export function RatingImport({ file }: { file: string }): VNode {
  const { baseFiles, mayEdit, change } = useEditor();
  const [read, setRead] = useState<Imported & { name: string; taken: boolean }>();
  const { run, error } = useAction();
  const table = baseName(file);
  const take = (imported: Imported, name: string): void => {
    change((files) => ({ ...files, [file]: replaced(files[file] as RatingTable, imported) }));
    setRead({ ...imported, name, taken: true });
  };
  const pick = async ({ body, query }: PickedSheet): Promise<void> => {
    setRead(undefined);
    const imported = await ask<Imported>({ path: 'v1/rulebook/tables', body, query: { ...query, table } });
    if (imported.comparison.questions.length === 0) take(imported, body.name);
    else setRead({ ...imported, name: body.name, taken: false });
  };
  return (
    <>
      {mayEdit && <SheetPicker label="Replace it from CSV or xlsx" onPick={(sheet) => run(() => pick(sheet))} />}
      <Failure error={error} />
      {read && (
        <div class={read.taken ? 'notice info' : 'notice warn'} role="status">
          <p>
            <strong>{read.name}</strong> is {read.taken ? 'now' : 'not yet'} in the draft.{' '}
            {[...read.comparison.summary, ...read.notes].join(' ')}
          </p>
          {!read.taken &&
            read.comparison.questions.map((message) => (
              <RemarkLine key={message} remark={{ tone: 'question', message }} />
            ))}
          {!read.taken && <button onClick={() => take(read, read.name)}>Import it all the same</button>}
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
