import { listOf, type Notes } from '../../common/messages/message.js';
import type { System } from '../../common/quantities/systems.js';
import type { BatchRow } from '../../decisions/batches/batch.js';
import type { BatchKind } from '../../decisions/batches/kinds.js';
import type { UnusedColumn } from '../../decisions/batches/lists/join-tables.js';
import type { RowError } from '../../decisions/batches/lists/read-row.js';
import type { TableReport } from '../../decisions/batches/lists/report.js';
import { jsonEqual } from '../../rulebook/merging/json.js';
import type { Input } from '../../rulebook/schemas/topic.js';
import { candidateName, numericFacts } from '../api/answers.js';
import { ApiError, sendRequest, toApiError, type ApiRequest } from '../api/client.js';
import type { PickedSheet } from '../components/sheet-picker.js';
import { renderer, shown, t } from '../language/text.js';
import { decisionFormValues, toFormValues } from '../select/duty-values.js';
import type { FormValues } from '../state/route.js';
import { createStore } from '../state/store.js';
import { recallMapping, type Mapping, type Recalled } from './mapping.js';
import { headingsKey, loadMapping, saveMapping } from './saved-mappings.js';

export const SELECTION_STATES = ['selected', 'nothing-fits', 'question', 'error'] as const;
export const WEAR_STATES = ['replace', 'within-limit', 'wear-not-judged', 'error'] as const;

/** The part of a row's result that the table shows. The full decision takes tens of kilobytes. */
export interface RowSummary {
  /** The row number, preceded by the sheet's name if there are several sheets. */
  readonly row: string;
  /** The table that it stands in. */
  readonly table?: TableReport;
  readonly cells: readonly string[];
  readonly state: (typeof SELECTION_STATES | typeof WEAR_STATES)[number];
  readonly messages: readonly string[];
  readonly errors?: readonly RowError[];
  readonly candidate?: string;
  /** The capacity that is used, or the elongation of a measured chain. */
  readonly percent?: number;
  /** The values for the page that opens this row, given that page's inputs. */
  readonly form?: (inputs: readonly Input[]) => FormValues;
}

interface BatchHead extends Notes {
  readonly revision: string;
  readonly header: readonly string[];
  readonly rowCount: number;
  readonly unusedColumns: readonly UnusedColumn[];
  readonly tables: readonly TableReport[];
}

export interface BatchJob {
  readonly sheet: PickedSheet;
  readonly kind: BatchKind;
  /** Undefined until the user has given a mapping, or a saved one has been looked up. */
  readonly mapping?: Mapping;
  /** Identifies the file's headings, as they are read without a mapping. */
  readonly headings?: string;
  /** Set if the mapping was saved for an earlier file. */
  readonly recalled?: Recalled;
}

export interface BatchRun {
  readonly job: BatchJob;
  /** The language and the units of its messages. */
  readonly language: string;
  readonly units: System;
  /** How each column was interpreted. It is also set when open questions keep the file from being run. */
  readonly tables?: readonly TableReport[];
  /** False while `tables` are still those of the run before. */
  readonly tablesAreCurrent?: boolean;
  readonly rows: readonly RowSummary[];
  readonly head?: BatchHead;
  readonly error?: ApiError;
  /** Defined only while the batch is running. */
  readonly stop?: () => void;
}

/** The run is stored outside the page, so that it continues while the user opens one of its rows. */
export const batchRun = createStore<BatchRun | undefined>(undefined);

/** The mapping on screen, while it differs from that of the run. */
export const corrections = createStore<Mapping | undefined>(undefined);

const RENDER_INTERVAL_MS = 150;

