import { cellFault, cellOfPlace, cellText, pairRows, rowName, type Grid } from '../../../rulebook/editing/grid.js';
import { isWithin, type RulebookPath } from '../../../rulebook/editing/paths.js';
import type { Diagnostic, LocatedDiagnostic } from '../draft/diagnostics.js';
import type { CellView, GridView, RowView } from './view.js';

interface Annotations {
  readonly diagnostics: readonly LocatedDiagnostic[];
  readonly trialRows: readonly RulebookPath[];
  readonly sourceAt: (at: RulebookPath) => CellView['source'];
}

interface GridDiff {
  readonly texts: readonly (readonly string[])[];
  /** For each row, its earlier texts in the current columns, or undefined for a new row. */
  readonly previousTexts: readonly (readonly string[] | undefined)[];
  readonly removed: readonly { readonly index: number; readonly row: unknown }[];
  readonly reordered: boolean;
}

export function diffGrids(grid: Grid, before?: Grid): GridDiff {
  const oldRows = before?.rows ?? [];
  const oldColumns = grid.columns.map(({ id }) => before?.columns.find((column) => column.id === id));
  const old = oldRows.map((row) => oldColumns.map((column) => (column ? cellText(row, column) : '')));
  const current = grid.rows.map((row) => grid.columns.map((column) => cellText(row, column)));
  const pairs = pairRows(current, old, grid.keyColumns);
  const remaining = pairs.filter((index) => index !== undefined);
  const kept = new Set(remaining);
  return {
    texts: current,
    previousTexts: pairs.map((index) => old[index ?? -1]),
    removed: oldRows.map((row, index) => ({ row, index })).filter(({ index }) => !kept.has(index)),
    reordered: remaining.some((index, position) => index < (remaining[position - 1] ?? 0)),
  };
}

const PAGE_SIZE = 200;

const PRINTED_SIGNS: Readonly<Record<string, string>> = { '<=': '≤', '>=': '≥', '!=': '≠' };

export function buildView(grid: Grid, { texts, previousTexts }: GridDiff, annotations: Annotations): GridView {
  const { diagnostics, trialRows, sourceAt } = annotations;
  const byCell = new Map<string, Diagnostic[]>();
  const markedRows = new Set<number>();
  for (const diagnostic of diagnostics) {
    const cell = cellOfPlace(grid, diagnostic.at);
    if (!cell) continue;
    const key = `${cell.row} ${cell.column ?? 0}`;
    byCell.set(key, [...(byCell.get(key) ?? []), diagnostic]);
    markedRows.add(cell.row);
  }
  const cellsOf = (row: unknown, index: number): CellView[] =>
    grid.columns.map((column, position): CellView => {
      const text = cellText(row, column);
      const at: RulebookPath = [...grid.placeOf(index), ...column.steps];
      const fault = cellFault(row, column);
      const previous = previousTexts[index]?.[position];
      return {
        text,
        displayText: column.cites
          ? text.split(' | ').slice(0, 2).join(', ')
          : text.replace(/^[<>!]=/, (sign) => PRINTED_SIGNS[sign] ?? sign),
        placeholder: column.blank,
        numeric: column.numeric,
        showsStanding: grid.kind === 'table' ? column.result : grid.kind !== 'ratings',
        locked: column.movesRow ?? column.readOnly,
        language: column.language,
        suggestions: column.suggestions,
        previous: previous === text ? undefined : previous,
        usedByTrial: trialRows.some((used) => isWithin(at, used)),
        source: text === '' && grid.kind !== 'table' ? undefined : sourceAt(at),
        diagnostics: fault ? [{ level: 'problem', message: fault }] : (byCell.get(`${index} ${position}`) ?? []),
      };
    });
  const rows = grid.rows.map((row, index): RowView => {
    const key = rowName(grid, row);
    let cells: CellView[] | undefined;
    return {
      key,
      name: key || `Row ${index + 1}`,
      added: previousTexts[index] === undefined,
      texts: texts[index] ?? [],
      isMarked: markedRows.has(index) || grid.columns.some((column) => cellFault(row, column)),
      get cells() {
        return (cells ??= cellsOf(row, index));
      },
    };
  });
  const headings = grid.columns.map(({ id, title, unit, hint, result }) => ({ id, text: title, unit, hint, result }));
  return {
    label: grid.title,
    headings,
    rows,
    keyColumns: grid.kind === 'table' ? 0 : grid.keyColumns,
    ...(grid.kind === 'records' && { pageSize: PAGE_SIZE }),
  };
}

/** A read-only last column of links. */
export interface LinkColumn {
  readonly title: string;
  readonly linksOf: (row: number) => NonNullable<CellView['links']>;
}

export function withLinkColumn(view: GridView, linkColumn?: LinkColumn): GridView {
  if (!linkColumn) return view;
  const rows = view.rows.map((row, index) => {
    const links = linkColumn.linksOf(index);
    const text = links.map((link) => link.text).join(', ');
    const cell = { text, placeholder: 'none', locked: true, links, diagnostics: [] };
    return { ...row, cells: [...row.cells, cell] };
  });
  return { ...view, headings: [...view.headings, { text: linkColumn.title }], rows };
}
