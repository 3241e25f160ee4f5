import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { QuietButton } from '../../components/controls.js';
import { DiagnosticLine } from '../diagnostic-list.js';
import { Callout, CellNotes, diagnosticsInGrid, elementAt } from './cell-notes.js';
import { Cell } from './cell.js';
import { handleKey } from './keyboard.js';
import { GridPager, pageOf } from './pager.js';
import { contains, samePosition, type CellPosition } from './range.js';
import { useGrid, type GridController } from './use-grid.js';
import { cellName, type GridActions, type GridView } from './view.js';

const MAX_LISTED_DIAGNOSTICS = 12;

/** A longer heading gets a minimum width, or it would wrap after every word. */
const LONG_HEADING_LENGTH = 18;
const lengthClass = (text: string): string => (text.length > LONG_HEADING_LENGTH ? 'long-heading' : '');

/** Finds the cell of an event. Column -1 holds the row headings, and row -1 the column headings. */
function positionOf({ target }: Event): CellPosition | undefined {
  const cell = (target as Element).closest<HTMLTableCellElement>('td, th');
  const row = cell?.closest('tr');
  return cell && row ? { row: Number(row.dataset.row ?? -1), column: cell.cellIndex - 1 } : undefined;
}

function RowTools({ grid, withFocus }: { grid: GridController; withFocus: (work: () => void) => void }): VNode {
  const { top, bottom } = grid.bounds;
  const rows = top === bottom ? 'row' : `${bottom - top + 1} rows`;
  const tool = (text: string, keys: string, enabled: boolean, work: () => void): VNode => (
    <QuietButton text={text} title={keys} disabled={!enabled} onClick={() => withFocus(work)} />
  );
  return (
    <>
      {tool('Add a row', 'Ctrl+Enter', true, () => grid.insertRow(Math.min(bottom, grid.last.row) + 1))}
      {tool('Move up', 'Alt+↑', top > 0, () => grid.moveRows(top - 1))}
      {tool('Move down', 'Alt+↓', bottom < grid.last.row, () => grid.moveRows(top + 1))}
      {tool(`Remove the ${rows}`, 'Ctrl+Delete', grid.last.row >= 0, grid.removeRows)}
    </>
  );
}

interface Props {
  readonly view: GridView;
  /** Without actions, the grid is read-only. */
  readonly actions?: GridActions;
  /** The cursor moves to this cell whenever the object's identity changes. */
  readonly target?: CellPosition;
  /** Renders extra toolbar buttons, which may act on the cell under the cursor. */
  readonly tools?: (cursor: CellPosition) => ComponentChildren;
}

