/** Sorts the rows under a header into duties and the rest, and takes out of the duties what is no value. */
import type { Code } from '../../../common/messages/english.js';
import { say } from '../../../common/messages/say.js';
import { fieldName, listOf, type Message } from '../../../common/messages/message.js';
import { cellsWithLabels } from '../../../common/sheets/labels.js';
import { filledCells, firstFilled, type Cell, type SheetRow } from '../../../common/sheets/sheet.js';
import { isNumeric } from '../../../rulebook/facts/fact.js';
import { REFERENCE_FIELD, type CellReader } from './cell-reader.js';
import { isColumnNumbering, isLineOfText, totalRows } from './non-duty-rows.js';
import { givesField, type Column, type DutyRow, type FieldColumn } from './table.js';
import { rowText } from './titles.js';

export interface SortedRows {
  readonly rows: readonly DutyRow[];
  /** Notes and the titles of groups. Those that name no unit are also among `rows`, where they get an error. */
  readonly lines: readonly SheetRow[];
  readonly linesWithUnits: readonly SheetRow[];
  readonly notes: readonly Message[];
}

const MAX_ROWS_NAMED = 10;
const RULE = /^[\s\p{Pd}−ー_=*~.+─━═'`]*$/u;
/** A raised mark after a number. After 10 it is a power, and after a unit it may be the unit's exponent. */
const FOOTNOTE_MARK = /^(?!(?:.*\D)?10\s*[⁰¹²³⁴-⁹])(.*\d.*?)\s*(?<![⁻⁰¹²³⁴-⁹])([¹²³⁴-⁹])[⁾)]?$/u;

function rowNumbers(rows: readonly Pick<SheetRow, 'number'>[]): Message {
  const numbers = listOf(
    'comma',
    rows.slice(0, MAX_ROWS_NAMED).map(({ number }) => number),
  );
  return say('list.place.rows', { count: rows.length, numbers, more: Math.max(0, rows.length - MAX_ROWS_NAMED) });
}

const noteOn = (rows: readonly SheetRow[], code: Code): Message[] =>
  rows.length === 0 ? [] : [say(code, { rows: rowNumbers(rows), count: rows.length })];

/** A struck-out value is no value, unless the whole duty is struck out. */
function withoutStruckValues(row: DutyRow, columns: readonly FieldColumn[]): DutyRow {
  const struck = row.annotations?.filter(({ kind }) => kind === 'struck-cell').map(({ column }) => column) ?? [];
  if (struck.length === 0) return row;
  const filled = columns.filter(({ index }) => (row.cells[index] ?? null) !== null);
  const isStruck = filled.every(({ index, field }) => struck.includes(index) || !isNumeric(field)) && struck.length > 1;
  const blanked = isStruck ? [] : filled.map(({ index }) => index).filter((index) => struck.includes(index));
  const shown = cellsWithLabels(row);
  const annotations = row.annotations?.flatMap((each) => {
    if (each.kind !== 'struck-cell') return [each];
    return blanked.includes(each.column) ? [{ ...each, text: String(shown[each.column]) }] : [];
  });
  return {
    ...row,
    cells: row.cells.map((cell, index) => (blanked.includes(index) ? null : cell)),
    annotations,
    isStruck,
  };
}

function withoutFootnoteMarks(row: DutyRow, columns: readonly FieldColumn[], reader: CellReader): DutyRow {
  return columns.reduce((cleaned, { index, field }) => {
    const cell = cleaned.cells[index];
    if (typeof cell !== 'string' || !/[¹²³⁴-⁹]/.test(cell) || !isNumeric(field)) return cleaned;
    const [, value, mark] = cell.length < 100 ? (FOOTNOTE_MARK.exec(cell.trim()) ?? []) : [];
    if (value === undefined || mark === undefined || reader.valueOf(cell, field) !== undefined) return cleaned;
    const footnotes = [...(cleaned.footnotes ?? []), { column: index, mark: mark.normalize('NFKC') }];
    return { ...cleaned, cells: cleaned.cells.with(index, value), footnotes };
  }, row);
}

