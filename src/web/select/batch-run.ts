import type { BatchRow } from '../../decisions/batches/batch.js';
import type { BatchKind } from '../../decisions/batches/kinds.js';
import type { UnusedColumn } from '../../decisions/batches/lists/join-tables.js';
import type { TableReport } from '../../decisions/batches/lists/report.js';
import type { System } from '../../common/quantities/systems.js';
import { nameOf, numbersIn } from '../api/answers.js';
import { asRefused, Refused, send, type Call } from '../api/client.js';
import type { PickedSheet } from '../parts/sheet-picker.js';
import type { Values } from '../state/route.js';
import { createStore } from '../state/store.js';
import { system } from '../units/system.js';
import { headingsKey, recall, type Answers } from './batch-memory.js';
import { formOf } from './duty-values.js';

export const ROW_STATES = ['Selected', 'Nothing fits', 'Error'] as const;

/** The part of a row's result that the table shows. The full decision takes tens of kilobytes. */
export interface RowGist {
  /** The row number, preceded by the sheet's name if there are several sheets. */
  readonly row: string;
  readonly cells: readonly string[];
  readonly state: (typeof ROW_STATES)[number];
  readonly messages: readonly string[];
  readonly drive?: string;
  readonly usedPercent?: number;
  readonly form?: Values;
}

interface Head {
  readonly header: readonly string[];
  readonly rowCount: number;
  readonly unusedColumns: readonly UnusedColumn[];
  readonly notes: readonly string[];
  readonly tables: readonly TableReport[];
}

/** A file with the options for reading it. */
export interface BatchJob {
  readonly sheet: PickedSheet;
  readonly kind: BatchKind;
  /** Undefined until the user has given a mapping, or a saved one has been looked up. */
  readonly answers?: Answers;
  /** Identifies the file's headings, as they are read without a mapping. */
  readonly headings?: string;
  /** True if the mapping was saved for an earlier file. */
  readonly recalled?: boolean;
}

export interface BatchRun {
  readonly job: BatchJob;
  readonly units: System;
  /** How each column was interpreted. It is also set when open questions keep the file from being run. */
  readonly tables?: readonly TableReport[];
  readonly rows: readonly RowGist[];
  readonly head?: Head;
  readonly error?: Refused;
  /** Defined only while the batch is running. */
  readonly stop?: () => void;
}

/** The run is stored outside the page, so that it continues while the user opens one of its rows. */
export const batchRun = createStore<BatchRun | undefined>(undefined);

const REDRAW_MS = 150;

function gistOf(answered: BatchRow<BatchKind>): RowGist {
  const own = {
    row: answered.sheet ? `${answered.sheet}, ${answered.row}` : String(answered.row),
    cells: answered.cells.map((cell) => String(cell ?? '')),
  };
  if ('errors' in answered) {
    const messages = answered.errors.map(
      ({ column, field, message }) => `${column ? `Column ${column}, ` : ''}${field}: ${message}`,
    );
    return { ...own, state: 'Error', messages };
  }
  const { recommended, remedies } = answered.decision;
  const said = recommended?.findings.filter(({ severity }) => severity === 'warn') ?? remedies;
  return {
    ...own,
    state: recommended ? 'Selected' : 'Nothing fits',
    messages: said.map(({ message }) => message),
    form: formOf(answered.decision),
    ...(recommended && { drive: nameOf(recommended), usedPercent: numbersIn(recommended.facts).capacityUsedPercent }),
  };
}

async function* linesOf(response: Response): AsyncGenerator<string> {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let piece = await reader?.read(); piece?.done === false; piece = await reader?.read()) {
    const lines = (rest + piece.value).split('\n');
    rest = lines.pop() ?? '';
    yield* lines;
  }
}

export function batchCall({ sheet, kind, answers = {} }: BatchJob, trial: boolean): Call {
  const mapping = Object.keys(answers).length > 0 ? JSON.stringify(answers) : undefined;
  return { path: `v1/${kind}/batch`, body: sheet.body, query: { ...sheet.query, mapping, trial } };
}

/** Runs a file as a trial. The response is parsed line by line, since it can exceed the maximum length of a string. */
export async function runBatch(asked: BatchJob): Promise<void> {
  batchRun.get()?.stop?.();
  const abort = new AbortController();
  const [units, rows] = [system.get(), [] as RowGist[]];
  let [job, shownAt] = [asked, 0];
  let head: Head | undefined;
  let tables: readonly TableReport[] | undefined;
  const stop = (): void => abort.abort();
  let shown: BatchRun = { job, units, rows: [], stop };
  const show = (state: Pick<BatchRun, 'stop' | 'error'>): void => {
    shownAt = Date.now();
    if (batchRun.get() === shown) batchRun.set((shown = { job, units, head, tables, rows: [...rows], ...state }));
  };
  /** Restarts the run if a mapping was saved for these headings, and returns whether there was one. */
  const startsOver = (found: readonly TableReport[] | undefined): boolean => {
    tables = found;
    if (!found || job.answers) return false;
    const headings = headingsKey(job.kind, found);
    const answers = recall(headings);
    job = { ...job, headings, answers: answers ?? {}, recalled: answers !== undefined };
    if (answers && batchRun.get() === shown) void runBatch(job);
    return answers !== undefined;
  };
  batchRun.set(shown);
  try {
    for await (const line of linesOf(await send(batchCall(job, true), abort.signal))) {
      if (head === undefined) {
        head = JSON.parse(`${line}]}`) as Head;
        if (startsOver(head.tables)) return;
      } else if (line.startsWith('{')) rows.push(gistOf(JSON.parse(line.replace(/,$/, '')) as BatchRow<BatchKind>));
      else if (line.startsWith('],'))
        throw new Refused(503, (JSON.parse(`{${line.slice(2)}`) as { error: string }).error);
      if (Date.now() - shownAt > REDRAW_MS) show({ stop });
    }
    show({});
  } catch (thrown) {
    const error = abort.signal.aborted ? undefined : asRefused(thrown);
    if (head || !startsOver(error?.problem.tables as TableReport[] | undefined)) show({ error });
  }
}
