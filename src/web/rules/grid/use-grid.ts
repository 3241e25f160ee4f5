import { useState } from 'preact/hooks';
import { countText } from '../../../common/quantities/quote.js';
import { readBlock, writeBlock } from './block.js';
import { boundsOf, clampPosition, positionsIn, type Bounds, type CellPosition, type Range } from './range.js';
import { cellAt, type CellEdit, type GridActions, type GridView } from './view.js';

interface CellEditing {
  readonly text: string;
  readonly undoGroup: symbol;
  /** True if editing began by typing over the cell. An arrow key then moves to the next cell, not within the text. */
  readonly overwrites: boolean;
}

export interface GridController {
  readonly range: Range;
  readonly bounds: Bounds;
  readonly last: CellPosition;
  readonly editing?: CellEditing;
  readonly pasteError?: string;
  readonly select: (cursor: CellPosition, corner?: CellPosition) => void;
  readonly startEditing: (text?: string) => void;
  readonly setText: (text: string) => void;
  readonly stopEditing: (keep: boolean) => void;
  readonly fill: (textAt: (position: CellPosition) => string) => void;
  readonly copy: () => string;
  readonly paste: (text: string) => void;
  readonly insertRow: (index: number) => void;
  readonly removeRows: () => void;
  /** Moves the selected rows so that the first of them gets the index `to`. */
  readonly moveRows: (to: number) => void;
}

type State = Pick<GridController, 'range' | 'editing' | 'pasteError'>;

const FIRST_CELL = { row: 0, column: 0 };

export function useGrid(view: GridView, actions?: GridActions): GridController {
  const [state, setState] = useState<State>({ range: { cursor: FIRST_CELL, corner: FIRST_CELL } });
  const last = { row: view.rows.length - 1, column: view.headings.length - 1 };
  const range = { cursor: clampPosition(last, state.range.cursor), corner: clampPosition(last, state.range.corner) };
  const { editing, pasteError } = state;
  const bounds = boundsOf(range);
  const height = bounds.bottom - bounds.top + 1;
  const select: GridController['select'] = (cursor, corner = cursor) => setState({ range: { cursor, corner } });
  const isEditable = (edit: CellEdit): boolean => !cellAt(view, edit)?.locked;
  const setCells: GridActions['setCells'] = (edits, group) => actions?.setCells(edits.filter(isEditable), group);
  const fill: GridController['fill'] = (textAt) =>
    setCells(positionsIn(bounds).flatMap((row) => row.map((position) => ({ ...position, text: textAt(position) }))));

  function startEditing(text?: string): void {
    const cell = cellAt(view, range.cursor);
    if (!actions || !cell || cell.locked) return;
    const started = { text: text ?? cell.text, undoGroup: Symbol(), overwrites: text !== undefined };
    setState({ range: { ...range, corner: range.cursor }, editing: started });
    if (text) setCells([{ ...range.cursor, text }], started.undoGroup);
  }

  function paste(text: string): void {
    if (!actions) return;
    const pasted = readBlock(text);
    const isHeading = (cell: string, columnOffset: number): boolean =>
      cell.replace(/\(.*\)/, '').trim() === view.headings[bounds.left + columnOffset]?.text;
    const block = pasted.length > 1 && pasted[0]?.every(isHeading) ? pasted.slice(1) : pasted;
    const width = block.reduce((widest, row) => Math.max(widest, row.length), 0);
    if (block.length === 1 && width === 1) return fill(() => block[0]?.[0] ?? '');
    const corner = { row: bounds.top + block.length - 1, column: bounds.left + width - 1 };
    // A block that does not fit was probably pasted in the wrong place, so all of it is rejected.
    if (corner.column > last.column || (corner.row > last.row && !actions.rows)) {
      const size = `${countText(block.length, 'row')} of ${countText(width, 'cell')}`;
      return setState({ range, pasteError: `Nothing was pasted: the block has ${size}, which do not fit from here.` });
    }
    const { top, left } = bounds;
    const edits = block.flatMap((cells, y) => cells.map((cell, x) => ({ row: top + y, column: left + x, text: cell })));
    setCells(edits);
    select({ row: top, column: left }, corner);
  }

  return {
    range,
    bounds,
    last,
    editing,
    pasteError,
    startEditing,
    fill,
    paste,
    select,
    setText(text): void {
      if (!editing) return;
      setState({ range, editing: { ...editing, text } });
      setCells([{ ...range.cursor, text }], editing.undoGroup);
    },
    stopEditing(keep): void {
      if (editing && !keep) actions?.cancel(editing.undoGroup);
      setState((current) => ({ range: current.range }));
    },
    copy: () => writeBlock(positionsIn(bounds).map((row) => row.map((position) => cellAt(view, position)?.text ?? ''))),
    insertRow(index): void {
      if (!actions?.rows) return;
      actions.rows.insert(index);
      select({ row: index, column: 0 });
    },
    removeRows(): void {
      actions?.rows?.remove(bounds.top, height);
      select({ row: bounds.top, column: range.cursor.column });
    },
    moveRows(to): void {
      if (!actions?.rows || to < 0 || to + height > view.rows.length) return;
      actions.rows.move(bounds.top, height, to);
      const shifted = ({ row, column }: CellPosition): CellPosition => ({ row: row + to - bounds.top, column });
      select(shifted(range.cursor), shifted(range.corner));
    },
  };
}
