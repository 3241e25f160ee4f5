import type { Literal } from '../../engine/operators.js';
import { formatQuantity } from '../../common/quantities/format.js';
import { unitIn, valueIn, type System } from '../../common/quantities/systems.js';
import type { Field } from '../../rulebook/declarations.js';
import { isRecord } from '../../rulebook/document.js';
import type { AnswerHeader, Report } from '../../selection/answer.js';
import { showValue } from '../../selection/wording.js';
import type { Cell } from '../../common/sheets/sheet.js';
import type { Batch, BatchRow, JudgedRow } from './batch.js';
import type { BatchKind } from './kinds.js';
import type { RowError } from './lists/read-row.js';
import { RESULT_HEADINGS, type STATUSES } from './result-headings.js';

type CellsOf = (row: JudgedRow, isFirst: boolean) => Cell[];
type Row = BatchRow<BatchKind>;
type Decision = Extract<Row, { decision: unknown }>['decision'];

interface RowOutcome extends JudgedRow {
  readonly batch: Batch<BatchKind>;
  readonly decision?: Decision;
  readonly pick?: (Report & Record<string, unknown>) | null;
  readonly isFirst: boolean;
}

interface ResultColumn {
  /** The metric unit of its numbers. */
  readonly unit?: string;
  readonly only?: BatchKind;
  readonly cell: (outcome: RowOutcome) => Cell | undefined;
}

/** Enough digits to position the shafts, and to recognize 7.457 kW as 10 hp. */
const DIGITS = 4;

const rounded = (value: number, digits: number): number => Number(formatQuantity(value, '', digits));

const productColumn = (member: string, only: BatchKind): ResultColumn => ({
  only,
  cell: ({ pick }) => pick?.[member] as Cell | undefined,
});

function factColumn(name: string, traits: Partial<ResultColumn> = {}, digits = DIGITS): ResultColumn {
  const cell: ResultColumn['cell'] = ({ pick, batch }) => {
    const value = pick?.facts[name];
    return typeof value === 'number' ? rounded(valueIn(batch.units, value, traits.unit ?? ''), digits) : value;
  };
  return { ...traits, cell };
}

const joinMessages = (items: readonly { message: string }[] = []): string =>
  items.map(({ message }) => message).join(' ');

export function describeRowError({ column, field, message }: RowError): string {
  return `${column === undefined ? field : `column ${column} (${field})`}: ${message}`;
}

export function statusOf(row: Row): (typeof STATUSES)[number] {
  if ('errors' in row) return 'error';
  return row.decision.recommended ? 'selected' : 'nothing fits';
}

function messages({ answer, decision, pick }: RowOutcome): string {
  return 'errors' in answer
    ? answer.errors.map(describeRowError).join(' ')
    : joinMessages(pick?.findings ?? decision?.remedies);
}

/** Describes the values that the row gave or implied. Defaults are listed in a column of their own. */
function describeDuty({ duty, assumptions }: AnswerHeader, fields: readonly Field[], system: System): string {
  const sentences: string[] = [];
  for (const { field, label, unit = '' } of fields) {
    const [name = '', member] = field.split('.');
    const group = duty[name];
    const value = (member === undefined ? group : isRecord(group) ? group[member] : undefined) as Literal | undefined;
    if (value === undefined || field === 'reference') continue;
    if (assumptions.some((assumed) => assumed.field === field && assumed.value !== undefined)) continue;
    const shown = typeof value === 'number' ? valueIn(system, value, unit) : value;
    sentences.push(`${label}: ${showValue(shown, unitIn(system, unit), DIGITS)}.`);
  }
  return sentences.join(' ');
}

const COLUMNS: Record<(typeof RESULT_HEADINGS)[number], ResultColumn> = {
  Result: { cell: ({ answer }) => statusOf(answer) },
  Coupling: productColumn('coupling', 'couplings'),
  Chain: productColumn('chain', 'drives'),
  Strands: productColumn('strands', 'drives'),
  'Small teeth': productColumn('smallTeeth', 'drives'),
  'Large teeth': productColumn('largeTeeth', 'drives'),
  Links: factColumn('links', { only: 'drives' }),
  'Actual centers': factColumn('centerDistanceMm', { unit: 'mm', only: 'drives' }),
  'Actual driven speed': factColumn('drivenSpeedRpm', { unit: 'r/min', only: 'drives' }),
  'Design power': factColumn('designPowerKw', { unit: 'kW', only: 'couplings' }, 3),
  'Design torque': factColumn('designTorqueNm', { unit: 'N·m', only: 'couplings' }, 3),
  'Capacity used': factColumn('capacityUsedPercent', { unit: '%' }, 3),
  Lubrication: factColumn('lubrication', { only: 'drives' }),
  Caveats: { cell: ({ pick }) => pick && joinMessages(pick.caveats) },
  Messages: { cell: messages },
  Decision: { cell: ({ decision }) => decision?.id },
  Revision: { cell: ({ decision }) => decision?.revision },
  'Service factor used': factColumn('serviceFactor'),
  Method: factColumn('method'),
  'Duty as understood': {
    cell: ({ decision, batch }) => decision && describeDuty(decision, batch.fields, batch.units),
  },
  Assumed: { cell: ({ decision }) => joinMessages(decision?.assumptions) },
  'Columns not used': {
    cell: ({ unusedColumns }) => unusedColumns.map(({ column, heading }) => heading || `column ${column}`).join('; '),
  },
  'Source row': { cell: ({ answer: { sheet, row } }) => (sheet === undefined ? row : `${sheet}, ${row}`) },
  'Notes on the file': { cell: ({ batch, isFirst }) => (isFirst ? batch.sheet.notes.join(' ') : undefined) },
};

export function resultColumns(batch: Batch<BatchKind>): { header: string[]; cellsOf: CellsOf } {
  const columns = RESULT_HEADINGS.map((name) => ({ name, ...COLUMNS[name] })).filter(
    ({ only = batch.kind }) => only === batch.kind,
  );
  return {
    header: columns.map(({ name, unit }) => (unit ? `${name} (${unitIn(batch.units, unit)})` : name)),
    cellsOf(row, isFirst): Cell[] {
      const decision = 'decision' in row.answer ? row.answer.decision : undefined;
      const outcome = { ...row, batch, decision, pick: decision?.recommended as RowOutcome['pick'], isFirst };
      return columns.map(({ cell }) => cell(outcome) ?? null);
    },
  };
}
