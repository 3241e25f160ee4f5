import { groupBy } from '../../common/group-by.js';
import { jsonEqual, isRecord } from '../merging/json.js';
import type { Codec } from './codecs.js';
import { isWithin, valueAt, withValue, type RulebookPath, type Files, type Step } from './paths.js';

export interface GridColumn {
  /** Stable across versions of its grid. */
  readonly id: string;
  readonly title: string;
  readonly unit?: string;
  readonly hint?: string;
  /** The path from a row to the cell's value. */
  readonly steps: readonly Step[];
  readonly codec: Codec;
  /** Replaces `codec` where another cell of the row gives the unit. */
  readonly codecInRow?: (row: unknown) => Codec;
  readonly numeric?: boolean;
  readonly cites?: boolean;
  /** The column holds a decision table's result. */
  readonly result?: boolean;
  /** What an empty cell means. */
  readonly blank?: string;
  readonly suggestions?: readonly string[];
  /** Changing the value moves the row, so an editor must not apply it letter by letter. */
  readonly movesRow?: boolean;
  /** The editor shows it for reference only. */
  readonly readOnly?: boolean;
  /** The BCP 47 tag of its text, if that is not English. */
  readonly language?: string;
}

/** A part of a rulebook as rows and columns of text. It backs both the web app's grids and the workbook's sheets. */
export interface Grid {
  /** Stable across revisions. */
  readonly id: string;
  readonly kind: 'table' | 'limits' | 'ratings' | 'records' | 'translations';
  readonly title: string;
  /** The path of the table, file or list with the rows. Absent for the limits, which come from several files. */
  readonly at?: RulebookPath;
  readonly columns: readonly GridColumn[];
  readonly rows: readonly unknown[];
  /** The number of leading columns that identify a row. */
  readonly keyColumns: number;
  /** Makes an empty row to insert next to `neighbour`. */
  readonly newRow: (neighbour: unknown) => unknown;
  readonly placeOf: (row: number) => RulebookPath;
  readonly put: (row: unknown, column: GridColumn, value: unknown) => unknown;
  readonly write: (files: Files, rows: readonly unknown[]) => Files;
}

export const cellText = (row: unknown, { codec, steps }: GridColumn): string => codec.show(valueAt(row, steps));

const codecOf = (row: unknown, { codec, codecInRow }: GridColumn): Codec => codecInRow?.(row) ?? codec;

export const cellFault = (row: unknown, column: GridColumn): string | undefined =>
  codecOf(row, column).fault?.(valueAt(row, column.steps));

/** Sorts cells so that a unit is set before the figure that is read in it. */
export function inReadingOrder<T>(cells: readonly T[], columnOf: (cell: T) => GridColumn | undefined): T[] {
  const rank = (cell: T): number => Number(columnOf(cell)?.codecInRow !== undefined);
  return cells.toSorted((a, b) => rank(a) - rank(b));
}

export function rowName({ columns, keyColumns }: Grid, row: unknown): string {
  const keys = columns.slice(0, keyColumns).map((column) => cellText(row, column) || (column.blank ?? ''));
  return keys.filter(Boolean).join(', ');
}

/** Sets a cell from text. Unchanged text returns the same row, so that a round trip never rewrites a value. */
export function withText(grid: Grid, row: unknown, column: GridColumn, text: string): unknown {
  if (text.trim() === cellText(row, column).trim()) return row;
  const value = codecOf(row, column).read(text.trim());
  return jsonEqual(value, valueAt(row, column.steps)) ? row : grid.put(row, column, value);
}

/** `Grid.put` for rows that are objects. A nested object that loses its last member is removed too. */
export function putMember(row: unknown, { steps }: GridColumn, value: unknown): unknown {
  const next = withValue(row, steps, value);
  const group = valueAt(next, steps.slice(0, -1));
  const emptied = steps.length > 1 && isRecord(group) && Object.keys(group).length === 0;
  return emptied ? withValue(next, steps.slice(0, -1), undefined) : next;
}

/** The cell that a place in the files belongs to. There is no column where the place is the row as a whole. */
export function cellOfPlace(grid: Grid, at: readonly Step[]): { row: number; column?: number } | undefined {
  const row = grid.rows.findIndex((_, index) => isWithin(at, grid.placeOf(index)));
  if (row < 0) return undefined;
  const inRow = at.slice(grid.placeOf(row).length);
  const column = grid.columns.findIndex(
    ({ steps }) => isWithin(inRow, steps) || (inRow.length > 0 && isWithin(steps, inRow)),
  );
  return column < 0 ? { row } : { row, column };
}

/** Where a long list is replaced, a row is compared only with the one at its position, as all pairs would take minutes. */
const MAX_COMPARISONS = 100_000;

/**
 * Pairs each row with its earlier version: an equal row, or else one with the same key, or else one that shares at least
 * half of its cells. Returns indexes into `before`. Rows are given as cell texts, in the same columns.
 */
export function pairRows(
  current: readonly (readonly string[])[],
  before: readonly (readonly string[])[],
  keyColumns: number,
): (number | undefined)[] {
  const unpaired = new Set(before.keys());
  const pairs: (number | undefined)[] = [];
  for (const columns of [Infinity, keyColumns]) {
    const keyOf = (cells: readonly string[] = []): string => cells.slice(0, columns).join('\t');
    const byKey = groupBy(unpaired, (index) => keyOf(before[index]));
    current.forEach((cells, row) => unpaired.delete((pairs[row] ??= byKey.get(keyOf(cells))?.shift()) ?? -1));
  }
  const isSearched = unpaired.size * pairs.filter((pair) => pair === undefined).length <= MAX_COMPARISONS;
  return current.map((cells, row) => {
    if (pairs[row] !== undefined) return pairs[row];
    const resembles = (index: number): boolean => {
      const filled = cells.map((text, column) => [text, before[index]?.[column]]).filter(([a, b]) => a || b);
      return 2 * filled.filter(([a, b]) => a === b).length >= filled.length;
    };
    const found = [row, ...(isSearched ? unpaired : [])].find((index) => unpaired.has(index) && resembles(index));
    if (found !== undefined) unpaired.delete(found);
    return found;
  });
}
