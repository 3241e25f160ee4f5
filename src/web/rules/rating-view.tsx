import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { NUMBER } from '../../rulebook/editing/codecs.js';
import { baseName } from '../../rulebook/editing/paths.js';
import { ratingGrid, withSpeeds } from '../../rulebook/editing/rating-grid.js';
import type { RatingTable } from '../../rulebook/schemas/catalog.js';
import { fetchJson } from '../api/client.js';
import { downloadSheet } from '../api/download.js';
import { QuietButton } from '../components/controls.js';
import { SheetPicker, type PickedSheet } from '../components/sheet-picker.js';
import { useAction } from '../components/use-action.js';
import { DiagnosticLine } from './diagnostic-list.js';
import { diagnosticsWithin, highestLevel } from './draft/diagnostics.js';
import { useEditor } from './draft/editor.js';
import { DataForm } from './forms/data-form.js';
import { SetButton } from './forms/inputs.js';
import { GridPanel } from './grid/grid-panel.js';
import type { CellPosition } from './grid/range.js';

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

/** `base` is the table that the user chose to replace. What others change in it from then on is kept. */
type PickedTable = Imported & { readonly name: string; readonly base: RatingTable };

function RatingImport({ file }: { file: string }): VNode {
  const { files, baseFiles, canEdit, merge } = useEditor();
  const [result, setResult] = useState<PickedTable & { applied: boolean }>();
  const { run, errorNotice } = useAction();
  const table = baseName(file);
  const published = { path: `v1/rulebook/tables/${table}` };
  const apply = (picked: PickedTable): void => {
    merge({ before: { [file]: picked.base }, after: { [file]: withImport(picked.base, picked) } });
    setResult({ ...picked, applied: true });
  };
  const pick = async ({ body, query }: PickedSheet): Promise<void> => {
    setResult(undefined);
    const imported = await fetchJson<Imported>({ path: 'v1/rulebook/tables', body, query: { ...query, table } });
    const picked = { ...imported, name: body.name, base: files[file] as RatingTable };
    if (imported.comparison.questions.length === 0) apply(picked);
    else setResult({ ...picked, applied: false });
  };
  return (
    <>
      {canEdit && <SheetPicker label="Replace it from CSV or xlsx" onPick={(sheet) => run(() => pick(sheet))} />}
      {errorNotice}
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
          {!result.applied && <button onClick={() => apply(result)}>Import it all the same</button>}
        </div>
      )}
      {file in baseFiles && (
        <div class="row">
          {(['xlsx', 'csv'] as const).map((format) => (
            <button key={format} onClick={() => run(() => downloadSheet(published, table, format))}>
              Published table as {format === 'csv' ? 'CSV' : format}
            </button>
          ))}
        </div>
      )}
    </>
  );
}

function RatingTools({ file, cursor }: { file: string; cursor: CellPosition }): VNode {
  const { files, diagnostics, change } = useEditor();
  const [typed, setTyped] = useState('');
  const { speedsRpm, rows, confirmed = [] } = files[file] as RatingTable;
  const speeds = speedsRpm.map((speed, from) => ({ speed, from }));
  const column = cursor.column - 1;
  const [row, speedRpm] = [rows[cursor.row], speedsRpm[column]];
  const value = row?.kw[column];
  const speed = NUMBER.read(typed);
  const isNew = typeof speed === 'number' && speed > 0 && !speedsRpm.includes(speed);
  const setSpeeds = (next: typeof speeds): void => {
    const sorted = next.toSorted((a, b) => a.speed - b.speed);
    change((current) => withSpeeds(current, file, sorted));
    setTyped('');
  };
  const addSpeed = (): void => setSpeeds([...speeds, { speed: Number(speed), from: -1 }]);
  const replaceSpeed = (): void => setSpeeds(speeds.with(column, { speed: Number(speed), from: column }));
  const removeSpeed = (): void => setSpeeds(speeds.toSpliced(column, 1));
  const confirmation = { at: [file, 'confirmed', confirmed.length] as const, to: { row: row?.label, speedRpm, value } };
  const isSuspect =
    highestLevel(diagnosticsWithin(diagnostics, [file, 'rows', cursor.row, 'kw', column])) === 'problem';
  return (
    <>
      <input
        aria-label="A new speed in r/min"
        placeholder="r/min"
        size={6}
        value={typed}
        onInput={(event) => setTyped(event.currentTarget.value)}
      />
      <QuietButton text="Add this speed" disabled={!isNew} onClick={addSpeed} />
      <QuietButton text="Give it to the column" disabled={!isNew || column < 0} onClick={replaceSpeed} />
      <QuietButton text="Remove the column" disabled={column < 0} onClick={removeSpeed} />
      {isSuspect && typeof value === 'number' && (
        <SetButton {...confirmation} text={`The maker confirms ${value} kW`} />
      )}
    </>
  );
}

const GRID_MEMBERS = ['rowsBy', 'speedsRpm', 'rows'];

export function RatingView({ file }: { file: string }): VNode {
  return (
    <>
      <p class="muted">Rated power in kW. A row ends at the highest speed that it is rated for.</p>
      <GridPanel
        gridIn={(files) => ratingGrid(files, file)}
        tools={(cursor) => <RatingTools file={file} cursor={cursor} />}
      />
      <DataForm file={file} omit={GRID_MEMBERS} />
      <RatingImport file={file} />
    </>
  );
}
