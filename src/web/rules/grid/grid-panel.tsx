import type { ComponentChildren, VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { cellOfPlace, rowName, withText, type Grid } from '../../../rulebook/editing/grid.js';
import { alike, type Files } from '../../../rulebook/editing/places.js';
import { Badge } from '../../parts/badge.js';
import { Segments } from '../../parts/segments.js';
import { useStore } from '../../state/store.js';
import { useEditor, type Editor } from '../draft/editor.js';
import { useWantedPlace } from '../links.js';
import { SourcePrompt } from '../sources/source-prompt.js';
import { sourceNames, useSourceAt } from '../sources/standing.js';
import { hits } from '../trial/hits.js';
import { DataGrid } from './data-grid.js';
import { matrixOf } from './matrix.js';
import type { Spot } from './range.js';
import { compare, viewOf, withBeside, type Beside } from './view-of.js';
import type { GridActions } from './view.js';

/** Builds a grid from any version of the files. */
export type GridIn = (files: Files) => Grid | undefined;

type Rows = readonly unknown[];

function actionsOn(
  gridIn: GridIn,
  { change, cancel }: Editor,
): GridActions & { restore: (index: number, row: unknown) => void } {
  const changeRows = (next: (rows: Rows, grid: Grid) => Rows, stroke?: symbol): void =>
    change((files) => {
      const grid = gridIn(files);
      return grid ? grid.write(files, next(grid.rows, grid)) : files;
    }, stroke);
  return {
    cancel,
    enter: (entries, stroke) =>
      changeRows((old, grid) => {
        const rows = [...old];
        for (const { row, column, text } of entries) {
          while (rows.length <= row) rows.push(grid.newRow(rows.at(-1)));
          const heading = grid.columns[column];
          if (heading && !heading.places) rows[row] = withText(grid, rows[row], heading, text);
        }
        return rows;
      }, stroke),
    restore: (index, row) => changeRows((rows) => rows.toSpliced(index, 0, row)),
    rows: {
      insert: (index) =>
        changeRows((rows, { newRow }) => rows.toSpliced(index, 0, newRow(rows[index - 1] ?? rows[index]))),
      remove: (index, count) => changeRows((rows) => rows.toSpliced(index, count)),
      move: (index, count, to) =>
        changeRows((rows) => rows.toSpliced(index, count).toSpliced(to, 0, ...rows.slice(index, index + count))),
    },
  };
}

interface Props {
  readonly gridIn: GridIn;
  /** Renders extra toolbar buttons, which may act on the cell under the cursor. */
  readonly tools?: (cursor: Spot, grid: Grid) => ComponentChildren;
  readonly beside?: Beside;
}

/** Shows a part of the draft as a grid, with its changes and diagnostics. */
export function GridPanel({ gridIn, tools, beside }: Props): VNode | null {
  const editor = useEditor();
  const { files, baseFiles, remarks, mayEdit } = editor;
  const found = gridIn(files);
  const before = gridIn(baseFiles);
  const setting = { remarks, hits: useStore(hits), sourceAt: useSourceAt() };
  const place = useWantedPlace();
  const wanted = useMemo(() => found && place && cellOfPlace(found, place), [place]);
  const suggestions = sourceNames(files);
  const grid = found && { ...found, columns: found.columns.map((one) => (one.cites ? { ...one, suggestions } : one)) };
  const compared = grid && compare(grid, before);
  const list = grid && compared && withBeside(viewOf(grid, compared, setting), beside);
  const matrix = list && matrixOf(list);
  const [shape, setShape] = useState(matrix?.full ? 'Matrix' : 'Rows');
  const shown = shape === 'Matrix' ? matrix : undefined;
  const spot = useMemo(() => wanted && (shown ? shown.spotOf(wanted.row) : { column: 0, ...wanted }), [wanted]);
  if (!grid || !compared || !list) return null;

  const actions = mayEdit ? actionsOn(gridIn, editor) : undefined;
  const sameColumns = alike(...([grid, before].map((one) => one?.columns.map(({ id }) => id)) as [unknown, unknown]));
  return (
    <div class="grid-panel" data-kind={grid.kind}>
      {matrix && (
        <Segments label={`View of ${grid.title}`} value={shape} options={['Matrix', 'Rows']} onChange={setShape} />
      )}
      {shown ? (
        <DataGrid key="matrix" view={shown.view} actions={actions && shown.through(actions)} wanted={spot} />
      ) : (
        <DataGrid key="rows" view={list} actions={actions} wanted={spot} tools={(cursor) => tools?.(cursor, grid)} />
      )}
      {compared.reordered && (
        <p>
          <Badge kind="changed" /> The rows stand in another order.
        </p>
      )}
      {compared.removed.map(({ row, index }) => (
        <p key={index}>
          <Badge kind="removed" /> <s>{before && rowName(before, row)}</s>{' '}
          {actions && sameColumns && (
            <button class="quiet" onClick={() => actions.restore(index, row)}>
              Restore
            </button>
          )}
        </p>
      ))}
      <SourcePrompt within={grid.at ? [grid.at] : grid.rows.map((_, row) => grid.placeOf(row))} />
    </div>
  );
}
