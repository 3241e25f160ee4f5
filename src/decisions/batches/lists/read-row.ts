import { quantityPair } from '../../../common/messages/figures.js';
import { say } from '../../../common/messages/say.js';
import type { Message, Worded } from '../../../common/messages/message.js';
import type { FieldError } from '../../../common/refusal.js';
import type { DecimalMark } from '../../../common/quantities/decimal-mark.js';
import { isNumeric } from '../../../rulebook/facts/fact.js';
import { nest } from '../../../selection/read-request.js';
import { isBlank } from '../../../common/sheets/pages.js';
import { columnLetter, type Cell, type SheetRow } from '../../../common/sheets/sheet.js';
import type { AlignedTable } from './join-tables.js';
import { REFERENCE_FIELD, withoutFormulaEscape, type CellReader } from './cell-reader.js';
import { applyGearbox } from './row-gearbox.js';
import { nameCases, readSpeedRange, splitTwoSpeeds } from './row-operating-points.js';
import { RowValues, type Source } from './row-values.js';
import { dateConversionError } from './spreadsheet-mistakes.js';

/** A question on a remark also has `question`: its message without the sentence on how to answer it. */
export interface RowError extends FieldError, Partial<Worded<'question'>> {
  /** The column's letter; absent for a field that the file has no column for. */
  readonly column?: string;
  /** For a question on a remark: its key in a mapping, the key for all remarks like it, and the answers without a value. */
  readonly key?: string;
  readonly groupKey?: string;
  readonly answers?: readonly string[];
}

export interface RowReading {
  readonly request: Record<string, unknown>;
  /** By field, the unit of a number that carries none. */
  readonly units: Record<string, string>;
  /** By field, the letter of its column. */
  readonly letters: Readonly<Record<string, string>>;
  /** Errors that can be seen in the file but not in the request. */
  readonly errors: readonly RowError[];
  /** How cells were interpreted that hold more than one value, or that need another cell. */
  readonly notes: readonly Message[];
}

function unitIn(cells: readonly Cell[], { unit, unitsFrom }: Source, reader: CellReader): string | undefined {
  return unitsFrom && !reader.isBlank(cells[unitsFrom.at]) ? String(cells[unitsFrom.at]).trim() : unit;
}

/** Of the columns that give one field, the one that counts. A nameplate pairs 11 kW with 15 hp, which is a little more. */
function chooseAmong(
  filled: readonly Source[],
  cells: readonly Cell[],
  reader: CellReader,
  decimalMark?: DecimalMark,
): { source?: Source; conflict?: RowError } {
  const [first] = filled;
  if (!first || filled.length === 1 || !isNumeric(first.field)) return { source: first };
  const { field, unit = '' } = first.field;
  const read = filled.map((source) => {
    const options = { bareUnit: unitIn(cells, source, reader), decimalMark };
    return { source, value: Number(reader.valueOf(cells[source.at] ?? null, source.field, options)) };
  });
  const unreadable = read.find(({ value }) => Number.isNaN(value));
  if (unreadable) return unreadable;
  const [low, high] = [
    read.reduce((a, b) => (b.value < a.value ? b : a)),
    read.reduce((a, b) => (b.value > a.value ? b : a)),
  ];
  const { pairPercent } = reader.caution.nameplate(field) ?? {};
  if (100 * (high.value - low.value) <= (pairPercent ?? reader.kind.rules.agreementPercent) * Math.abs(high.value))
    return pairPercent === undefined ? { source: first } : high;
  const [value, other] = quantityPair(high.value, low.value, unit);
  const message = say('list.row.columns-differ', { value, column: low.source.letter, other });
  return { ...high, conflict: { field, column: high.source.letter, ...message } };
}

/** `width` is the header's width. A cell past it usually means that an unquoted comma has shifted the others. */
export function readRow(
  { cells }: SheetRow,
  table: AlignedTable,
  width: number,
  reader: CellReader,
  decimalMark?: DecimalMark,
): RowReading {
  const row = new RowValues(reader, decimalMark);
  const { errors } = row;
  const extra = cells.findIndex((cell, at) => at >= width && !isBlank(cell));
  if (extra >= 0)
    errors.push({ field: 'row', column: columnLetter(table.end + extra - width), ...say('list.row.too-many-cells') });

  for (const duplicates of extra < 0 ? table.sources : []) {
    const stated = duplicates.filter(({ at, field }) => !reader.isBlank(cells[at], field));
    const { source: filled, conflict } = chooseAmong(stated, cells, reader, decimalMark);
    if (conflict) errors.push(conflict);
    const source = filled ?? duplicates[0];
    if (!source) continue;
    const { field, letter, at, unitsFrom } = source;
    const unit = unitIn(cells, source, reader);
    const cell = field.field === REFERENCE_FIELD ? (cells[at] ?? null) : withoutFormulaEscape(cells[at] ?? null);
    row.entries.set(field.field, { source, unit, cell: filled && cell, isEmpty: isBlank(cell) });
    if (!filled) continue;
    const lacksUnit = unitsFrom && unit === undefined && /\d\s*$/.test(String(cell));
    const message = lacksUnit
      ? say('list.row.unit-missing', { column: unitsFrom.letter })
      : dateConversionError(cell, field);
    if (message) errors.push({ field: field.field, column: letter, ...message });
  }
  for (const step of [splitTwoSpeeds, readSpeedRange, applyGearbox, nameCases]) if (errors.length === 0) step(row);

  const values: Record<string, Cell> = {};
  const [units, letters]: [Record<string, string>, Record<string, string>] = [{}, {}];
  for (const [field, { source, unit, cell }] of row.entries) {
    letters[field] = source.letter;
    if (unit !== undefined) units[field] = unit;
    if (cell !== undefined) values[field] = cell;
  }
  return { request: nest(values), units, letters, errors, notes: row.notes };
}
