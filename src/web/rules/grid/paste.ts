/** Decides which cells a pasted block goes to: by its headings and keys if it has them, and otherwise by position. */
import { groupBy } from '../../../common/group-by.js';
import { memoize } from '../../../common/memoize.js';
import { countText } from '../../../common/quantities/quote.js';
import type { TextRows } from './block.js';
import type { CellPosition } from './range.js';
import type { CellEdit, GridView } from './view.js';

type Placement = { readonly edits: readonly CellEdit[] } | { readonly refusal: string };

/** Stands for the grid's column where a block's column holds the row headings of a matrix. */
const ROW_HEADINGS = -1;

const SIGNS: Readonly<Record<string, string>> = { '≤': '<=', '≥': '>=', '≠': '!=' };
const BRACKETED_UNIT = /\s*[([].*[)\]]\s*$/;

const normalize = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[≤≥≠]/g, (sign) => SIGNS[sign] ?? sign)
    .replace(/, |[\s()[\]]/g, '');

const isNumeral = (text: string): boolean => /^\s*[\d.,]+\s*%?\s*$/.test(text);

/** A workbook's sheet has its title, which ends in the table's id, above the headings. */
const isSheetTitle = ([title = '', ...rest]: readonly string[]): boolean =>
  /\S \[\S+\]$/.test(title) && rest.every((cell) => cell === '');

/** A heading may leave out its column's unit, and may not have another. */
function columnNamed({ headings }: GridView, name = ''): number | undefined {
  const index = headings.findIndex(({ text, unit = '', id = text }) =>
    [text, text + unit, id].some((known) => normalize(known) === normalize(name)),
  );
  return index < 0 ? undefined : index;
}

const rowsByName = memoize(({ rows }: GridView) => groupBy(rows.keys(), (index) => normalize(rows[index]?.key ?? '')));

const rowsNamed = (view: GridView, name: string): readonly number[] => rowsByName(view).get(normalize(name)) ?? [];

function isHeadingRow(view: GridView, row: readonly string[], left: number): boolean {
  const cells = row.filter(Boolean);
  // The unit is ignored here, so that a heading with a wrong one is refused and not pasted as a value.
  const named = cells.flatMap(
    (cell) => columnNamed(view, cell) ?? columnNamed(view, cell.replace(BRACKETED_UNIT, '')) ?? [],
  );
  // Speeds are headings, so a rating or a tooth count can look like one.
  if (cells.every(isNumeral)) return new Set(named).size === cells.length && (named.length > 1 || named[0] === left);
  return 2 * named.length >= cells.length;
}

/** The column that names the grid's rows, if one does. */
function keyColumnOf({ corner, keyColumns }: GridView): number | undefined {
  if (corner !== undefined) return ROW_HEADINGS;
  return keyColumns === 1 ? 0 : undefined;
}

/** The grid's column for each column of the block, or undefined where a heading names none. */
function columnsOf(view: GridView, body: TextRows, left: number, headings?: readonly string[]): (number | undefined)[] {
  const width = body.reduce((widest, row) => Math.max(widest, row.length), 0);
  const firstCells = body.map(([first = '']) => first);
  const isRowName = (name: string): boolean => name !== '' && rowsNamed(view, name).length > 0;
  const namesRows = width > 1 && (headings ? firstCells.some(isRowName) : firstCells.every(isRowName));
  const keyColumn = namesRows ? keyColumnOf(view) : undefined;
  return Array.from({ length: width }, (_, offset) => {
    if (headings) return columnNamed(view, headings[offset]) ?? (offset === 0 ? keyColumn : undefined);
    if (keyColumn !== ROW_HEADINGS || firstCells.every(isNumeral)) return left + offset;
    return offset === 0 ? ROW_HEADINGS : left + offset - 1;
  });
}

/** The name of each row of the block. Undefined unless it has the columns that tell the grid's rows apart. */
function namesOf(view: GridView, body: TextRows, columns: readonly (number | undefined)[]): string[] | undefined {
  if (columns[0] === ROW_HEADINGS) return body.map(([name = '']) => name);
  const conditions = view.headings.findIndex(({ result }) => result);
  const keyColumns = Array.from({ length: view.keyColumns || Math.max(conditions, 0) }, (_, column) => column);
  const isUnique = view.rows.every(({ key }) => key === '' || rowsNamed(view, key).length === 1);
  if (keyColumns.length === 0 || !isUnique || !keyColumns.every((column) => columns.includes(column))) return undefined;
  const names = body.map((cells) =>
    keyColumns
      .map((column) => cells[columns.indexOf(column)]?.trim() || view.rows[0]?.cells[column]?.placeholder)
      .join(''),
  );
  // The order of a decision table's rows matters, so new ones go where the user puts them.
  return view.keyColumns || names.every((name) => rowsNamed(view, name).length > 0) ? names : undefined;
}

/** A new name takes an empty row, or else follows the last. */
function rowsOf(view: GridView, names: readonly string[]): number[] {
  const empty = [...rowsNamed(view, '')];
  let next = view.rows.length;
  return names.map((name) => (name === '' ? -1 : (rowsNamed(view, name)[0] ?? empty.shift() ?? next++)));
}

export function placeBlock(view: GridView, pasted: TextRows, start: CellPosition, canAddRows: boolean): Placement {
  const block = pasted.length > 2 && isSheetTitle(pasted[0] ?? []) ? pasted.slice(1) : pasted;
  const headings = block.length > 1 && isHeadingRow(view, block[0] ?? [], start.column) ? block[0] : undefined;
  const body = headings ? block.slice(1) : block;
  const columns = columnsOf(view, body, start.column, headings);
  const unknown = columns.findIndex((column, offset) => column === undefined && body.some((cells) => cells[offset]));
  if (unknown >= 0) return { refusal: `the table has no column “${headings?.[unknown] ?? ''}”.` };
  const repeated = columns.findIndex((column, offset) => column !== undefined && columns.indexOf(column) < offset);
  if (repeated >= 0) return { refusal: `the heading “${headings?.[repeated]}” stands twice.` };

  const names = headings || columns[0] === ROW_HEADINGS ? namesOf(view, body, columns) : undefined;
  const twice = names?.find((name, index) => name !== '' && names.indexOf(name) < index);
  if (twice) return { refusal: `the row “${twice}” stands twice.` };
  if (names?.some((name, y) => name === '' && body[y]?.some(Boolean)))
    return { refusal: `a row has nothing under “${view.headings[0]?.text}”.` };
  const rows = names ? rowsOf(view, names) : body.map((_, offset) => start.row + offset);
  const edits = body.flatMap((cells, y) =>
    cells.flatMap((text, x) => {
      const [row = 0, column = ROW_HEADINGS] = [rows[y], columns[x]];
      // A name that only found its row must not respell it.
      const isKey = names && column < (view.keyColumns ?? 0) && view.rows[row]?.key;
      return column === ROW_HEADINGS || isKey || names?.[y] === '' ? [] : [{ row, column, text }];
    }),
  );
  // A block that does not fit was probably pasted in the wrong place, so all of it is rejected.
  if (edits.every(({ row, column }) => column < view.headings.length && (canAddRows || row < view.rows.length)))
    return { edits };
  const size = `${countText(body.length, 'row')} of ${countText(columns.length, 'cell')}`;
  return { refusal: `the block has ${size}, which do not fit from here.` };
}
