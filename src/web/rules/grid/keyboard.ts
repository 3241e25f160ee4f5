import { clampPosition, navigate } from './range.js';
import type { GridController } from './use-grid.js';
import { cellAt, type GridView } from './view.js';

/** Tab moves along the row, and leaves the grid at the row's end. */
function handleTab({ range: { cursor }, last, select }: GridController, backwards: boolean): boolean {
  const column = cursor.column + (backwards ? -1 : 1);
  if (column < 0 || column > last.column) return false;
  select({ ...cursor, column });
  return true;
}

function handleWhileEditing(grid: GridController, { key, shiftKey, isComposing }: KeyboardEvent): boolean {
  const { cursor } = grid.range;
  if (isComposing) return false;
  if (key === 'Escape') grid.stopEditing(false);
  else if (key === 'Enter') grid.select({ ...cursor, row: cursor.row + (shiftKey ? -1 : 1) });
  else if (key === 'Tab') return handleTab(grid, shiftKey) || (grid.stopEditing(true), true);
  else if (key.startsWith('Arrow') && grid.editing?.overwrites) grid.select(navigate(cursor, key, false) ?? cursor);
  else return false;
  return true;
}

function handleShortcut(grid: GridController, view: GridView, { key, shiftKey }: KeyboardEvent): boolean {
  const { top, bottom } = grid.bounds;
  if (key === 'a') grid.select({ row: 0, column: 0 }, grid.last);
  else if (key === 'd') grid.fill(({ column }) => cellAt(view, { row: top, column })?.text ?? '');
  else if (key === 'Enter') grid.insertRow(shiftKey ? top : bottom + 1);
  else if (key === 'Delete' || key === 'Backspace') grid.removeRows();
  else return false;
  return true;
}

/** Handles a key as a spreadsheet would. Returns false for a key that is left to the browser. */
export function handleKey(grid: GridController, view: GridView, event: KeyboardEvent): boolean {
  if (grid.editing) return handleWhileEditing(grid, event);
  const { key, shiftKey, altKey } = event;
  const { cursor, corner } = grid.range;
  // Windows reports AltGr, which types characters, as Ctrl with Alt.
  const control = (event.ctrlKey && !altKey) || event.metaKey;
  const target = navigate(shiftKey ? corner : cursor, key, control);
  if (altKey && (key === 'ArrowUp' || key === 'ArrowDown'))
    grid.moveRows(grid.bounds.top + (key === 'ArrowUp' ? -1 : 1));
  else if (target && !altKey)
    grid.select(shiftKey ? cursor : clampPosition(grid.last, target), clampPosition(grid.last, target));
  else if (control) return handleShortcut(grid, view, event);
  else if (key === 'Tab') return handleTab(grid, shiftKey);
  else if (key === 'Enter' || key === 'F2') grid.startEditing();
  else if (key === 'Delete' || key === 'Backspace') grid.fill(() => '');
  else if (key === 'Process') grid.startEditing('');
  else if ([...key].length === 1) grid.startEditing(key);
  else return false;
  return true;
}
