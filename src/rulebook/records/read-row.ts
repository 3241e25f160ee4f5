/** Reads the values of a table's rows, once it is known what each column holds. */
import { decimalMarkIn, type DecimalMark } from '../../common/quantities/decimal-mark.js';
import type { FieldError } from '../../common/refusal.js';
import { surveyDecimalMarks } from '../../common/sheets/find-decimal-mark.js';
import type { Cell, SheetRow } from '../../common/sheets/sheet.js';
import { formatUnitAt, type FileColumn } from './columns.js';
import { valueForRow, type CommonValue } from './common-values.js';
import { readCell, splitAmount, type RecordValue } from './read-cell.js';
import { holdsNumbers, type WantedColumn } from './wanted-column.js';

export interface SheetRecord {
  /** The row, as the user's spreadsheet numbers it. */
  readonly row: number;
  /** By the name of the wanted column. An empty cell has no member. */
  readonly values: Readonly<Record<string, RecordValue>>;
  /** The currency that the cell, the number format or the heading of its `decimal` shows, as typed. */
  readonly currency?: string;
}

/** The first cell such as 1.234 whose point was read as decimal only because commas separate the cells. */
export interface AssumedDecimal {
  readonly row: number;
  readonly text: string;
}

export type UsedColumn = FileColumn & { readonly wanted: WantedColumn };

const NO_VALUE = /^(?:[\s\p{Pd}−ー]*|n\/a)$/iu;

/** The decimal mark for each column. Where commas separate the cells, a point is a decimal point. */
export async function decimalMarks(
  columns: readonly UsedColumn[],
  rows: readonly SheetRow[],
  separator: string | undefined,
): Promise<{ marks: (DecimalMark | undefined)[]; assumedDecimal?: AssumedDecimal }> {
  const digitsOf = (cell: Cell = null): Cell => (typeof cell === 'string' ? (splitAmount(cell)?.digits ?? cell) : cell);
  const surveyed = columns
    .filter(({ wanted }) => holdsNumbers(wanted))
    .map(({ index, letter, wanted }) => {
      if (wanted.type !== 'decimal') return { index, letter, rows };
      return { index: 0, letter, rows: rows.map(({ number, cells }) => ({ number, cells: [digitsOf(cells[index])] })) };
    });
  const { decimalMark, ambiguous } = await surveyDecimalMarks(surveyed, separator);
  const provesComma = ({ index, rows: all }: (typeof surveyed)[number]): boolean =>
    all.some(({ cells }) => typeof cells[index] === 'string' && decimalMarkIn(cells[index]) === ',');
  const isPointUsual = separator === ',' && !decimalMark && ambiguous.length > 0 && !surveyed.some(provesComma);
  const marks = columns.map(({ letter }) => {
    const cell = ambiguous.find(({ column }) => column.letter === letter);
    return decimalMark ?? (cell?.provenInColumn || (cell?.mark === '.' && isPointUsual) ? cell.mark : undefined);
  });
  const assumed = ambiguous.find(({ mark, provenInColumn }) => isPointUsual && mark === '.' && !provenInColumn);
  return { marks, assumedDecimal: assumed && { row: assumed.row, text: assumed.text } };
}

/** What a workbook shows at a cell may differ from its value. */
function annotationError(
  { annotations, number }: SheetRow,
  index: number,
  howToOmit: (row: number) => string,
): string | undefined {
  const { kind, text } = annotations?.find(({ column, kind }) => column === index && kind !== 'comment') ?? {};
  if (kind === 'scaled') return `Its number format shows ${text}, which is not the number that it holds.`;
  return kind === 'struck-cell' ? `It is struck through. Correct it, or ${howToOmit(number)}.` : undefined;
}

export function rowReader(
  columns: readonly UsedColumn[],
  marks: readonly (DecimalMark | undefined)[],
  common: readonly CommonValue[],
  required: readonly WantedColumn[],
  howToOmit: (row: number) => string,
  report: (row: number, name: string, error: Omit<FieldError, 'field'>) => void,
): (row: SheetRow) => SheetRecord {
  return (row) => {
    const values: Record<string, RecordValue> = {};
    let currency: string | undefined;
    let isReadable = true;
    for (const [at, { index, wanted, unitsFrom, unit: columnUnit, answer }] of columns.entries()) {
      const cell = row.cells[index] ?? null;
      if (cell === null || (typeof cell === 'string' && (NO_VALUE.test(cell) || wanted.noValue?.test(cell.trim()))))
        continue;
      const isStated = answer?.role === 'field' && answer.unit !== undefined;
      const ownUnit = (unitsFrom && row.cells[unitsFrom.index]?.toString()) ?? formatUnitAt(row, index);
      const unit = isStated ? columnUnit : (ownUnit ?? columnUnit);
      const lacksUnit = unitsFrom && unit === undefined ? `Column ${unitsFrom.letter} gives no unit.` : undefined;
      const message = annotationError(row, index, howToOmit) ?? lacksUnit;
      const reading = message ? { error: { message } } : readCell(cell, wanted, { unit, decimalMark: marks[at] });
      if ('error' in reading) report(row.number, wanted.name, reading.error);
      else values[wanted.name] = reading.value;
      isReadable &&= 'value' in reading;
      if (wanted.type === 'decimal') currency = splitAmount(String(cell))?.currency ?? unit;
    }
    for (const entry of common) {
      const value = values[entry.wanted.name] ?? valueForRow(entry, values);
      if (value !== undefined) values[entry.wanted.name] = value;
    }
    const missing = isReadable
      ? required.find(({ name, required }) => required === true && values[name] === undefined)
      : undefined;
    if (missing) {
      const message = `It gives no ${missing.name}. Fill it in, or ${howToOmit(row.number)}.`;
      report(row.number, missing.name, { message });
    }
    return { row: row.number, values, ...(currency && { currency }) };
  };
}
