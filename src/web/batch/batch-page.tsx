import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { BatchKind } from '../../decisions/batches/kinds.js';
import { downloadSheet, MEDIA_TYPES, saveFile, type SheetFormat } from '../api/download.js';
import { Checkbox, SegmentedControl, SelectField } from '../components/controls.js';
import { ErrorNotice } from '../components/error-notice.js';
import { BulletList } from '../components/lists.js';
import { SheetPicker } from '../components/sheet-picker.js';
import { Table } from '../components/table.js';
import { useAction } from '../components/use-action.js';
import { linkTo } from '../state/route.js';
import { unitSystem, useFormat } from '../units/format.js';
import { BatchColumns } from './batch-columns.js';
import { batchRequest, batchRun, ROW_STATES, runBatch, type BatchJob, type BatchRun } from './batch-run.js';
import './batch.css';

const PAGE_ROWS = 100;
const TONES = { Selected: 'good', 'Nothing fits': 'warn', Error: 'bad' };

function BatchRows({ run: { job, rows }, header }: { run: BatchRun; header: readonly string[] }): VNode {
  const format = useFormat();
  const [{ filter, from }, setView] = useState({ filter: 'All', from: 0 });
  const rowsMatching = (name: string): typeof rows =>
    name === 'All' ? rows : rows.filter(({ state }) => state === name);
  const matching = rowsMatching(filter);
  const next = from + PAGE_ROWS;
  const head = ['Row', 'Result', job.kind === 'drives' ? 'Drive' : 'Coupling', 'Used', ...header, 'Messages'];
  return (
    <>
      <SegmentedControl
        label="Rows to show"
        value={filter}
        options={['All', ...ROW_STATES]}
        textOf={(name) => `${name} ${rowsMatching(name).length}`}
        onChange={(name) => setView({ filter: name, from: 0 })}
      />
      <Table label="Rows" head={head} class="nowrap">
        {matching.slice(from, next).map(({ row, state, candidate, usedPercent, form, cells, messages }) => (
          <tr key={row}>
            <th scope="row">{row}</th>
            <td>
              <span class={`badge ${TONES[state]}`}>{state}</span>
            </td>
            <td>{form && <a href={linkTo(job.kind, form)}>{candidate ?? 'See why'}</a>}</td>
            <td>{format(usedPercent, '%', 3)}</td>
            {header.map((_, index) => (
              <td>{cells[index]}</td>
            ))}
            <td class="prose">{messages.join(' ')}</td>
          </tr>
        ))}
      </Table>
      {matching.length > PAGE_ROWS && (
        <div class="row centered pager">
          <button disabled={from === 0} onClick={() => setView({ filter, from: from - PAGE_ROWS })}>
            Previous
          </button>
          <span class="muted">
            {from + 1} to {Math.min(next, matching.length)} of {matching.length}
          </span>
          <button disabled={next >= matching.length} onClick={() => setView({ filter, from: next })}>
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
  const { run, busy, errorNotice } = useAction();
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
        <Checkbox
          label="Keep: log each row as a decision, with its id in the file"
          value={shouldLog}
          onChange={setShouldLog}
        />
        <span class="muted" role="status">
          {busy && 'Judging the rows again for the file…'}
        </span>
      </div>
      {errorNotice}
    </>
  );
}

function Results({ run }: { run: BatchRun }): VNode {
  const { job, head, tables, rows, stop, error } = run;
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
      {tables && <BatchColumns run={run} refusal={hasQuestions ? error : undefined} />}
      {!stop && !hasQuestions && rows.length !== head?.rowCount && (
        <button onClick={() => void runBatch(job)}>Run it again</button>
      )}
      {notes && notes.length > 0 && <BulletList class="notice info" items={notes} />}
      {head && !stop && <Downloads job={job} />}
      {head && <BatchRows run={run} header={head.header} />}
    </section>
  );
}

export function BatchPage(): VNode {
  const run = batchRun.use();
  const [kind, setKind] = useState(run?.job.kind ?? 'drives');
  const units = unitSystem.use();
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
