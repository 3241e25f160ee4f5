import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { downloadSheet, saveFile, type SheetFormat } from '../api/download.js';
import { useAction } from '../api/use-action.js';
import { Failure } from '../parts/failure.js';
import { SheetPicker, type PickedSheet } from '../parts/sheet-picker.js';
import { useStore } from '../state/store.js';
import { BatchRows } from './batch-rows.js';
import { batchRun, runBatch, type BatchRun } from './batch-run.js';

const SAMPLE = `Reference,Power (kW),Driver speed,Driven speed,Load,Max envelope (mm)
Conveyor 1,3.7,1000,500,smooth,
Mixer,10 hp,500,125,smooth,480
Crusher,15,720,240,heavy,
`;

function Downloads({ sheet: { body, query } }: { sheet: PickedSheet }): VNode {
  const [logs, setLogs] = useState(true);
  const { run, busy, error } = useAction();
  const download = async (format: SheetFormat): Promise<void> => {
    const name = `${body.name.replace(/\.\w+$/, '')}-drives`;
    await downloadSheet({ path: 'v1/drives/batch', body, query: { ...query, trial: !logs } }, name, format);
    // A second format of the same file should not log every row again.
    setLogs(false);
  };
  return (
    <>
      <div class="row centered">
        {(['xlsx', 'csv'] as const).map((format) => (
          <button key={format} disabled={busy} onClick={() => run(() => download(format))}>
            Download {format === 'csv' ? 'CSV' : format}
          </button>
        ))}
        <label class="tick">
          <input type="checkbox" checked={logs} onChange={(event) => setLogs(event.currentTarget.checked)} />
          Keep: log each row as a decision, with its id in the file
        </label>
        <span class="muted" role="status">
          {busy && 'Judging the rows again for the file…'}
        </span>
      </div>
      <Failure error={error} />
    </>
  );
}

function Results({ run: { sheet, head, rows, stop, error } }: { run: BatchRun }): VNode {
  const remarks = head && [...head.notes, ...head.unusedColumns.map(({ message }) => message)];
  return (
    <section class="card stack">
      <header>
        <h2>{sheet.body.name}</h2>
        <span class="muted">
          {head ? `${rows.length} of ${head.rowCount} rows judged, as a trial` : stop && 'Reading…'}
        </span>
      </header>
      {stop && (
        <div class="row centered">
          <progress class="grow" aria-label="Rows judged" value={rows.length} max={head?.rowCount ?? 1} />
          <button onClick={stop}>Stop</button>
        </div>
      )}
      <Failure error={error} />
      {!stop && rows.length !== head?.rowCount && <button onClick={() => void runBatch(sheet)}>Run it again</button>}
      {remarks && remarks.length > 0 && (
        <ul class="notice info">
          {remarks.map((remark) => (
            <li key={remark}>{remark}</li>
          ))}
        </ul>
      )}
      {head && !stop && <Downloads sheet={sheet} />}
      {head && <BatchRows header={head.header} rows={rows} />}
    </section>
  );
}

export function BatchPage(): VNode {
  const run = useStore(batchRun);
  return (
    <div class="stack">
      <section class="card stack">
        <header>
          <h1>Select a drive for each row of a file</h1>
          <button onClick={() => saveFile('duties.csv', new Blob([SAMPLE], { type: 'text/csv' }))}>
            Download a sample
          </button>
        </header>
        <p class="muted">
          CSV, TSV or xlsx, a duty to a row. Headings name the inputs and may carry a unit, as in “Power (hp)”; without
          one, numbers are metric. Your other columns are kept.
        </p>
        <SheetPicker label="File of duties" onPick={(sheet) => void runBatch(sheet)} />
      </section>
      {run && <Results run={run} />}
    </div>
  );
}
