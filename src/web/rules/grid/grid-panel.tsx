import type { ComponentChildren, VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { cellOfPlace, inReadingOrder, rowName, withText, type Grid } from '../../../rulebook/editing/grid.js';
import type { Files } from '../../../rulebook/editing/paths.js';
import { jsonEqual } from '../../../rulebook/merging/json.js';
import { Badge } from '../../components/badge.js';
import { QuietButton, SegmentedControl } from '../../components/controls.js';
import { trialRows, useEditor, type Editor } from '../draft/editor.js';
import { useLinkedLocation } from '../links.js';
import { SourcePrompt } from '../sources/source-prompt.js';
import { sourceNames, useSourceAt } from '../sources/standing.js';
import { buildView, diffGrids, withLinkColumn, type LinkColumn } from './build-view.js';
import { DataGrid } from './data-grid.js';
import { matrixOf } from './matrix.js';
import type { CellPosition } from './range.js';
import type { GridActions } from './view.js';

export type GridIn = (files: Files) => Grid | undefined;

const MAX_LISTED_REMOVALS = 50;

const MODES = ['Matrix', 'Rows'];

type Rows = readonly unknown[];

function actionsOn(gridIn: GridIn, { change, cancel }: Editor): GridActions {
  const changeRows = (next: (rows: Rows, grid: Grid) => Rows, undoGroup?: symbol): void =>
    change((files) => {
      const grid = gridIn(files);
      return grid ? grid.write(files, next(grid.rows, grid)) : files;
    }, undoGroup);
  return {
    cancel,
    setCells: (edits, undoGroup) =>
      changeRows((old, grid) => {
        const rows = [...old];
        for (const { row, column, text } of inReadingOrder(edits, (edit) => grid.columns[edit.column])) {
          while (rows.length <= row) rows.push(grid.newRow(rows.at(-1)));
          const target = grid.columns[column];
          if (target && !target.movesRow) rows[row] = withText(grid, rows[row], target, text);
        }
        return rows;
      }, undoGroup),
    rows: {
      insert: (index, row) =>
        changeRows((rows, { newRow }) =>
          rows.toSpliced(index, 0, row === undefined ? newRow(rows[index - 1] ?? rows[index]) : row),
        ),
      remove: (index, count) => changeRows((rows) => rows.toSpliced(index, count)),
      move: (index, count, to) =>
        changeRows((rows) => rows.toSpliced(index, count).toSpliced(to, 0, ...rows.slice(index, index + count))),
    },
  };
}

interface Props {
  readonly gridIn: GridIn;
  /** Renders extra toolbar buttons, which may act on the cell under the cursor. */
  readonly tools?: (cursor: CellPosition, grid: Grid) => ComponentChildren;
  readonly linkColumn?: LinkColumn;
}

export function GridPanel({ gridIn, tools, linkColumn }: Props): VNode | null {
  const editor = useEditor();
  const { files, baseFiles, diagnostics, canEdit } = editor;
  const found = gridIn(files);
  const before = gridIn(baseFiles);
  const annotations = { diagnostics, trialRows: trialRows.use(), sourceAt: useSourceAt() };
  const linked = useLinkedLocation();
  const target = useMemo(() => found && linked && cellOfPlace(found, linked), [linked]);
  const suggestions = sourceNames(files);
  const columns = found?.columns.map((column) => (column.cites ? { ...column, suggestions } : column)) ?? [];
  const grid = found && { ...found, columns };
  const diff = grid && diffGrids(grid, before);
  const list = grid && diff && withLinkColumn(buildView(grid, diff, annotations), linkColumn);
  const matrix = list && matrixOf(list);
  const [mode, setMode] = useState(matrix?.isComplete ? 'Matrix' : 'Rows');
  const visibleMatrix = mode === 'Matrix' ? matrix : undefined;
  const position = useMemo(
    () => target && (visibleMatrix ? visibleMatrix.positionOf(target.row) : { column: 0, ...target }),
    [target],
  );
  if (!grid || !diff || !list) return null;

  // The rows of translations follow from the rules.
  const fixedRows = grid.kind === 'translations' && { rows: undefined };
  const actions = canEdit ? { ...actionsOn(gridIn, editor), ...fixedRows } : undefined;
  const columnIds = (version?: Grid): string[] | undefined => version?.columns.map(({ id }) => id);
  const sameColumns = jsonEqual(columnIds(grid), columnIds(before));
  return (
    <div class="grid-panel stack" data-kind={grid.kind}>
      {matrix && <SegmentedControl label={`View of ${grid.title}`} value={mode} options={MODES} onChange={setMode} />}
      <DataGrid
        key={visibleMatrix ? 'matrix' : 'rows'}
        view={visibleMatrix?.view ?? list}
        actions={actions && (visibleMatrix?.adaptActions(actions) ?? actions)}
        target={position}
        tools={(cursor) => !visibleMatrix && tools?.(cursor, grid)}
      />
      {diff.reordered && (
        <p>
          <Badge kind="changed" /> The rows stand in another order.
        </p>
      )}
      {diff.removed.slice(0, MAX_LISTED_REMOVALS).map(({ row, index }) => (
        <p key={index}>
          <Badge kind="removed" /> <s>{before && rowName(before, row)}</s>{' '}
          {actions?.rows && sameColumns && (
            <QuietButton text="Restore" onClick={() => actions.rows?.insert(index, row)} />
          )}
        </p>
      ))}
      {diff.removed.length > MAX_LISTED_REMOVALS && (
        <p class="muted">{diff.removed.length - MAX_LISTED_REMOVALS} more are removed.</p>
      )}
      <SourcePrompt within={grid.at ? [grid.at] : grid.rows.map((_, row) => grid.placeOf(row))} />
    </div>
  );
}
