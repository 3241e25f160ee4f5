import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { BatchKind } from '../../decisions/batches/kinds.js';
import { downloadSheet, MEDIA_TYPES, saveFile, type SheetFormat } from '../api/download.js';
import { useAction } from '../api/use-action.js';
import { ErrorNotice } from '../components/error-notice.js';
import { SegmentedControl } from '../components/segmented-control.js';
import { SelectField } from '../components/select-field.js';
import { SheetPicker } from '../components/sheet-picker.js';
import { Table } from '../components/table.js';
import { linkTo } from '../state/route.js';
import { useStore } from '../state/store.js';
import { unitSystem, useFormat } from '../units/format.js';
import { BatchColumns } from './batch-columns.js';
import {
  batchRequest,
  batchRun,
  ROW_STATES,
  runBatch,
  type BatchJob,
  type BatchRun,
  type RowSummary,
} from './batch-run.js';
import './batch.css';

const PAGE_ROWS = 100;
const TONES = { Selected: 'good', 'Nothing fits': 'warn', Error: 'bad' };

interface BatchRowsProps {
  readonly kind: BatchKind;
  readonly header: readonly string[];
  readonly rows: readonly RowSummary[];
}

function BatchRows({ kind, header, rows }: BatchRowsProps): VNode {
  const format = useFormat();
  const [{ filter, from }, setView] = useState({ filter: 'All', from: 0 });
  const rowsMatching = (name: string): readonly RowSummary[] =>
    name === 'All' ? rows : rows.filter(({ state }) => state === name);
  const matching = rowsMatching(filter);
  return (
    <>
      <SegmentedControl
        label="Rows to show"
        value={filter}
        options={['All', ...ROW_STATES]}
        textOf={(name) => `${name} ${rowsMatching(name).length}`}
        onChange={(name) => setView({ filter: name, from: 0 })}
      />
      <Table
        label="Rows"
        head={['Row', 'Result', kind === 'drives' ? 'Drive' : 'Coupling', 'Used', ...header, 'Messages']}
        class="nowrap"
      >
        {matching.slice(from, from + PAGE_ROWS).map(({ row, state, candidate, usedPercent, form, cells, messages }) => (
          <tr key={row}>
            <th scope="row">{row}</th>
            <td>
              <span class={`badge ${TONES[state]}`}>{state}</span>
            </td>
            <td>{form && <a href={linkTo(kind, form)}>{candidate ?? 'See why'}</a>}</td>
            <td>{format(usedPercent, '%', 3)}</td>
            {header.map((_, index) => (
              <td key={index}>{cells[index]}</td>
            ))}
            <td class="prose">{messages.join(' ')}</td>
          </tr>
        ))}
      </Table>
      {matching.length > PAGE_ROWS && (
        <div class="row pager">
          <button disabled={from === 0} onClick={() => setView({ filter, from: from - PAGE_ROWS })}>
            Previous
          </button>
          <span class="muted">
            {from + 1} to {Math.min(from + PAGE_ROWS, matching.length)} of {matching.length}
          </span>
          <button
            disabled={from + PAGE_ROWS >= matching.length}
            onClick={() => setView({ filter, from: from + PAGE_ROWS })}
          >
            Next
          </button>
        </div>
      )}
    </>
  );
}

const SAMPLES: Readonly<Record<BatchKind, string>> = {
  drives: `Reference,Power (kW),Driver speed,Driven speed,Load,Max envelope (mm)
Conveyor 1,3.7,1000,500,smooth,
Mixer,10 hp,500,125,smooth,480
Crusher,15,720,240,heavy,
`,
  couplings: `Reference,Power (kW),Speed,Load,Hours a day,Driver shaft (mm)
Pump 1,7.5,1450,smooth,16,38
Mixer,10 hp,120,moderate,8,50
`,
};

const KINDS = [
  ['drives', 'Drives'],
  ['couplings', 'Couplings'],
] as const;

function Downloads({ job }: { job: BatchJob }): VNode {
  const [shouldLog, setShouldLog] = useState(true);
  const { run, busy, error } = useAction();
  const download = async (format: SheetFormat): Promise<void> => {
    const name = `${job.sheet.body.name.replace(/\.\w+$/, '')}-${job.kind}`;
    await downloadSheet(batchRequest(job, !shouldLog), name, format);
    // Downloading the same file in a second format should not log every row again.
    setShouldLog(false);
  };
  return (
    <>
      <div class="row centered">
        {(['xlsx', 'csv'] as const).map((format) => (
          <button key={format} disabled={busy} onClick={() => run(() => download(format))}>
            Download {format === 'csv' ? 'CSV' : format}
          </button>
        ))}
        <label class="checkbox-label">
          <input type="checkbox" checked={shouldLog} onChange={(event) => setShouldLog(event.currentTarget.checked)} />
          Keep: log each row as a decision, with its id in the file
        </label>
        <span class="muted" role="status">
          {busy && 'Judging the rows again for the file…'}
        </span>
      </div>
      <ErrorNotice error={error} />
    </>
  );
}

function Results({ run: { job, head, tables, rows, stop, error } }: { run: BatchRun }): VNode {
  const notes = head && [...head.notes, ...head.unusedColumns.map(({ message }) => message)];
  const hasQuestions = tables !== undefined && head === undefined;
  return (
    <section class="card stack">
      <header>
        <h2>{job.sheet.body.name}</h2>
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
      <ErrorNotice error={hasQuestions ? undefined : error} />
      {tables && <BatchColumns job={job} tables={tables} refusal={hasQuestions ? error : undefined} />}
      {!stop && !hasQuestions && rows.length !== head?.rowCount && (
        <button onClick={() => void runBatch(job)}>Run it again</button>
      )}
      {notes && notes.length > 0 && (
        <ul class="notice info">
          {notes.map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
      )}
      {head && !stop && <Downloads job={job} />}
      {head && <BatchRows kind={job.kind} header={head.header} rows={rows} />}
    </section>
  );
}

export function BatchPage(): VNode {
  const run = useStore(batchRun);
  const [kind, setKind] = useState(run?.job.kind ?? 'drives');
  const units = useStore(unitSystem);
  // The service words the messages, so a change of unit system needs a new run.
  useEffect(() => {
    if (run && run.units !== units) void runBatch(run.job);
  }, [units]);
  const choose = (chosen: string): void => {
    setKind(chosen as BatchKind);
    if (run) void runBatch({ sheet: run.job.sheet, kind: chosen as BatchKind });
  };
  return (
    <div class="stack">
      <section class="card stack">
        <header>
          <h1>Select {kind === 'drives' ? 'a drive' : 'a coupling'} for each row of a file</h1>
          <button onClick={() => saveFile('duties.csv', new Blob([SAMPLES[kind]], { type: MEDIA_TYPES.csv }))}>
            Download a sample
          </button>
        </header>
        <p class="muted">
          CSV, TSV or xlsx, a duty to a row. Use your own headings, such as “Motor kW” or “RPM in”. A number with no
          unit anywhere in the file is metric. You are asked about any column that is in doubt, and your other columns
          are kept.
        </p>
        <div class="batch-file">
          <SelectField label="List of" value={kind} options={KINDS} onChange={choose} />
          <SheetPicker label="File of duties" onPick={(sheet) => void runBatch({ sheet, kind })} />
        </div>
      </section>
      {run && <Results run={run} />}
    </div>
  );
}
