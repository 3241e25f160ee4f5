import { numberIn } from '../../rulebook/editing/codecs.js';
import { cellText, pairRows, withText, type Column, type Grid } from '../../rulebook/editing/grid.js';
import { valueAt, type Files } from '../../rulebook/editing/places.js';
import { ratingGrid, withSpeeds } from '../../rulebook/editing/rating-grid.js';
import type { FieldError } from '../../common/refusal.js';
import { didYouMean } from '../../common/quantities/names.js';
import { shownCells } from '../../common/sheets/labels.js';
import { columnLetter, type Cell, type SheetRow } from '../../common/sheets/sheet.js';
import type { WorkbookSheet } from '../../common/sheets/xlsx/read-xlsx.js';
import { headingsOf } from './format.js';

/** A spreadsheet keeps this many digits of a number. */
const DIGITS = 15;
const SPREADSHEET_ERROR = /^(#[A-Z/0]+[!?]|#N\/A|Err:\d+)$/;
const SPEED = numberIn('r/min');

/** Where a table's rows and columns stood in its sheet. */
export interface Placing {
  readonly sheet: string;
  readonly rows: readonly number[];
  /** By the column's id, counted from 0. */
  readonly columns: ReadonlyMap<string, number>;
}

export interface TableReading {
  readonly files: Files;
  readonly placing: Placing;
  readonly slips: readonly FieldError[];
}

export const cellName = (sheet: string, column: number, row: number): string =>
  `${/^\w+$/.test(sheet) ? sheet : `'${sheet}'`}!${columnLetter(column)}${row}`;

function textOf(cell: Cell | undefined): string {
  if (typeof cell === 'boolean') return cell ? 'yes' : 'no';
  return String(cell ?? '')
    .replace(/\r\n?/g, '\n')
    .trim();
}

const plain = (heading: string): string => heading.toLowerCase().replace(/\s+/g, ' ');
const speedIn = (cell: Cell | undefined): unknown => SPEED.read(textOf(cell).replace(/[()]/g, ''));

/** A rating table's columns are its speeds, and so are whatever its heading now says. */
function withSheetSpeeds(files: Files, grid: Grid, { cells }: SheetRow): { files: Files; grid: Grid } {
  if (grid.kind !== 'ratings') return { files, grid };
  const speeds = [...new Set(cells.map(speedIn))].filter((speed) => typeof speed === 'number');
  const old = grid.columns.slice(1).map(({ id }) => Number(id));
  if (speeds.join() === old.join()) return { files, grid };
  const next = withSpeeds(
    files,
    grid.id,
    speeds.map((speed) => ({ speed, from: old.indexOf(speed) })),
  );
  return { files: next, grid: ratingGrid(next, grid.id) };
}

function readHeader(grid: Grid, sheet: string, header: SheetRow): { places: number[]; slips: FieldError[] } {
  const headings = headingsOf(grid);
  const given = header.cells.map((cell) => {
    const speed = grid.kind === 'ratings' ? speedIn(cell) : undefined;
    return typeof speed === 'number' ? `${speed} (r/min)` : textOf(cell);
  });
  const places = headings.map((heading) => given.findIndex((text) => plain(text) === plain(heading)));
  const missing = headings.filter((_, index) => places[index] === -1);
  const strangers = given.flatMap((text, column) => {
    if (text === '' || places.includes(column)) return [];
    const twice = headings.some((heading) => plain(heading) === plain(text));
    const message = twice
      ? `The heading “${text}” stands twice.`
      : `The table has no column “${text}”.${didYouMean(text, missing)}`;
    return [{ field: cellName(sheet, column, header.number), message }];
  });
  const message = `The heading ${missing.map((text) => `“${text}”`).join(', ')} is missing. Put the column back; its cells may be empty.`;
  return {
    places,
    slips: [...strangers, ...(missing.length > 0 ? [{ field: cellName(sheet, 0, header.number), message }] : [])],
  };
}

/** What the cell says, or the old text where it differs only by the digits that a spreadsheet drops. */
function textFor(cell: Cell | undefined, row: unknown, column: Column): string {
  const old = valueAt(row, column.steps);
  const same = typeof old === 'number' && cell === Number(old.toPrecision(DIGITS));
  return same ? cellText(row, column) : textOf(cell);
}

function faultIn(text: string, row: unknown, column: Column): string | undefined {
  if (SPREADSHEET_ERROR.test(text))
    return `The cell shows ${text} and no value. To keep a formula of the rulebook as text, type an apostrophe before it.`;
  return column.codec.fault?.(valueAt(row, column.steps));
}

/** Reads a sheet into the files. A row is built on the one that it stands for, so only what was edited changes. */
export function readTable(
  original: Files,
  table: Grid,
  { name, rows: [title, header, ...body] }: WorkbookSheet,
): TableReading {
  const refused = (slips: FieldError[]): TableReading => ({
    files: original,
    placing: { sheet: name, rows: [], columns: new Map() },
    slips,
  });
  if (!header)
    return refused([{ field: cellName(name, 0, (title?.number ?? 0) + 1), message: 'The headings are missing.' }]);
  const { files, grid } = withSheetSpeeds(original, table, header);
  const { places, slips } = readHeader(grid, name, header);
  if (slips.length > 0) return refused(slips);

  const filled = body
    .map((row) => ({ ...row, cells: shownCells(row) }))
    .filter(({ cells }) => cells.some((cell) => textOf(cell) !== ''));
  const pairs = pairRows(
    filled.map(({ cells }) => places.map((place) => textOf(cells[place]))),
    grid.rows.map((row) => grid.columns.map((column) => cellText(row, column).trim())),
    grid.keyColumns,
  );
  const rows: unknown[] = [];
  filled.forEach(({ number, cells }, index) => {
    let row = grid.rows[pairs[index] ?? -1] ?? grid.newRow(rows.at(-1));
    cells.forEach((cell, place) => {
      if (textOf(cell) !== '' && !places.includes(place))
        slips.push({ field: cellName(name, place, number), message: 'This cell stands under no heading.' });
    });
    grid.columns.forEach((column, at) => {
      const place = places[at] ?? 0;
      const text = textFor(cells[place], row, column);
      const edited = withText(grid, row, column, text);
      const message = edited === row ? undefined : faultIn(text, edited, column);
      if (message) slips.push({ field: cellName(name, place, number), message });
      row = edited;
    });
    rows.push(row);
  });
  const unchanged = rows.length === grid.rows.length && rows.every((row, index) => row === grid.rows[index]);
  const columns = new Map(grid.columns.map(({ id }, index) => [id, places[index] ?? 0]));
  const inOrder = grid.kind === 'limits' ? byTopic(grid, rows, filled) : filled;
  return {
    files: unchanged ? files : grid.write(files, rows),
    placing: { sheet: name, rows: inOrder.map(({ number }) => number), columns },
    slips,
  };
}

/** Limits go to their topics, and so come to stand in the order of those. */
function byTopic({ columns }: Grid, rows: readonly unknown[], lines: readonly SheetRow[]): SheetRow[] {
  const topics = columns.find(({ places }) => places)?.suggestions ?? [];
  return topics.flatMap((topic) => lines.filter((_, index) => valueAt(rows[index], ['topic']) === topic));
}
