import type { DecisionOf } from '../decision.js';
import type { Decisions } from '../decisions.js';
import { Refusal } from '../../common/refusal.js';
import type { RulebookSource } from '../rulebook-source.js';
import type { System } from '../../common/quantities/systems.js';
import { wordedIn } from '../../common/quantities/worded.js';
import type { Cell, Sheet, SheetRow } from '../../common/sheets/sheet.js';
import { DECISION_FOR, type BatchKind, type ListKind } from './kinds.js';
import type { Layout, UnusedColumn } from './lists/join-tables.js';
import { readList, type ListOptions } from './lists/read-list.js';
import { readRow, type RowError } from './lists/read-row.js';
import { Reader } from './lists/cell-reader.js';
import type { TableReport } from './lists/report.js';

export interface BatchOptions<K extends BatchKind = 'drives'> extends ListOptions {
  /** What is selected for each row. By default, drives. */
  readonly kind?: K;
  /** Answer without logging. */
  readonly trial?: boolean;
  /** The units of sentences and result files. What is logged stays metric. */
  readonly units?: System;
}

export type BatchRow<K extends BatchKind = 'drives'> = {
  readonly row: number;
  /** The worksheet, where the duties stand on several. */
  readonly sheet?: string;
  readonly cells: readonly Cell[];
} & ({ readonly decision: DecisionOf<(typeof DECISION_FOR)[K]> } | { readonly errors: readonly RowError[] });

/** A row with what the writers of results need beside it. */
export interface JudgedRow<K extends BatchKind = BatchKind> {
  readonly answer: BatchRow<K>;
  readonly unusedColumns: readonly UnusedColumn[];
  /** The decision as it was stored, where that is also how it is to be worded. */
  readonly json?: string;
}

export interface Batch<K extends BatchKind = 'drives'> {
  readonly kind: K;
  readonly units: System;
  readonly revision: string;
  /** Every duty of the file, under one header. */
  readonly sheet: Sheet;
  /** The header for a result file, which is read again as this file was. */
  readonly fileHeader: readonly string[];
  readonly fields: ListKind['fields'];
  /** What each column was taken for. */
  readonly tables: readonly TableReport[];
  readonly unusedColumns: readonly UnusedColumn[];
  /** How many decisions it has logged so far. */
  readonly logged: number;
  /** Judges a few rows ahead of the caller and no more, so that one who stops asking stops the work. */
  rows(signal?: AbortSignal): AsyncGenerator<BatchRow<K>>;
  judged(signal?: AbortSignal): AsyncGenerator<JudgedRow<K>>;
}

/** Starts the items in order, keeps `width()` of them running, and gives their outcomes in order. */
async function* inOrder<T>(
  starts: Iterable<(signal: AbortSignal) => Promise<T>>,
  width: () => number,
  outer?: AbortSignal,
): AsyncGenerator<T> {
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  outer?.addEventListener('abort', abort);
  const running: Promise<T>[] = [];
  try {
    for (const start of starts) {
      if (outer?.aborted) return;
      const outcome = start(stop.signal);
      // It is awaited in its turn, and may fail before that.
      outcome.catch(() => undefined);
      running.push(outcome);
      if (running.length >= width()) for (const first of running.splice(0, 1)) yield await first;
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

/** Reads a file of duties. All its rows are judged by the revision that is active now. */
export async function openBatch<K extends BatchKind = 'drives'>(
  { revisions, decisions }: { readonly revisions: Pick<RulebookSource, 'active'>; readonly decisions: Decisions },
  bytes: Uint8Array,
  options: BatchOptions<K> = {},
): Promise<Batch<K>> {
  const { kind = 'drives' as K, units: system = 'metric', trial } = options;
  const rulebook = revisions.active;
  const reader = new Reader(rulebook, kind);
  const { sheet, fileHeader, layouts, tables } = await readList(bytes, reader, options);
  const { decimalMark, header } = sheet;
  const onSeveralSheets = layouts.some((layout) => layout.sheet !== layouts[0]?.sheet);
  let logged = 0;

  async function judge(row: SheetRow, layout: Layout, signal: AbortSignal): Promise<JudgedRow<K>> {
    const { unusedColumns } = layout;
    const head = { row: row.number, ...(onSeveralSheets && { sheet: layout.sheet }), cells: row.cells };
    const { request, units, letters, errors } = readRow(row, layout, header.length, reader);
    if (errors.length > 0) return { answer: { ...head, errors }, unusedColumns };
    try {
      const origin = { row: row.number, units, ...(decimalMark && { decimalMark }) };
      const made = await decisions.decide(DECISION_FOR[kind], request, { trial, rulebook, signal, sheet: origin });
      if (!trial) logged += 1;
      if (system !== 'metric') return { answer: { ...head, decision: wordedIn(system, made.decision) }, unusedColumns };
      // A worker's decision is parsed when it is first asked for, and a JSON answer never asks.
      const answer = {
        ...head,
        get decision(): typeof made.decision {
          return made.decision;
        },
      };
      return { answer, unusedColumns, json: made.json };
    } catch (error) {
      if (!(error instanceof Refusal && error.kind === 'invalid')) throw error;
      const located = error.errors.map((one) => ({ ...one, column: letters[one.field] }));
      return { answer: { ...head, errors: wordedIn(system, located) }, unusedColumns };
    }
  }

  function* starts(): Generator<(signal: AbortSignal) => Promise<JudgedRow<K>>> {
    for (const layout of layouts) for (const row of layout.rows) yield (signal) => judge(row, layout, signal);
  }
  const judged: Batch<K>['judged'] = (signal) => inOrder(starts(), () => decisions.inFlight, signal);

  return {
    kind,
    units: system,
    revision: rulebook.revision,
    sheet,
    fileHeader,
    fields: reader.kind.fields,
    tables,
    unusedColumns: [...new Map(layouts.flatMap((one) => one.unusedColumns).map((one) => [one.message, one])).values()],
    get logged(): number {
      return logged;
    },
    judged,
    async *rows(signal): AsyncGenerator<BatchRow<K>> {
      for await (const { answer } of judged(signal)) yield answer;
    },
  };
}