function summarizeRow(result: BatchRow<BatchKind>, { tables }: BatchHead): RowSummary {
  const { row, sheet, notes = [] } = result;
  const common = {
    row: sheet ? `${sheet}, ${row}` : String(row),
    table: tables.findLast((table) => table.used && table.headerRow < row && (!sheet || table.sheet === sheet)),
    cells: result.cells.map((cell) => String(cell ?? '')),
  };
  if ('errors' in result) {
    const { errors } = result;
    return { ...common, state: errors.some(({ key }) => key) ? 'question' : 'error', messages: notes, errors };
  }
  if ('identification' in result) {
    const { message, findings, assumptions, matches, replace, facts, understood } = result.identification;
    const cautions = [...findings.filter(({ severity }) => severity !== 'reject'), ...assumptions];
    return {
      ...common,
      state: replace === null ? 'wear-not-judged' : replace ? 'replace' : 'within-limit',
      messages: [message, ...cautions.map((caution) => caution.message), ...notes],
      form: toFormValues.bind(null, { ...understood, reference: '' }),
      candidate: shown(listOf('or', matches)) || undefined,
      percent: numericFacts(facts).elongationPercent,
    };
  }
  const { recommended, remedies, duty, request, assumptions } = result.decision;
  const governing =
    recommended?.governing === undefined ? [] : [t('web.batch.governed-by', { point: recommended.governing })];
  const cautions = recommended?.findings.filter(({ severity }) => severity === 'warn') ?? remedies;
  return {
    ...common,
    state: recommended ? 'selected' : 'nothing-fits',
    messages: [...governing, ...cautions.map(({ message }) => message), ...notes],
    // A closure would keep the whole decision alive.
    form: decisionFormValues.bind(null, { duty, request, assumptions }),
    ...(recommended && {
      candidate: candidateName(recommended),
      percent: numericFacts(recommended.facts).capacityUsedPercent,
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

export function batchRequest({ sheet, kind, mapping = {} }: BatchJob, query: ApiRequest['query']): ApiRequest {
  const json = Object.keys(mapping).length > 0 ? JSON.stringify(mapping) : undefined;
  return { path: `v1/${kind}/batch`, body: sheet.body, query: { ...sheet.query, mapping: json, ...query } };
}

/** Runs a file as a trial. The response is parsed line by line, since it can exceed the maximum length of a string. */
export async function runBatch(requested: BatchJob): Promise<void> {
  const earlier = batchRun.get();
  earlier?.stop?.();
  const abort = new AbortController();
  const [{ language, units }, rows] = [renderer.get(), [] as RowSummary[]];
  let [job, updatedAt] = [requested, 0];
  let head: BatchHead | undefined;
  // The columns of the same list stay on screen, so that their controls keep the focus.
  const earlierTables = job.mapping && earlier?.tables;
  let tables: readonly TableReport[] | undefined;
  const stop = (): void => abort.abort();
  let current: BatchRun = { job, language, units, tables: earlierTables, rows: [], stop };
  const update = (state: Pick<BatchRun, 'stop' | 'error'>): void => {
    updatedAt = Date.now();
    const columns = { tables: tables ?? earlierTables, tablesAreCurrent: tables !== undefined };
    if (batchRun.get() === current)
      batchRun.set((current = { job, language, units, head, ...columns, rows: [...rows], ...state }));
  };
  /** Restarts the run if a mapping was saved for these headings, and returns whether there was one. */
  const restartsWithSavedMapping = (found: readonly TableReport[] | undefined): boolean => {
    tables = found;
    if (!found || job.mapping) return false;
    const headings = headingsKey(job.kind, found);
    const recalled = recallMapping(loadMapping(headings) ?? {}, found);
    job = { ...job, headings, mapping: recalled?.mapping ?? {}, recalled };
    if (recalled && batchRun.get() === current) void runBatch(job);
    return recalled !== undefined;
  };
  batchRun.set(current);
  try {
    for await (const line of linesOf(await sendRequest(batchRequest(job, { trial: true }), abort.signal))) {
      if (head === undefined) {
        head = JSON.parse(`${line}]}`) as BatchHead;
        if (restartsWithSavedMapping(head.tables)) return;
      } else if (line.startsWith('{'))
        rows.push(summarizeRow(JSON.parse(line.replace(/,$/, '')) as BatchRow<BatchKind>, head));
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

/** Starts on another file, or on the same one as another kind of list. */
export function openList(sheet: PickedSheet, kind: BatchKind): void {
  corrections.set(undefined);
  void runBatch({ sheet, kind });
}

/** Changes the mapping on screen. An undefined answer is withdrawn. */
export function correct(job: BatchJob, answers: Readonly<Record<string, string | undefined>>): void {
  const entries = Object.entries({ ...(corrections.get() ?? job.mapping), ...answers });
  const mapping = Object.fromEntries(entries.filter((entry): entry is [string, string] => entry[1] !== undefined));
  corrections.set(jsonEqual(mapping, job.mapping ?? {}) ? undefined : mapping);
}

/** Runs the list with this mapping, or else with the one on screen, and remembers it for the same headings. */
export function applyMapping(job: BatchJob, mapping = corrections.get()): Promise<void> {
  if (mapping === undefined) return runBatch(job);
  if (job.headings) saveMapping(job.headings, mapping);
  corrections.set(undefined);
  return runBatch({ ...job, mapping, recalled: undefined });
}