export function sortRows(body: readonly SheetRow[], columns: readonly Column[], reader: CellReader): SortedRows {
  const given = columns.filter(givesField);
  const reference = given.find(({ field }) => field.field === REFERENCE_FIELD);
  const valued = given.filter(({ field }) => field.field !== REFERENCE_FIELD);
  const isRule = (cell: Cell): boolean => typeof cell === 'string' && RULE.test(cell);
  const rules = body.filter((row) => filledCells(row).every(isRule));
  const totals = totalRows(body, columns, reader);
  const numbering = body.slice(0, 1).filter(isColumnNumbering);
  const leftOut = new Set([...totals, ...rules, ...numbering]);
  const numbersIn = ({ cells }: SheetRow): number =>
    valued.filter(({ index, field }) => isNumeric(field) && reader.isNumberLike(cells[index])).length;
  const namesUnit = (text: string): boolean => /\s|\p{Lo}/u.test(text) && reader.words.unitsIn(text).length > 0;

  /** Whether a row is the second line of the duty above it: it has no name, and too few numbers for a duty. */
  function continues(row: SheetRow, above: DutyRow): boolean {
    if ((above.continuation?.at(-1) ?? above).number !== row.number - 1) return false;
    const isNamed = ({ cells }: SheetRow): boolean =>
      reference !== undefined && (cells[reference.index] ?? null) !== null;
    if (isNamed(row)) return false;
    return isNamed(above)
      ? numbersIn(row) < Math.max(numbersIn(above), 1) && numbersIn(row) < reader.kind.minNumbers
      : numbersIn(row) === 0 && firstFilled(row) > firstFilled(above);
  }

  const [rows, lines, linesWithUnits, continued]: [DutyRow[], SheetRow[], SheetRow[], SheetRow[]] = [[], [], [], []];
  let duty: DutyRow | undefined;
  for (const row of body.filter((each) => !leftOut.has(each))) {
    const isContinuation = duty !== undefined && continues(row, duty);
    if (duty && isContinuation) (duty.continuation ??= []).push(row);
    const isLine = isLineOfText(row, reader);
    const hasUnit = isLine && namesUnit(rowText(row));
    if (hasUnit) linesWithUnits.push(row);
    if (isLine && !isContinuation) lines.push(row);
    // A second line with numbers may be a duty of its own whose other cells mean "as above", so it gets its own error.
    if (isContinuation && numbersIn(row) === 0) continued.push(row);
    else if (!hasUnit) {
      const cleaned = withoutFootnoteMarks(withoutStruckValues({ ...row }, valued), valued, reader);
      rows.push(cleaned);
      if (!isContinuation) duty = isLine ? undefined : cleaned;
    }
  }
  const notes = [
    ...noteOn([...totals], 'list.note.totals'),
    ...noteOn(numbering, 'list.note.column-numbers'),
    ...noteOn(rules, 'list.note.dashes'),
    ...noteOn(
      linesWithUnits.filter((row) => !continued.includes(row)),
      'list.note.note-rows',
    ),
    ...noteOn(continued, 'list.note.second-lines'),
    ...noteOn(
      rows.filter(({ isStruck }) => isStruck),
      'list.note.struck-rows',
    ),
  ];
  return { rows, lines, linesWithUnits, notes };
}

/** Notes the empty cells under a filled one. They are read as empty, as a list with optional values needs. */
export function asAboveNotes(columns: readonly Column[], rows: readonly SheetRow[], reader: CellReader): Message[] {
  const given = columns.filter(givesField);
  const required = reader.kind.requirements.flatMap(({ alternatives }) => alternatives.flat());
  return given.flatMap(({ index, letter, field }) => {
    if (field.field === REFERENCE_FIELD || required.includes(field.field)) return [];
    const indexes = given.filter((column) => column.field === field).map((column) => column.index);
    const first = rows.findIndex(({ cells }) => !reader.isBlank(cells[index], field));
    const empty =
      first < 0
        ? []
        : rows
            .slice(first)
            .filter((row) => indexes.every((at) => (row.cells[at] ?? null) === null) && !isLineOfText(row, reader));
    if (empty.length === 0) return [];
    return [say('list.note.as-above', { rows: rowNumbers(empty), column: letter, field: fieldName(field) })];
  });
}
