import { useLayoutEffect, useMemo, useReducer, useRef } from 'preact/hooks';
import { jsonEqual } from '../../../rulebook/merging/json.js';
import { interruption, isOwnVersion } from '../draft/draft.js';
import { useEditor } from '../draft/editor.js';
import { useStableKeys } from '../draft/use-stable-keys.js';
import type { CellPosition, Range } from './range.js';
import { cellAt, cellName, type GridView } from './view.js';

interface CellEditing {
  readonly text: string;
  readonly undoGroup: symbol;
  /** True if editing began by typing over the cell. An arrow key then moves to the next cell, not within the text. */
  readonly overwrites: boolean;
  /** Outlives the input, which is replaced when its cell moves. */
  readonly caret: { start?: number | null; end?: number | null };
}

export interface Selection {
  readonly range: Range;
  readonly editing?: CellEditing;
  readonly pasteError?: string;
}

/** What a change of the files did to the cursor's cell. It is `lost` if someone else removed or overwrote it. */
export type Shift = 'moved' | 'lost' | undefined;

interface Shown {
  readonly view: GridView;
  readonly rows: readonly number[];
  readonly columns: readonly number[];
}

function follow(from: Shown, to: Shown, { row, column }: CellPosition): CellPosition | undefined {
  const found = { row: to.rows.indexOf(from.rows[row] ?? -1), column: to.columns.indexOf(from.columns[column] ?? -1) };
  return found.row < 0 || found.column < 0 ? undefined : found;
}

function carryOver(selection: Selection, from: Shown, to: Shown, isOwn: boolean): [Selection, Shift, string?] {
  const { range, editing } = selection;
  const cursor = follow(from, to, range.cursor);
  const oldCell = cellAt(from.view, range.cursor);
  if (!isOwn && oldCell && (!cursor || (editing && cellAt(to.view, cursor)?.text !== oldCell.text))) {
    const what = `${cursor ? 'changed' : 'removed'} ${cellName(from.view, range.cursor)}`;
    const position = cursor ?? range.cursor;
    const message = editing && `Someone else ${what} while you were typing “${editing.text}” there.`;
    return [{ range: { cursor: position, corner: position } }, 'lost', message];
  }
  const followed = cursor && { cursor, corner: follow(from, to, range.corner) ?? cursor };
  if (!followed || jsonEqual(followed, range)) return [selection, undefined];
  return [{ ...selection, range: followed }, 'moved'];
}

const FIRST_CELL = { row: 0, column: 0 };

/** Holds a grid's selection, and keeps it on the same cells when rows and columns come, go or move. */
export function useSelection(view: GridView): [Selection, (change: (old: Selection) => Selection) => void, Shift] {
  const isOwn = isOwnVersion(useEditor().files);
  const rows = useStableKeys(useMemo(() => view.rows.map(({ key, texts }) => [key, ...texts]), [view]));
  const columns = useStableKeys(view.headings.map(({ id, text }) => [id ?? text]));
  const [, rerender] = useReducer<number, void>((count) => count + 1, 0);
  const state = useRef<{ selection: Selection; shown?: Shown }>({
    selection: { range: { cursor: FIRST_CELL, corner: FIRST_CELL } },
  });
  const [before, shown] = [state.current, { view, rows, columns }];
  const [selection, shift, message] = before.shown
    ? carryOver(before.selection, before.shown, shown, isOwn)
    : [before.selection];
  state.current = { selection, shown };
  useLayoutEffect(() => void (message && interruption.set(message)));
  const setSelection = (change: (old: Selection) => Selection): void => {
    // The user's action gives positions in the grid as that action leaves it, so they are not carried over.
    state.current = { selection: change(state.current.selection) };
    rerender();
  };
  return [selection, setSelection, shift];
}