export function DataGrid({ view, actions, target, tools }: Props): VNode {
  const grid = useGrid(view, actions);
  const { cursor } = grid.range;
  const table = useRef<HTMLTableElement>(null);
  const notesId = useId();
  const [dropAt, setDropAt] = useState<number>();
  /** Set by each user action on the grid, so that a render for any other reason does not steal the focus. */
  const shouldFocus = useRef(false);
  const wasAtCursor = useRef(false);
  const withFocus = (work: () => void): void => {
    shouldFocus.current = true;
    work();
  };

  const hadFocus = table.current?.contains(document.activeElement);
  useLayoutEffect(() => {
    const takesFocus = shouldFocus.current || (hadFocus && grid.shift === 'moved');
    shouldFocus.current = false;
    // The rest of what the user is typing must not land in whichever cell has taken the place of theirs.
    if (grid.shift === 'lost') return void (hadFocus && (document.activeElement as HTMLElement).blur());
    if (!takesFocus || grid.editing) return;
    elementAt(table.current, cursor)?.focus({ preventScroll: true });
    elementAt(table.current, grid.range.corner)?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  });
  useEffect(() => target && withFocus(() => grid.select(target)), [target]);

  // Browsers send clipboard events to the document when the focused element is not an input.
  useLayoutEffect(() => {
    const onClipboard = (event: ClipboardEvent): void => {
      if (!table.current?.contains(document.activeElement)) return;
      const text = event.clipboardData?.getData('text/plain') ?? '';
      if (grid.editing && !/\t|\n./.test(text)) return;
      event.preventDefault();
      if (event.type === 'paste') return void (text !== '' && withFocus(() => grid.paste(text)));
      event.clipboardData?.setData('text/plain', grid.copy());
      if (event.type === 'cut') grid.fill(() => '');
    };
    const types = ['copy', 'cut', 'paste'] as const;
    for (const type of types) document.addEventListener(type, onClipboard);
    return () => types.forEach((type) => document.removeEventListener(type, onClipboard));
  });

  const onKeyDown = (event: KeyboardEvent): void => {
    shouldFocus.current = handleKey(grid, view, event);
    if (shouldFocus.current) event.preventDefault();
  };
  const onMouseDown = (event: MouseEvent): void => {
    const position = positionOf(event);
    if (!position || (event.target as Element).matches('input, textarea')) return;
    wasAtCursor.current =
      samePosition(position, cursor) && document.activeElement === (event.target as Element).closest('td');
    const first = { row: Math.max(position.row, 0), column: Math.max(position.column, 0) };
    const corner = {
      row: position.row < 0 ? grid.last.row : position.row,
      column: position.column < 0 ? grid.last.column : position.column,
    };
    // Preventing the default on a row heading would stop it from being dragged.
    if (position.column >= 0) event.preventDefault();
    else if (grid.bounds.top < grid.bounds.bottom && contains(grid.bounds, first) && !event.shiftKey) return;
    withFocus(() => grid.select(event.shiftKey ? cursor : first, corner));
  };
  const onMouseOver = (event: MouseEvent): void => {
    const position = positionOf(event);
    const dragging = event.buttons === 1 && !grid.editing && table.current?.contains(document.activeElement);
    if (dragging && position && position.row >= 0 && position.column >= 0) grid.select(cursor, position);
  };
  const onClick = (event: MouseEvent): void => {
    const position = positionOf(event);
    if (position && position.column < 0)
      table.current?.querySelector<HTMLElement>('.cursor')?.focus({ preventScroll: true });
    else if (position && wasAtCursor.current && samePosition(position, cursor) && !grid.editing) grid.startEditing();
  };
  const onDragOver = (event: DragEvent): void => {
    if (dropAt === undefined) return;
    event.preventDefault();
    setDropAt(Math.max(0, positionOf(event)?.row ?? dropAt));
  };
  const onDrop = (): void => {
    const { top, bottom } = grid.bounds;
    if (dropAt !== undefined)
      withFocus(() => grid.moveRows(dropAt > bottom ? dropAt - bottom + top : Math.min(dropAt, top)));
  };
  const dropMark = (row: number): string | undefined =>
    row !== dropAt ? undefined : row > grid.bounds.bottom ? 'below' : 'above';

  const diagnostics = diagnosticsInGrid(view);
  const { start, end } = pageOf(view, cursor);
  const shownRows = view.rows.slice(start, end).map((shown, offset) => [start + offset, shown] as const);
  return (
    <div class="data-grid stack">
      <GridPager view={view} cursor={cursor} goTo={(position) => withFocus(() => grid.select(position))} />
      <div class="grid-frame">
        <div class="grid-scroller">
          <table
            ref={table}
            role="grid"
            class={view.keyColumns ? 'with-key-column' : undefined}
            aria-label={view.label}
            aria-readonly={!actions}
            aria-multiselectable
            {...{ onKeyDown, onMouseDown, onMouseOver, onClick, onDragOver, onDrop }}
            onDragStart={() => setDropAt(cursor.row)}
            onDragEnd={() => setDropAt(undefined)}
          >
            <thead>
              <tr>
                <th scope="col">{view.corner ?? <span class="visually-hidden">Row</span>}</th>
                {view.headings.map(({ text, unit, hint, result }) => (
                  <th scope="col" title={hint} class={result ? 'result' : lengthClass(text)}>
                    {text} {unit && <small>{unit}</small>}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {shownRows.map(([row, { heading, added, cells }]) => (
                <tr key={row} data-row={row} class={added ? 'added' : undefined} data-drop={dropMark(row)}>
                  <th scope="row" class={heading ? 'labelled' : undefined} draggable={actions?.rows !== undefined}>
                    {heading ?? row + 1}
                    {added && <span class="visually-hidden"> added</span>}
                  </th>
                  {cells.map((cell, column) => (
                    <Cell
                      key={column}
                      cell={cell}
                      name={cellName(view, { row, column })}
                      result={view.headings[column]?.result}
                      selected={contains(grid.bounds, { row, column })}
                      grid={samePosition(cursor, { row, column }) ? grid : undefined}
                      describedBy={notesId}
                    />
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
        <Callout view={view} grid={grid} table={table} />
      </div>
      <CellNotes view={view} grid={grid} id={notesId} />
      {actions && (
        <div class="grid-tools row centered" role="group" aria-label={`Change ${view.label}`}>
          {actions.rows && <RowTools grid={grid} withFocus={withFocus} />}
          {tools?.(cursor)}
        </div>
      )}
      <div class="diagnostic-list" aria-live="polite">
        {grid.pasteError && <DiagnosticLine diagnostic={{ level: 'problem', message: grid.pasteError }} />}
        {diagnostics.slice(0, MAX_LISTED_DIAGNOSTICS).map(({ diagnostic, ...position }) => (
          <DiagnosticLine key={`${position.row} ${diagnostic.message}`} diagnostic={diagnostic}>
            <QuietButton text={cellName(view, position)} onClick={() => withFocus(() => grid.select(position))} />
          </DiagnosticLine>
        ))}
        {diagnostics.length > MAX_LISTED_DIAGNOSTICS && (
          <p class="muted">{diagnostics.length - MAX_LISTED_DIAGNOSTICS} more are marked.</p>
        )}
      </div>
    </div>
  );
}
