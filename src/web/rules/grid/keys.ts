import { moved, within } from './range.js';
import type { GridControl } from './use-grid.js';
import { cellAt, type GridView } from './view.js';

/** Tab moves along the row, and leaves the grid at the row's end. */
function tab({ range: { cursor }, last, select }: GridControl, backwards: boolean): boolean {
  const column = cursor.column + (backwards ? -1 : 1);
  if (column < 0 || column > last.column) return false;
  select({ ...cursor, column });
  return true;
}

function whileTyping(grid: GridControl, { key, shiftKey, isComposing }: KeyboardEvent): boolean {
  const { cursor } = grid.range;
  if (isComposing) return false;
  if (key === 'Escape') grid.end(false);
  else if (key === 'Enter') grid.select({ ...cursor, row: cursor.row + (shiftKey ? -1 : 1) });
  else if (key === 'Tab') return tab(grid, shiftKey) || (grid.end(true), true);
  else if (key.startsWith('Arrow') && grid.typing?.overtyped) grid.select(moved(cursor, key, false) ?? cursor);
  else return false;
  return true;
}

function withControl(grid: GridControl, view: GridView, { key, shiftKey }: KeyboardEvent): boolean {
  const { top, bottom } = grid.bounds;
  if (key === 'a') grid.select({ row: 0, column: 0 }, grid.last);
  else if (key === 'd') grid.fill(({ column }) => cellAt(view, { row: top, column })?.text ?? '');
  else if (key === 'Enter') grid.insertRow(shiftKey ? top : bottom + 1);
  else if (key === 'Delete' || key === 'Backspace') grid.removeRows();
  else return false;
  return true;
}

/** Handles a key as a spreadsheet would. Returns false for a key that is left to the browser. */
export function press(grid: GridControl, view: GridView, event: KeyboardEvent): boolean {
  if (grid.typing) return whileTyping(grid, event);
  const { key, shiftKey, altKey } = event;
  const { cursor, corner } = grid.range;
  // Windows reports AltGr, which types characters, as Ctrl with Alt.
  const control = (event.ctrlKey && !altKey) || event.metaKey;
  const target = moved(shiftKey ? corner : cursor, key, control);
  if (altKey && (key === 'ArrowUp' || key === 'ArrowDown'))
    grid.moveRows(grid.bounds.top + (key === 'ArrowUp' ? -1 : 1));
  else if (target && !altKey) grid.select(shiftKey ? cursor : within(grid.last, target), within(grid.last, target));
  else if (control) return withControl(grid, view, event);
  else if (key === 'Tab') return tab(grid, shiftKey);
  else if (key === 'Enter' || key === 'F2') grid.begin();
  else if (key === 'Delete' || key === 'Backspace') grid.fill(() => '');
  else if (key === 'Process') grid.begin('');
  else if ([...key].length === 1) grid.begin(key);
  else return false;
  return true;
}
