/** Reads one sheet of the workbook back into its table of the rulebook. */
import { numberIn } from '../../rulebook/editing/codecs.js';
import {
  cellFault,
  cellText,
  inReadingOrder,
  pairRows,
  withText,
  type GridColumn,
  type Grid,
} from '../../rulebook/editing/grid.js';
import { valueAt, type Files } from '../../rulebook/editing/paths.js';
import { ratingGrid, withSpeeds } from '../../rulebook/editing/rating-grid.js';
import type { FieldError } from '../../common/refusal.js';
import { didYouMean } from '../../common/quantities/names.js';
import { cellsWithLabels } from '../../common/sheets/labels.js';
import { columnLetter, type Cell, type SheetRow, type WorkbookSheet } from '../../common/sheets/sheet.js';
import { headingsOf } from './tables.js';

/** A spreadsheet keeps this many significant digits of a number. */
const SPREADSHEET_DIGITS = 15;
const SPREADSHEET_ERROR = /^(#[A-Z/0]+[!?]|#N\/A|Err:\d+)$/;
const SPEED = numberIn('r/min');

/** Where a table's rows and columns are in its sheet, for naming cells in messages. */
export interface TablePosition {
  readonly sheet: string;
  readonly rows: readonly number[];
  /** The sheet's zero-based column, by the id of the table's column. */
  readonly columns: ReadonlyMap<string, number>;
}

export const cellName = (sheet: string, column: number, row: number): string =>
  `${/^\w+$/.test(sheet) ? sheet : `'${sheet}'`}!${columnLetter(column)}${row}`;

export function textOf(cell: Cell | undefined): string {
  if (typeof cell === 'boolean') return cell ? 'yes' : 'no';
  return String(cell ?? '')
    .replace(/\r\n?/g, '\n')
    .trim();
}

const normalizeHeading = (heading: string): string => heading.toLowerCase().replace(/\s+/g, ' ');
const speedIn = (cell: Cell | undefined): unknown => SPEED.read(textOf(cell).replace(/[()]/g, ''));

/** A rating table's columns are its speeds, so an edited header row changes the table's speeds. */
function withSheetSpeeds(files: Files, grid: Grid, { cells }: SheetRow): { files: Files; grid: Grid } {
  if (grid.kind !== 'ratings') return { files, grid };
  const speeds = [...new Set(cells.map(speedIn))].filter((speed) => typeof speed === 'number');
  const old = grid.columns.slice(1).map(({ id }) => Number(id));
  if (speeds.join() === old.join()) return { files, grid };
  const columns = speeds.map((speed) => ({ speed, from: old.indexOf(speed) }));
  const next = withSpeeds(files, grid.id, columns);
  return { files: next, grid: ratingGrid(next, grid.id) };
}

function readHeader(grid: Grid, sheet: string, header: SheetRow): { sheetColumns: number[]; errors: FieldError[] } {
  const headings = headingsOf(grid);
  const given = header.cells.map((cell) => {
    const speed = grid.kind === 'ratings' ? speedIn(cell) : undefined;
    return typeof speed === 'number' ? `${speed} (r/min)` : textOf(cell);
  });
  const givenKeys = given.map(normalizeHeading);
  const sheetColumns = headings.map((heading) => givenKeys.indexOf(normalizeHeading(heading)));
  const missing = headings.filter((_, index) => sheetColumns[index] === -1);
  const errors = given.flatMap((text, column) => {
    if (text === '' || sheetColumns.includes(column)) return [];
    const isDuplicate = headings.some((heading) => normalizeHeading(heading) === normalizeHeading(text));
    const message = isDuplicate
      ? `The heading “${text}” stands twice.`
      : `The table has no column “${text}”.${didYouMean(text, missing)}`;
    return [{ field: cellName(sheet, column, header.number), message }];
  });
  // A later release may add a column, which a workbook of the same revision then lacks and no row has a value in.
  const isUsed = (column: GridColumn): boolean => grid.rows.some((row) => cellText(row, column) !== '');
  const lacksValues = grid.columns.some((column, index) => sheetColumns[index] === -1 && isUsed(column));
  const message = `The heading ${missing.map((text) => `“${text}”`).join(', ')} is missing. Put the column back; its cells may be empty.`;
  if (missing.length > 0 && (lacksValues || errors.length > 0))
    errors.push({ field: cellName(sheet, 0, header.number), message });
  return { sheetColumns, errors };
}

/** The cell's text, or the old text if the two differ only in digits that a spreadsheet drops. */
function editedText(cell: Cell | undefined, row: unknown, column: GridColumn): string {
  const old = valueAt(row, column.steps);
  const isUnchanged = typeof old === 'number' && cell === Number(old.toPrecision(SPREADSHEET_DIGITS));
  return isUnchanged ? cellText(row, column) : textOf(cell);
}

function cellError(text: string, row: unknown, column: GridColumn): string | undefined {
  if (SPREADSHEET_ERROR.test(text))
    return `The cell shows ${text} and no value. To keep a formula of the rulebook as text, type an apostrophe before it.`;
  return cellFault(row, column);
}

/** Each sheet row is applied on top of the table row that it matches, so that only edited values change. */
export function readTable(
  original: Files,
  table: Grid,
  { name, rows: [title, header, ...body] }: WorkbookSheet,
): { files: Files; errors: FieldError[]; position?: TablePosition } {
  if (!header) {
    const field = cellName(name, 0, (title?.number ?? 0) + 1);
    return { files: original, errors: [{ field, message: 'The headings are missing.' }] };
  }
  const { files, grid } = withSheetSpeeds(original, table, header);
  const { sheetColumns, errors } = readHeader(grid, name, header);
  if (errors.length > 0) return { files: original, errors };

  const filled = body
    .map((row) => ({ ...row, cells: cellsWithLabels(row) }))
    .filter(({ cells }) => cells.some((cell) => textOf(cell) !== ''));
  const pairs = pairRows(
    filled.map(({ cells }) => sheetColumns.map((sheetColumn) => textOf(cells[sheetColumn]))),
    grid.rows.map((row) => grid.columns.map((column) => cellText(row, column).trim())),
    grid.keyColumns,
  );
  const rows: unknown[] = [];
  filled.forEach(({ number, cells }, index) => {
    let row = grid.rows[pairs[index] ?? -1] ?? grid.newRow(rows.at(-1));
    cells.forEach((cell, sheetColumn) => {
      if (textOf(cell) !== '' && !sheetColumns.includes(sheetColumn))
        errors.push({ field: cellName(name, sheetColumn, number), message: 'This cell stands under no heading.' });
    });
    inReadingOrder(grid.columns, (column) => column).forEach((column) => {
      const sheetColumn = sheetColumns[grid.columns.indexOf(column)] ?? 0;
      const text = editedText(cells[sheetColumn], row, column);
      const edited = withText(grid, row, column, text);
      const message = edited === row ? undefined : cellError(text, edited, column);
      if (message) errors.push({ field: cellName(name, sheetColumn, number), message });
      row = edited;
    });
    rows.push(row);
  });
  const unchanged = rows.length === grid.rows.length && rows.every((row, index) => row === grid.rows[index]);
  const columns = new Map(grid.columns.map(({ id }, index) => [id, Math.max(0, sheetColumns[index] ?? 0)]));
  const inOrder = grid.kind === 'limits' ? sortByTopic(grid, rows, filled) : filled;
  const position = { sheet: name, rows: inOrder.map(({ number }) => number), columns };
  return { files: unchanged ? files : grid.write(files, rows), errors, position };
}

/** Limits are written back to their topics, so their order becomes that of the topics. */
function sortByTopic({ columns }: Grid, rows: readonly unknown[], sheetRows: readonly SheetRow[]): SheetRow[] {
  const topics = columns.find(({ movesRow: places }) => places)?.suggestions ?? [];
  return topics.flatMap((topic) => sheetRows.filter((_, index) => valueAt(rows[index], ['topic']) === topic));
}
