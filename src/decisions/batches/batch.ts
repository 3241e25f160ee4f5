import { createHash } from 'node:crypto';
import { followedBy, say } from '../../common/messages/say.js';
import { asNotes, type Message, type Notes } from '../../common/messages/message.js';
import type { DecisionOf } from '../decision.js';
import type { Decisions } from '../decisions.js';
import { attempt, type CallerOptions } from '../idempotency.js';
import { Refusal } from '../../common/refusal.js';
import { recommendationAlone } from '../recommendation.js';
import type { RulebookSource } from '../rulebook-source.js';
import type { System } from '../../common/quantities/systems.js';
import { present } from '../../common/messages/present.js';
import type { Renderer } from '../../common/messages/renderer.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { rendererFor } from '../../rulebook/texts/renderers.js';
import type { Cell, Sheet, SheetRow } from '../../common/sheets/sheet.js';
import { nextTurn } from '../../common/turns.js';
import type { Selection } from '../../selection/answer.js';
import { identifyChain, type ChainIdentification } from '../../selection/wear/identify-chain.js';
import { DECISION_FOR, type BatchKind, type DecidedKind, type ListKind } from './kinds.js';
import type { AlignedTable, UnusedColumn } from './lists/join-tables.js';
import { readList, type ListOptions } from './lists/read-list.js';
import { readRow, type RowError } from './lists/read-row.js';
import { CellReader } from './lists/cell-reader.js';
import type { TableReport } from './lists/report.js';
import { decideWithRemarks } from './remarks/decide-with-remarks.js';
import { keptText } from './remarks/remark.js';
import { says } from './remarks/row-review.js';

export interface BatchOptions<K extends BatchKind = 'drives'> extends ListOptions, CallerOptions {
  /** What to select for each row, or `chains` to judge measured chains. The default is drives. */
  readonly kind?: K;
  /** With the same key, a row that was logged before gets that decision again, and is not logged twice. */
  readonly key?: string;
  /** The unit system of messages and result files. Logged decisions stay metric. */
  readonly units?: System;
  /** Their language. Logged decisions stay English. */
  readonly lang?: string;
}

type RowResult<K extends BatchKind> = K extends DecidedKind
  ? { readonly decision: DecisionOf<(typeof DECISION_FOR)[K]> }
  : { readonly identification: ChainIdentification };

/** Its notes say what was made of its remarks and marks, where they raise no question. */
export type BatchRow<K extends BatchKind = 'drives'> = {
  readonly row: number;
  /** The row's worksheet, if the duties are on more than one. */
  readonly sheet?: string;
  readonly cells: readonly Cell[];
} & Partial<Notes> &
  (RowResult<K> | { readonly errors: readonly RowError[] });

/** A row's answer, with what the result writers also need. */
export interface JudgedRow<K extends BatchKind = BatchKind> {
  readonly answer: BatchRow<K>;
  readonly unusedColumns: readonly UnusedColumn[];
  /** The remarks that a result file must keep. */
  readonly keptRemarks?: string;
  /** The stored JSON of the decision. Absent if the answer is in another language or other units. */
  readonly json?: string;
}

export interface Batch<K extends BatchKind = 'drives'> {
  readonly kind: K;
  readonly units: System;
  /** Words the results in the language and the units that were asked for. */
  readonly renderer: Renderer;
  readonly revision: string;
  /** Every duty of the file, under one header. */
  readonly sheet: Sheet;
  /** The header for a result file. It carries the mapping, so that the result file can be read again without one. */
  readonly fileHeader: readonly string[];
  readonly fields: ListKind['fields'];
  /** How each column was understood. */
  readonly tables: readonly TableReport[];
  readonly unusedColumns: readonly UnusedColumn[];
  /** The number of decisions logged so far. */
  readonly logged: number;
  /** Works only a few rows ahead of the caller, so the work stops when the caller stops reading. */
  rows(signal?: AbortSignal): AsyncGenerator<BatchRow<K>>;
  /** A result file shows no candidates but the recommended one, so `isForFile` saves wording the others. */
  judged(signal?: AbortSignal, isForFile?: boolean): AsyncGenerator<JudgedRow<K>>;
}

/** A row is parsed only when it is consumed, since its promise would keep it until a full garbage collection. */
type RowBuilder<K extends BatchKind> = (isForFile: boolean) => JudgedRow<K>;

/** Runs up to `concurrency()` tasks at once, and yields their results in the order of the tasks. */
async function* runInOrder<T>(
  tasks: Iterable<(signal: AbortSignal) => Promise<T>>,
  concurrency: () => number,
  outer?: AbortSignal,
): AsyncGenerator<T> {
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  outer?.addEventListener('abort', abort);
  const running: Promise<T>[] = [];
  try {
    for (const task of tasks) {
      if (outer?.aborted) return;
      const outcome = task(stop.signal);
      // A task may fail before it is awaited, which must not count as an unhandled rejection.
      outcome.catch(() => undefined);
      running.push(outcome);
      if (running.length >= concurrency()) for (const first of running.splice(0, 1)) yield await first;
    }
    for (let first = running.shift(); first; first = running.shift()) yield await first;
  } catch (error) {
    if (!outer?.aborted) throw error;
  } finally {
    abort();
    outer?.removeEventListener('abort', abort);
    await Promise.allSettled(running);
  }
}

