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

export const STATUSES = ['selected', 'nothing fits', 'error'] as const;

type Row = BatchRow<BatchKind>;
type Decision = Extract<Row, { decision: unknown }>['decision'];

/** What a result column may draw on. */
interface Outcome extends JudgedRow {
  readonly batch: Batch<BatchKind>;
  readonly decision?: Decision;
  readonly pick?: (Report & Record<string, unknown>) | null;
  readonly isFirst: boolean;
}

interface ResultColumn {
  readonly name: string;
  /** Of its figures, in metric. */
  readonly unit?: string;
  readonly only?: BatchKind;
  readonly cell: (outcome: Outcome) => Cell | undefined;
}

/** Enough to set shafts by, and to see that 7.457 kW was 10 hp. */
const DIGITS = 4;

const rounded = (value: number, digits: number): number => Number(formatQuantity(value, '', digits));

const identity = (name: string, member: string, only: BatchKind): ResultColumn => ({
  name,
  only,
  cell: ({ pick }) => pick?.[member] as Cell | undefined,
});

function fact(name: string, member: string, more: Partial<ResultColumn> = {}, digits = DIGITS): ResultColumn {
  const cell: ResultColumn['cell'] = ({ pick, batch }) => {
    const value = pick?.facts[member];
    return typeof value === 'number' ? rounded(valueIn(batch.units, value, more.unit ?? ''), digits) : value;
  };
  return { name, ...more, cell };
}

const sentences = (items: readonly { message: string }[] = []): string => items.map(({ message }) => message).join(' ');

export function describeRowError({ column, field, message }: RowError): string {
  return `${column === undefined ? field : `column ${column} (${field})`}: ${message}`;
}

export function statusOf(row: Row): (typeof STATUSES)[number] {
  if ('errors' in row) return 'error';
  return row.decision.recommended ? 'selected' : 'nothing fits';
}

function messages({ answer, decision, pick }: Outcome): string {
  return 'errors' in answer
    ? answer.errors.map(describeRowError).join(' ')
    : sentences(pick?.findings ?? decision?.remedies);
}

/** What the row gave, and what follows from that. Defaults have a column of their own. */
function understood({ duty, assumptions }: AnswerHeader, fields: readonly Field[], system: System): string {
  const said: string[] = [];
  for (const { field, label, unit = '' } of fields) {
    const [name = '', member] = field.split('.');
    const group = duty[name];
    const value = (member === undefined ? group : isRecord(group) ? group[member] : undefined) as Literal | undefined;
    if (value === undefined || field === 'reference') continue;
    if (assumptions.some((one) => one.field === field && one.value !== undefined)) continue;
    const shown = typeof value === 'number' ? valueIn(system, value, unit) : value;
    said.push(`${label}: ${showValue(shown, unitIn(system, unit), DIGITS)}.`);
  }
  return said.join(' ');
}

/** The columns up to Revision keep their places, since programs may count on them. */
const COLUMNS: readonly ResultColumn[] = [
  { name: 'Result', cell: ({ answer }) => statusOf(answer) },
  identity('Coupling', 'coupling', 'couplings'),
  identity('Chain', 'chain', 'drives'),
  identity('Strands', 'strands', 'drives'),
  identity('Small teeth', 'smallTeeth', 'drives'),
  identity('Large teeth', 'largeTeeth', 'drives'),
  fact('Links', 'links', { only: 'drives' }),
  fact('Actual centers', 'centerDistanceMm', { unit: 'mm', only: 'drives' }),
  fact('Actual driven speed', 'drivenSpeedRpm', { unit: 'r/min', only: 'drives' }),
  fact('Design power', 'designPowerKw', { unit: 'kW', only: 'couplings' }, 3),
  fact('Design torque', 'designTorqueNm', { unit: 'N·m', only: 'couplings' }, 3),
  fact('Capacity used', 'capacityUsedPercent', { unit: '%' }, 3),
  fact('Lubrication', 'lubrication', { only: 'drives' }),
  { name: 'Caveats', cell: ({ pick }) => pick && sentences(pick.caveats) },
  { name: 'Messages', cell: messages },
  { name: 'Decision', cell: ({ decision }) => decision?.id },
  { name: 'Revision', cell: ({ decision }) => decision?.revision },
  fact('Service factor used', 'serviceFactor'),
  fact('Method', 'method'),
  {
    name: 'Duty as understood',
    cell: ({ decision, batch }) => decision && understood(decision, batch.fields, batch.units),
  },
  { name: 'Assumed', cell: ({ decision }) => sentences(decision?.assumptions) },
  {
    name: 'Columns not used',
    cell: ({ unusedColumns }) => unusedColumns.map(({ column, heading }) => heading || `column ${column}`).join('; '),
  },
  { name: 'Source row', cell: ({ answer: { sheet, row } }) => (sheet === undefined ? row : `${sheet}, ${row}`) },
  { name: 'Notes on the file', cell: ({ batch, isFirst }) => (isFirst ? batch.sheet.notes.join(' ') : undefined) },
];

/** Without their units. */
export const RESULT_HEADINGS: readonly string[] = COLUMNS.map(({ name }) => name);

export interface ResultColumns {
  readonly header: readonly string[];
  cellsOf(row: JudgedRow, isFirst: boolean): Cell[];
}

export function resultColumns(batch: Batch<BatchKind>): ResultColumns {
  const columns = COLUMNS.filter(({ only = batch.kind }) => only === batch.kind);
  return {
    header: columns.map(({ name, unit }) => (unit ? `${name} (${unitIn(batch.units, unit)})` : name)),
    cellsOf(row, isFirst): Cell[] {
      const decision = 'decision' in row.answer ? row.answer.decision : undefined;
      const outcome = { ...row, batch, decision, pick: decision?.recommended as Outcome['pick'], isFirst };
      return columns.map(({ cell }) => cell(outcome) ?? null);
    },
  };
}
