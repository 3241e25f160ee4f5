import type { System } from '../../common/quantities/systems.js';
import type { BatchRow } from '../../decisions/batches/batch.js';
import type { BatchKind } from '../../decisions/batches/kinds.js';
import type { UnusedColumn } from '../../decisions/batches/lists/join-tables.js';
import type { TableReport } from '../../decisions/batches/lists/report.js';
import { candidateName, numericFacts } from '../api/answers.js';
import { ApiError, sendRequest, toApiError, type ApiRequest } from '../api/client.js';
import type { PickedSheet } from '../components/sheet-picker.js';
import { decisionFormValues } from '../select/duty-values.js';
import type { FormValues } from '../state/route.js';
import { createStore } from '../state/store.js';
import { unitSystem } from '../units/format.js';
import { headingsKey, loadMapping, type Mapping } from './saved-mappings.js';

export const ROW_STATES = ['Selected', 'Nothing fits', 'Error'] as const;

/** The part of a row's result that the table shows. The full decision takes tens of kilobytes. */
interface RowSummary {
  /** The row number, preceded by the sheet's name if there are several sheets. */
  readonly row: string;
  readonly cells: readonly string[];
  readonly state: (typeof ROW_STATES)[number];
  readonly messages: readonly string[];
  readonly candidate?: string;
  readonly usedPercent?: number;
  readonly form?: FormValues;
}

interface BatchHead {
  readonly header: readonly string[];
  readonly rowCount: number;
  readonly unusedColumns: readonly UnusedColumn[];
  readonly notes: readonly string[];
  readonly tables: readonly TableReport[];
}

export interface BatchJob {
  readonly sheet: PickedSheet;
  readonly kind: BatchKind;
  /** Undefined until the user has given a mapping, or a saved one has been looked up. */
  readonly mapping?: Mapping;
  /** Identifies the file's headings, as they are read without a mapping. */
  readonly headings?: string;
  /** True if the mapping was saved for an earlier file. */
  readonly usesSavedMapping?: boolean;
}

export interface BatchRun {
  readonly job: BatchJob;
  readonly units: System;
  /** How each column was interpreted. It is also set when open questions keep the file from being run. */
  readonly tables?: readonly TableReport[];
  readonly rows: readonly RowSummary[];
  readonly head?: BatchHead;
  readonly error?: ApiError;
  /** Defined only while the batch is running. */
  readonly stop?: () => void;
}

/** The run is stored outside the page, so that it continues while the user opens one of its rows. */
export const batchRun = createStore<BatchRun | undefined>(undefined);

const RENDER_INTERVAL_MS = 150;

function summarizeRow(result: BatchRow<BatchKind>): RowSummary {
  const common = {
    row: result.sheet ? `${result.sheet}, ${result.row}` : String(result.row),
    cells: result.cells.map((cell) => String(cell ?? '')),
  };
  if ('errors' in result) {
    const messages = result.errors.map(
      ({ column, field, message }) => `${column ? `Column ${column}, ` : ''}${field}: ${message}`,
    );
    return { ...common, state: 'Error', messages };
  }
  const { recommended, remedies } = result.decision;
  const notes = recommended?.findings.filter(({ severity }) => severity === 'warn') ?? remedies;
  return {
    ...common,
    state: recommended ? 'Selected' : 'Nothing fits',
    messages: notes.map(({ message }) => message),
    form: decisionFormValues(result.decision),
    ...(recommended && {
      candidate: candidateName(recommended),
      usedPercent: numericFacts(recommended.facts).capacityUsedPercent,
    }),
  };
}

async function* linesOf(response: Response): AsyncGenerator<string> {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let chunk = await reader?.read(); chunk?.done === false; chunk = await reader?.read()) {
    const lines = (rest + chunk.value).split('\n');
    rest = lines.pop() ?? '';
    yield* lines;
  }
}

export function batchRequest({ sheet, kind, mapping = {} }: BatchJob, trial: boolean): ApiRequest {
  const json = Object.keys(mapping).length > 0 ? JSON.stringify(mapping) : undefined;
  return { path: `v1/${kind}/batch`, body: sheet.body, query: { ...sheet.query, mapping: json, trial } };
}

/** Runs a file as a trial. The response is parsed line by line, since it can exceed the maximum length of a string. */
export async function runBatch(requested: BatchJob): Promise<void> {
  batchRun.get()?.stop?.();
  const abort = new AbortController();
  const [units, rows] = [unitSystem.get(), [] as RowSummary[]];
  let [job, updatedAt] = [requested, 0];
  let head: BatchHead | undefined;
  let tables: readonly TableReport[] | undefined;
  const stop = (): void => abort.abort();
  let current: BatchRun = { job, units, rows: [], stop };
  const update = (state: Pick<BatchRun, 'stop' | 'error'>): void => {
    updatedAt = Date.now();
    if (batchRun.get() === current) batchRun.set((current = { job, units, head, tables, rows: [...rows], ...state }));
  };
  /** Restarts the run if a mapping was saved for these headings, and returns whether there was one. */
  const restartsWithSavedMapping = (found: readonly TableReport[] | undefined): boolean => {
    tables = found;
    if (!found || job.mapping) return false;
    const headings = headingsKey(job.kind, found);
    const mapping = loadMapping(headings);
    job = { ...job, headings, mapping: mapping ?? {}, usesSavedMapping: mapping !== undefined };
    if (mapping && batchRun.get() === current) void runBatch(job);
    return mapping !== undefined;
  };
  batchRun.set(current);
  try {
    for await (const line of linesOf(await sendRequest(batchRequest(job, true), abort.signal))) {
      if (head === undefined) {
        head = JSON.parse(`${line}]}`) as BatchHead;
        if (restartsWithSavedMapping(head.tables)) return;
      } else if (line.startsWith('{'))
        rows.push(summarizeRow(JSON.parse(line.replace(/,$/, '')) as BatchRow<BatchKind>));
      else if (line.startsWith('],'))
        throw new ApiError(503, (JSON.parse(`{${line.slice(2)}`) as { error: string }).error);
      if (Date.now() - updatedAt > RENDER_INTERVAL_MS) update({ stop });
    }
    update({});
  } catch (thrown) {
    const error = abort.signal.aborted ? undefined : toApiError(thrown);
    if (head || !restartsWithSavedMapping(error?.problem.tables as TableReport[] | undefined)) update({ error });
  }
}
