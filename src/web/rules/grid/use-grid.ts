import { readBlock, writeBlock } from './block.js';
import { placeBlock } from './paste.js';
import { boundsOf, clampPosition, positionsIn, type Bounds, type CellPosition } from './range.js';
import { useSelection, type Selection, type Shift } from './use-selection.js';
import { cellAt, type CellEdit, type GridActions, type GridView } from './view.js';

export interface GridController extends Selection {
  readonly bounds: Bounds;
  readonly last: CellPosition;
  readonly shift: Shift;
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

export function useGrid(view: GridView, actions?: GridActions): GridController {
  const [state, changeState, shift] = useSelection(view);
  const setState = (next: Selection): void => changeState(() => next);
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
    const started = { text: text ?? cell.text, undoGroup: Symbol(), overwrites: text !== undefined, caret: {} };
    setState({ range: { ...range, corner: range.cursor }, editing: started });
    if (text) setCells([{ ...range.cursor, text }], started.undoGroup);
  }

  function paste(text: string): void {
    if (!actions) return;
    const block = readBlock(text);
    if (block.length === 1 && block[0]?.length === 1) return fill(() => block[0]?.[0] ?? '');
    const placed = placeBlock(view, block, { row: bounds.top, column: bounds.left }, actions.rows !== undefined);
    if ('refusal' in placed) return setState({ range, pasteError: `Nothing was pasted: ${placed.refusal}` });
    setCells(placed.edits);
    const edge = (pick: typeof Math.min): CellPosition =>
      placed.edits.reduce<CellPosition>(
        (a, b) => ({ row: pick(a.row, b.row), column: pick(a.column, b.column) }),
        placed.edits[0] ?? range.cursor,
      );
    select(edge(Math.min), edge(Math.max));
  }

  return {
    range,
    bounds,
    last,
    editing,
    pasteError,
    shift,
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
      changeState((current) => ({ range: current.range }));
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
