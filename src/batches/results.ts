import type { DriveSelection } from '../drives/select-drive.js';
import { Refusal } from '../problems/refusal.js';
import type { Cell } from '../sheets/sheet.js';
import { writeSheet, type SheetFormat } from '../sheets/write-sheet.js';
import type { Batch, BatchRow, RowError } from './batch.js';

type Drive = NonNullable<DriveSelection['recommended']>;

const fact =
  (name: string) =>
  (drive: Drive): Cell =>
    drive.facts[name] ?? null;

const DRIVE_COLUMNS: Readonly<Record<string, (drive: Drive) => Cell>> = {
  Chain: (drive) => drive.chain,
  Strands: (drive) => drive.strands,
  'Small teeth': (drive) => drive.smallTeeth,
  'Large teeth': (drive) => drive.largeTeeth,
  Links: fact('links'),
  'Actual centers (mm)': fact('centerDistanceMm'),
  'Actual driven speed (r/min)': fact('drivenSpeedRpm'),
  'Capacity used (%)': fact('capacityUsedPercent'),
  Lubrication: fact('lubrication'),
  Caveats: (drive) => drive.caveats.map(({ message }) => message).join(' '),
};

export function describeRowError({ column, field, message }: RowError): string {
  return `${column === undefined ? field : `column ${column} (${field})`}: ${message}`;
}

export function statusOf(row: BatchRow): 'selected' | 'nothing fits' | 'error' {
  if ('errors' in row) return 'error';
  return row.decision.recommended ? 'selected' : 'nothing fits';
}

function resultCells(row: BatchRow): Cell[] {
  const decision = 'decision' in row ? row.decision : undefined;
  const drive = decision?.recommended;
  const messages =
    'errors' in row
      ? row.errors.map(describeRowError)
      : (drive?.findings ?? row.decision.remedies).map(({ message }) => message);
  const driveCells = Object.values(DRIVE_COLUMNS).map((cell) => (drive ? cell(drive) : null));
  return [statusOf(row), ...driveCells, messages.join(' '), decision?.id ?? null, decision?.revision ?? null];
}

/** The user's own columns, then the result of each row. */
export async function resultSheet(batch: Batch, rows: AsyncIterable<BatchRow>, format: SheetFormat): Promise<Buffer> {
  const { header, decimalMark } = batch.sheet;
  const width = batch.sheet.rows.reduce((widest, { cells }) => Math.max(widest, cells.length), header.length);
  const padded = (cells: readonly Cell[]): Cell[] => Array.from({ length: width }, (_, index) => cells[index] ?? null);
  const table = [[...padded(header), 'Result', ...Object.keys(DRIVE_COLUMNS), 'Messages', 'Decision', 'Revision']];
  for await (const row of rows) table.push([...padded(row.cells), ...resultCells(row)]);
  return writeSheet(table, format, { decimalMark });
}

/** One JSON document, a row to a line. If the store fails on the way, it ends early and `error` says why. */
export async function* resultJson(batch: Batch, rows: AsyncIterable<BatchRow>): AsyncGenerator<string> {
  const { revision, unusedColumns, sheet } = batch;
  const head = { revision, header: sheet.header, rowCount: sheet.rows.length, unusedColumns, notes: sheet.notes };
  yield `${JSON.stringify(head).slice(0, -1)},"rows":[`;
  let separator = '\n';
  try {
    for await (const row of rows) {
      yield separator + JSON.stringify(row);
      separator = ',\n';
    }
    yield '\n]}\n';
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    yield `\n],"error":${JSON.stringify(error.message)}}\n`;
  }
}
