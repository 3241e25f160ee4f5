import { alike, isRecord } from '../merging/json.js';
import type { Codec } from './codecs.js';
import { liesIn, valueAt, withValue, type At, type Files, type Step } from './places.js';

export interface Column {
  /** The same in every version of its grid. */
  readonly id: string;
  readonly title: string;
  readonly unit?: string;
  readonly hint?: string;
  /** From a row to the cell's value. */
  readonly steps: readonly Step[];
  readonly codec: Codec;
  readonly numeric?: boolean;
  /** It holds a source. */
  readonly cites?: boolean;
  /** It holds what a decision table gives. */
  readonly result?: boolean;
  /** What an empty cell means. */
  readonly blank?: string;
  readonly suggestions?: readonly string[];
  /** Its value decides where the row stands, so it cannot be typed a letter at a time. */
  readonly places?: boolean;
}

/** A part of a rulebook as rows and columns of text. The web app's grids and the workbook's sheets are both this. */
export interface Grid {
  /** The same in every version of the rulebook. */
  readonly id: string;
  readonly kind: 'table' | 'limits' | 'ratings' | 'records';
  readonly title: string;
  /** Of what holds the rows: a table, a file or a list. The limits stand in several files, and have none. */
  readonly at?: At;
  readonly columns: readonly Column[];
  readonly rows: readonly unknown[];
  /** The first so many columns tell one row from another. */
  readonly keyColumns: number;
  /** An empty row, to stand beside this one. */
  readonly newRow: (neighbour: unknown) => unknown;
  readonly placeOf: (row: number) => At;
  /** A copy of the row with one value replaced. */
  readonly put: (row: unknown, column: Column, value: unknown) => unknown;
  readonly write: (files: Files, rows: readonly unknown[]) => Files;
}

export const cellText = (row: unknown, { codec, steps }: Column): string => codec.show(valueAt(row, steps));

export function rowName({ columns, keyColumns }: Grid, row: unknown): string {
  const keys = columns.slice(0, keyColumns).map((column) => cellText(row, column) || (column.blank ?? ''));
  return keys.filter(Boolean).join(', ');
}

/** Text that the cell shows already changes nothing, so a value is never rewritten by being read back. */
export function withText(grid: Grid, row: unknown, column: Column, text: string): unknown {
  if (text.trim() === cellText(row, column).trim()) return row;
  const value = column.codec.read(text.trim());
  return alike(value, valueAt(row, column.steps)) ? row : grid.put(row, column, value);
}

/** For rows that are records. A group that loses its last member goes too. */
export function putMember(row: unknown, { steps }: Column, value: unknown): unknown {
  const next = withValue(row, steps, value);
  const group = valueAt(next, steps.slice(0, -1));
  const emptied = steps.length > 1 && isRecord(group) && Object.keys(group).length === 0;
  return emptied ? withValue(next, steps.slice(0, -1), undefined) : next;
}

/** The cell that a place in the files belongs to. There is no column where the place is the row as a whole. */
export function cellOfPlace(grid: Grid, at: readonly Step[]): { row: number; column?: number } | undefined {
  const row = grid.rows.findIndex((_, index) => liesIn(at, grid.placeOf(index)));
  if (row < 0) return undefined;
  const inRow = at.slice(grid.placeOf(row).length);
  const column = grid.columns.findIndex(
    ({ steps }) => liesIn(inRow, steps) || (inRow.length > 0 && liesIn(steps, inRow)),
  );
  return column < 0 ? { row } : { row, column };
}

/**
 * For each row, the index of the earlier row that it stands for: the one with the same key, or else a left-over one
 * with most of the same cells. Rows are given as their cells' texts, in the same columns.
 */
export function pairRows(
  now: readonly (readonly string[])[],
  before: readonly (readonly string[])[],
  keyColumns: number,
): (number | undefined)[] {
  const keyOf = (cells: readonly string[]): string => cells.slice(0, keyColumns).join('\t');
  const byKey = new Map<string, number[]>();
  before.forEach((cells, index) => byKey.set(keyOf(cells), [...(byKey.get(keyOf(cells)) ?? []), index]));
  const pairs = now.map((cells) => byKey.get(keyOf(cells))?.shift());
  const free = new Set([...byKey.values()].flat());
  return now.map((cells, row) => {
    if (pairs[row] !== undefined) return pairs[row];
    const resembles = (index: number): boolean => {
      const filled = cells.map((text, column) => [text, before[index]?.[column]]).filter(([a, b]) => a || b);
      return 2 * filled.filter(([a, b]) => a === b).length >= filled.length;
    };
    const found = [row, ...free].find((index) => free.has(index) && resembles(index));
    if (found !== undefined) free.delete(found);
    return found;
  });
}