/** Reads a file of duties. All its rows are judged by the revision that is active now, or was at its first attempt. */
export async function openBatch<K extends BatchKind = 'drives'>(
  { revisions, decisions }: { readonly revisions: Pick<RulebookSource, 'active'>; readonly decisions: Decisions },
  bytes: Uint8Array,
  options: BatchOptions<K> = {},
): Promise<Batch<K>> {
  const { kind = 'drives', lang, units, caller, idempotencyKey, trial, ...reading } = options;
  if (idempotencyKey === undefined || kind === 'chains') return readBatch(decisions, revisions.active, bytes, options);
  const operation = ['batch', kind, reading, createHash('sha256').update(bytes).digest('hex')];
  return attempt(decisions, options, operation, async ({ seed, rulebook }) =>
    readBatch(decisions, await rulebook(), bytes, { ...options, key: options.key || seed }),
  );
}

async function readBatch<K extends BatchKind>(
  decisions: Decisions,
  rulebook: Rulebook,
  bytes: Uint8Array,
  options: BatchOptions<K>,
): Promise<Batch<K>> {
  const { kind = 'drives' as K, trial, caller } = options;
  const reader = new CellReader(rulebook, kind);
  const renderer = rendererFor(rulebook, options);
  const list = await readList(bytes, reader, options);
  const { sheet, fileHeader, alignedTables, tables, unusedColumns, remarks: remarksByTable } = list;
  const { decimalMark, header } = sheet;
  const onSeveralSheets = alignedTables.some((table) => table.sheet !== alignedTables[0]?.sheet);
  let logged = 0;

  async function judge(row: SheetRow, table: AlignedTable, at: number, signal: AbortSignal): Promise<RowBuilder<K>> {
    const { remarks = [], notes: onMarks = [] } = remarksByTable[at]?.get(row.number) ?? {};
    const extras = { unusedColumns: table.unusedColumns, keptRemarks: keptText(remarks) };
    const headWith = (notes: readonly Message[]): Pick<BatchRow, 'row' | 'sheet' | 'cells' | keyof Notes> => ({
      row: row.number,
      ...(onSeveralSheets && { sheet: table.sheet }),
      cells: row.cells,
      ...(notes.length > 0 && present(renderer, asNotes(notes))),
    });
    const { request, units, letters, errors, notes: onCells } = readRow(row, table, header.length, reader, decimalMark);
    const marks = [...onMarks, ...onCells];
    const refused =
      (found: readonly RowError[]): RowBuilder<K> =>
      () => ({ answer: { ...headWith(marks), ...present(renderer, { errors: found }) }, ...extras });
    if (errors.length > 0) return refused(errors);
    try {
      const key = options.key && `${options.key} ${table.sheet}`;
      const origin = { row: row.number, units, ...(decimalMark && { decimalMark }) };
      const listed: BatchKind = kind;
      if (listed === 'chains') {
        await nextTurn();
        const identification = present(renderer, await identifyChain(rulebook, request, origin));
        const unused = remarks.filter(({ answer }) => answer?.role !== 'ignore');
        const notes = unused.map((remark) => followedBy(says(remark), [say('list.remark.not-read')]));
        return () => ({
          answer: { ...headWith([...marks, ...notes]), ...({ identification } as RowResult<K>) },
          ...extras,
        });
      }
      const { decided, notes } = await decideWithRemarks(
        rulebook,
        reader.kind,
        { request, origin, remarks },
        (duty, sheet, review) =>
          decisions.decide(DECISION_FOR[listed], duty, { trial, rulebook, signal, sheet, review, key, caller }),
      );
      if (!trial && !decided.repeated) logged += 1;
      const { json } = decided;
      return (isForFile) => {
        const whole = JSON.parse(json) as Selection<unknown>;
        const shown = isForFile && !renderer.isOriginal ? recommendationAlone(whole) : whole;
        const result = { decision: present<unknown>(renderer, shown) } as RowResult<K>;
        return {
          answer: { ...headWith([...marks, ...notes]), ...result },
          ...extras,
          json: renderer.isOriginal ? json : undefined,
        };
      };
    } catch (error) {
      if (!(error instanceof Refusal && error.kind === 'invalid')) throw error;
      return refused(
        error.errors.map((each) => ({ column: 'key' in each ? undefined : letters[each.field], ...each })),
      );
    }
  }

  function* tasks(): Generator<(signal: AbortSignal) => Promise<RowBuilder<K>>> {
    for (const [at, table] of alignedTables.entries())
      for (const row of table.rows) yield (signal) => judge(row, table, at, signal);
  }
  async function* judged(signal?: AbortSignal, isForFile = false): AsyncGenerator<JudgedRow<K>> {
    for await (const buildRow of runInOrder(tasks(), () => decisions.inFlight, signal)) yield buildRow(isForFile);
  }

  return {
    kind,
    units: renderer.units,
    renderer,
    revision: rulebook.revision,
    sheet: { ...sheet, ...present(renderer, asNotes(sheet.noteMessages)) },
    fileHeader,
    fields: reader.kind.fields,
    ...present(renderer, { tables, unusedColumns }),
    get logged(): number {
      return logged;
    },
    judged,
    async *rows(signal): AsyncGenerator<BatchRow<K>> {
      for await (const { answer } of judged(signal)) yield answer;
    },
  };
}
