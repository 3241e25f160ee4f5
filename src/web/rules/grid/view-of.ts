import { cellOfPlace, cellText, pairRows, rowName, type Grid } from '../../../rulebook/editing/grid.js';
import { liesIn, valueAt, type At } from '../../../rulebook/editing/places.js';
import type { PlacedRemark, Remark } from '../draft/remarks.js';
import type { CellView, GridView } from './view.js';

export interface Setting {
  readonly remarks: readonly PlacedRemark[];
  readonly hits: readonly At[];
  readonly sourceAt: (at: At) => CellView['source'];
}

export interface Compared {
  /** For each row, its earlier texts in the current columns, or undefined for a new row. */
  readonly earlier: readonly (readonly string[] | undefined)[];
  readonly removed: readonly { readonly index: number; readonly row: unknown }[];
  /** True if the remaining rows changed their order. */
  readonly reordered: boolean;
}

export function compare(grid: Grid, before?: Grid): Compared {
  const oldRows = before?.rows ?? [];
  const oldColumns = grid.columns.map(({ id }) => before?.columns.find((column) => column.id === id));
  const old = oldRows.map((row) => oldColumns.map((column) => (column ? cellText(row, column) : '')));
  const now = grid.rows.map((row) => grid.columns.map((column) => cellText(row, column)));
  const pairs = pairRows(now, old, grid.keyColumns);
  const staying = pairs.filter((index) => index !== undefined);
  return {
    earlier: pairs.map((index) => old[index ?? -1]),
    removed: oldRows.map((row, index) => ({ row, index })).filter(({ index }) => !staying.includes(index)),
    reordered: staying.some((index, place) => index < (staying[place - 1] ?? 0)),
  };
}

const PRINTED_SIGNS: Readonly<Record<string, string>> = { '<=': '≤', '>=': '≥', '!=': '≠' };

export function viewOf(grid: Grid, { earlier }: Compared, { remarks, hits, sourceAt }: Setting): GridView {
  const said = new Map<string, Remark[]>();
  for (const remark of remarks) {
    const cell = cellOfPlace(grid, remark.at);
    const key = cell && `${cell.row} ${cell.column ?? 0}`;
    if (key) said.set(key, [...(said.get(key) ?? []), remark]);
  }
  const rows = grid.rows.map((row, index) => ({
    name: rowName(grid, row) || `Row ${index + 1}`,
    added: earlier[index] === undefined,
    cells: grid.columns.map((column, place): CellView => {
      const text = cellText(row, column);
      const at: At = [...grid.placeOf(index), ...column.steps];
      const fault = column.codec.fault?.(valueAt(row, column.steps));
      const was = earlier[index]?.[place];
      return {
        text,
        shown: column.cites
          ? text.split(' | ').slice(0, 2).join(', ')
          : text.replace(/^[<>!]=/, (sign) => PRINTED_SIGNS[sign] ?? sign),
        blank: column.blank,
        numeric: column.numeric,
        marked: grid.kind === 'table' ? column.result : grid.kind !== 'ratings',
        locked: column.places,
        suggestions: column.suggestions,
        was: was === text ? undefined : was,
        hit: hits.some((hit) => liesIn(at, hit)),
        source: text === '' && grid.kind !== 'table' ? undefined : sourceAt(at),
        remarks: fault ? [{ tone: 'problem', message: fault }] : (said.get(`${index} ${place}`) ?? []),
      };
    }),
  }));
  const headings = grid.columns.map(({ title, unit, hint, result }) => ({ text: title, unit, hint, result }));
  return { label: grid.title, headings, rows, named: grid.kind !== 'table' };
}

/** A read-only last column of links. */
export interface Beside {
  readonly title: string;
  readonly linksOf: (row: number) => NonNullable<CellView['links']>;
}

export function withBeside(view: GridView, beside?: Beside): GridView {
  if (!beside) return view;
  const rows = view.rows.map((row, index) => {
    const links = beside.linksOf(index);
    const cell = { text: links.map(({ text }) => text).join(', '), blank: 'none', locked: true, links, remarks: [] };
    return { ...row, cells: [...row.cells, cell] };
  });
  return { ...view, headings: [...view.headings, { text: beside.title }], rows };
}
