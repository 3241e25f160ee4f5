import { buffer } from 'node:stream/consumers';
import { worded } from '../../common/messages/message.js';
import { present } from '../../common/messages/present.js';
import { Refusal } from '../../common/refusal.js';
import type { Cell } from '../../common/sheets/sheet.js';
import { sheetPieces, type SheetFormat } from '../../common/sheets/write-sheet.js';
import type { Batch, JudgedRow } from './batch.js';
import type { BatchKind } from './kinds.js';
import { resultColumns } from './result-columns.js';

type Rows = AsyncIterable<JudgedRow>;

/** Rows are buffered for speed, but only briefly, so that a proxy does not time out on a silent response. */
const MAX_BUFFERED_ROWS = 50;
const MAX_BUFFER_MS = 100;

/** The user's columns, then the results. The header waits for the first row, whose failure may set the status. */
async function* resultSlices(batch: Batch<BatchKind>, rows: Rows): AsyncGenerator<Cell[][]> {
  const results = resultColumns(batch);
  const width = batch.sheet.rows.reduce((widest, { cells }) => Math.max(widest, cells.length), batch.fileHeader.length);
  const padded = (cells: readonly Cell[]): Cell[] => Array.from({ length: width }, (_, index) => cells[index] ?? null);
  const buffered = [padded(batch.fileHeader).concat(results.header)];
  let [isFirst, sentAt] = [true, performance.now()];
  for await (const row of rows) {
    buffered.push(padded(row.answer.cells).concat(results.cellsOf(row, isFirst)));
    isFirst = false;
    if (buffered.length < MAX_BUFFERED_ROWS && performance.now() - sentAt < MAX_BUFFER_MS) continue;
    yield buffered.splice(0);
    sentAt = performance.now();
  }
  yield buffered;
}

/** Streams a CSV or xlsx file as its rows are judged. */
export function resultPieces(batch: Batch<BatchKind>, rows: Rows, format: SheetFormat): AsyncGenerator<Uint8Array> {
  return sheetPieces(resultSlices(batch, rows), format, { decimalMark: batch.sheet.decimalMark });
}

/** Judges every row, and gives the result as a CSV or xlsx file. */
export function resultFile(batch: Batch<BatchKind>, format: SheetFormat): Promise<Uint8Array> {
  return buffer(resultPieces(batch, batch.judged(undefined, true), format));
}

function rowJson({ answer, json }: JudgedRow): string {
  if (json === undefined) return JSON.stringify(answer);
  const { row, sheet, cells, notes, noteMessages } = answer;
  return `${JSON.stringify({ row, sheet, cells, notes, noteMessages }).slice(0, -1)},"decision":${json}}`;
}

/** Streams one JSON document, with a row on each line. If the store fails, the rows end early and `error` says why. */
export async function* resultJson(
  batch: Batch<BatchKind>,
  rows: Rows,
  onBreak?: (reason: string) => void,
): AsyncGenerator<string> {
  const { revision, unusedColumns, tables, sheet } = batch;
  const { header, notes, noteMessages } = sheet;
  const head = { revision, header, rowCount: sheet.rows.length, unusedColumns, notes, noteMessages, tables };
  yield `${JSON.stringify(head).slice(0, -1)},"rows":[`;
  let separator = '\n';
  try {
    for await (const row of rows) {
      yield separator + rowJson(row);
      separator = ',\n';
    }
    yield '\n]}\n';
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    onBreak?.(error.message);
    yield `\n],${JSON.stringify(present(batch.renderer, worded('error', error.wording))).slice(1)}\n`;
  }
}
