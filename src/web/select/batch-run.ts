import type { BatchRow } from '../../batches/batch.js';
import type { UnusedColumn } from '../../batches/columns.js';
import { nameOf, numbersIn } from '../api/answers.js';
import { asRefused, Refused, send } from '../api/client.js';
import type { PickedSheet } from '../parts/sheet-picker.js';
import type { Values } from '../state/route.js';
import { createStore } from '../state/store.js';
import { formOf } from './duty-values.js';

export const ROW_STATES = ['Selected', 'Nothing fits', 'Error'] as const;

/** The few hundred bytes that the table needs of a row, whose decision takes tens of kilobytes. */
export interface RowGist {
  readonly row: number;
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
}

export interface BatchRun {
  readonly sheet: PickedSheet;
  readonly rows: readonly RowGist[];
  readonly head?: Head;
  readonly error?: Refused;
  /** Present while it runs. */
  readonly stop?: () => void;
}

/** Outside the page, so that a long run goes on while the user opens one of its rows. */
export const batchRun = createStore<BatchRun | undefined>(undefined);

const REDRAW_MS = 150;

function gistOf(answered: BatchRow): RowGist {
  const own = { row: answered.row, cells: answered.cells.map((cell) => String(cell ?? '')) };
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

/** Runs a file as a trial. The answer is read a line at a time: whole, it can be larger than a string may be. */
export async function runBatch(sheet: PickedSheet): Promise<void> {
  batchRun.get()?.stop?.();
  const abort = new AbortController();
  const rows: RowGist[] = [];
  let head: Head | undefined;
  let shownAt = 0;
  const stop = (): void => abort.abort();
  const show = (state: Pick<BatchRun, 'stop' | 'error'>): void => {
    shownAt = Date.now();
    if (batchRun.get()?.sheet === sheet) batchRun.set({ sheet, head, rows: [...rows], ...state });
  };
  batchRun.set({ sheet, rows: [], stop });
  try {
    const response = await send(
      { path: 'v1/drives/batch', body: sheet.body, query: { ...sheet.query, trial: true } },
      abort.signal,
    );
    for await (const line of linesOf(response)) {
      if (head === undefined) head = JSON.parse(`${line}]}`) as Head;
      else if (line.startsWith('{')) rows.push(gistOf(JSON.parse(line.replace(/,$/, '')) as BatchRow));
      else if (line.startsWith('],'))
        throw new Refused(503, (JSON.parse(`{${line.slice(2)}`) as { error: string }).error);
      if (Date.now() - shownAt > REDRAW_MS) show({ stop });
    }
    show({});
  } catch (error) {
    show(abort.signal.aborted ? {} : { error: asRefused(error) });
  }
}
