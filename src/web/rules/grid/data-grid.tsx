import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { RemarkLine } from '../remark-list.js';
import { Callout, CellNotes, remarksIn } from './cell-notes.js';
import { Cell } from './cell.js';
import { press } from './keys.js';
import { holds, sameSpot, type Spot } from './range.js';
import { useGrid, type GridControl } from './use-grid.js';
import { spotName, type GridActions, type GridView } from './view.js';

const REMARKS_LISTED = 12;

/** A longer heading gets a minimum width, or it would wrap after every word. */
const WORDY = 18;

/** Finds the cell of an event. Column -1 holds the row headings, and row -1 the column headings. */
function spotOf({ target }: Event): Spot | undefined {
  const cell = (target as Element).closest<HTMLTableCellElement>('td, th');
  const row = cell?.closest('tr');
  return cell && row ? { row: row.rowIndex - 1, column: cell.cellIndex - 1 } : undefined;
}

function RowTools({ grid, act }: { grid: GridControl; act: (work: () => void) => void }): VNode {
  const { top, bottom } = grid.bounds;
  const rows = top === bottom ? 'row' : 'rows';
  const tool = (text: string, keys: string, possible: boolean, work: () => void): VNode => (
    <button class="quiet" title={keys} disabled={!possible} onClick={() => act(work)}>
      {text}
    </button>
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
  readonly wanted?: Spot;
  /** Renders extra toolbar buttons, which may act on the cell under the cursor. */
  readonly tools?: (cursor: Spot) => ComponentChildren;
}

export function DataGrid({ view, actions, wanted, tools }: Props): VNode {
  const grid = useGrid(view, actions);
  const { cursor } = grid.range;
  const table = useRef<HTMLTableElement>(null);
  const notes = useId();
  const [dropAt, setDropAt] = useState<number>();
  /** Set by each user action on the grid, so that a render for any other reason does not steal the focus. */
  const follows = useRef(false);
  const wasAtCursor = useRef(false);
  const act = (work: () => void): void => {
    follows.current = true;
    work();
  };

  useLayoutEffect(() => {
    if (!follows.current || grid.typing) return;
    follows.current = false;
    const cellOf = ({ row, column }: Spot): HTMLElement | undefined =>
      table.current?.tBodies[0]?.rows[row]?.cells[column + 1];
    cellOf(cursor)?.focus({ preventScroll: true });
    cellOf(grid.range.corner)?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  });
  useEffect(() => wanted && act(() => grid.select(wanted)), [wanted]);

  // Browsers send clipboard events to the document when the focused element is not an input.
  useLayoutEffect(() => {
    const useClipboard = (event: ClipboardEvent): void => {
      if (!table.current?.contains(document.activeElement)) return;
      const text = event.clipboardData?.getData('text/plain') ?? '';
      if (grid.typing && !/\t|\n./.test(text)) return;
      event.preventDefault();
      if (event.type === 'paste') return void (text !== '' && act(() => grid.paste(text)));
      event.clipboardData?.setData('text/plain', grid.copy());
      if (event.type === 'cut') grid.fill(() => '');
    };
    const types = ['copy', 'cut', 'paste'] as const;
    for (const type of types) document.addEventListener(type, useClipboard);
    return () => types.forEach((type) => document.removeEventListener(type, useClipboard));
  });

  const onKeyDown = (event: KeyboardEvent): void => {
    follows.current = press(grid, view, event);
    if (follows.current) event.preventDefault();
  };
  const onMouseDown = (event: MouseEvent): void => {
    const spot = spotOf(event);
    if (!spot || (event.target as Element).matches('input, textarea')) return;
    wasAtCursor.current = sameSpot(spot, cursor) && document.activeElement === (event.target as Element).closest('td');
    const first = { row: Math.max(spot.row, 0), column: Math.max(spot.column, 0) };
    const corner = {
      row: spot.row < 0 ? grid.last.row : spot.row,
      column: spot.column < 0 ? grid.last.column : spot.column,
    };
    // Preventing the default on a row heading would stop it from being dragged.
    if (spot.column >= 0) event.preventDefault();
    else if (grid.bounds.top < grid.bounds.bottom && holds(grid.bounds, first) && !event.shiftKey) return;
    act(() => grid.select(event.shiftKey ? cursor : first, corner));
  };
  const onMouseOver = (event: MouseEvent): void => {
    const spot = spotOf(event);
    const dragging = event.buttons === 1 && !grid.typing && table.current?.contains(document.activeElement);
    if (dragging && spot && spot.row >= 0 && spot.column >= 0) grid.select(cursor, spot);
  };
  const onClick = (event: MouseEvent): void => {
    const spot = spotOf(event);
    if (spot && spot.column < 0) table.current?.querySelector<HTMLElement>('.cursor')?.focus({ preventScroll: true });
    else if (spot && wasAtCursor.current && sameSpot(spot, cursor) && !grid.typing) grid.begin();
  };
  const onDragOver = (event: DragEvent): void => {
    if (dropAt === undefined) return;
    event.preventDefault();
    setDropAt(Math.max(0, spotOf(event)?.row ?? dropAt));
  };
  const onDrop = (): void => {
    const { top, bottom } = grid.bounds;
    if (dropAt !== undefined) act(() => grid.moveRows(dropAt > bottom ? dropAt - bottom + top : Math.min(dropAt, top)));
  };
  const dropMark = (row: number): string | undefined =>
    row !== dropAt ? undefined : row > grid.bounds.bottom ? 'below' : 'above';

  const remarks = remarksIn(view);
  return (
    <div class="data-grid">
      <div class="grid-frame">
        <div class="grid-scroller">
          <table
            ref={table}
            role="grid"
            class={view.named ? 'named' : undefined}
            aria-label={view.label}
            aria-readonly={!actions}
            aria-multiselectable
            {...{ onKeyDown, onMouseDown, onMouseOver, onClick, onDragOver, onDrop }}
            onDragStart={() => setDropAt(cursor.row)}
            onDragEnd={() => setDropAt(undefined)}
          >
            <thead>
              <tr>
                <th scope="col">{view.corner ?? <span class="unseen">Row</span>}</th>
                {view.headings.map(({ text, unit, hint, result }, column) => (
                  <th
                    key={column}
                    scope="col"
                    title={hint}
                    class={result ? 'result' : text.length > WORDY ? 'wordy' : undefined}
                  >
                    {text} {unit && <small>{unit}</small>}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {view.rows.map(({ heading, added, cells }, row) => (
                <tr key={row} class={added ? 'added' : undefined} data-drop={dropMark(row)}>
                  <th scope="row" class={heading ? 'titled' : undefined} draggable={actions?.rows !== undefined}>
                    {heading ?? row + 1}
                    {added && <span class="unseen"> added</span>}
                  </th>
                  {cells.map((cell, column) => (
                    <Cell
                      key={column}
                      cell={cell}
                      name={spotName(view, { row, column })}
                      result={view.headings[column]?.result}
                      selected={holds(grid.bounds, { row, column })}
                      grid={sameSpot(cursor, { row, column }) ? grid : undefined}
                      describedBy={notes}
                    />
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
        <Callout view={view} grid={grid} table={table} />
      </div>
      <CellNotes view={view} grid={grid} id={notes} />
      {actions && (
        <div class="grid-tools" role="group" aria-label={`Change ${view.label}`}>
          {actions.rows && <RowTools grid={grid} act={act} />}
          {tools?.(cursor)}
        </div>
      )}
      <div class="remark-list" aria-live="polite">
        {grid.refusal && <RemarkLine remark={{ tone: 'problem', message: grid.refusal }} />}
        {remarks.slice(0, REMARKS_LISTED).map(({ remark, ...spot }) => (
          <RemarkLine key={`${spot.row} ${remark.message}`} remark={remark}>
            <button class="quiet" onClick={() => act(() => grid.select(spot))}>
              {spotName(view, spot)}
            </button>
          </RemarkLine>
        ))}
        {remarks.length > REMARKS_LISTED && <p class="muted">{remarks.length - REMARKS_LISTED} more are marked.</p>}
      </div>
    </div>
  );
}
