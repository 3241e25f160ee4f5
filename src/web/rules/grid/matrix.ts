import { samePosition, type CellPosition } from './range.js';
import type { CellEdit, CellView, GridActions, GridView, RowView } from './view.js';

const RESULT_COLUMN = 2;
const NO_ROW: CellView = { text: '', placeholder: '–', locked: true, diagnostics: [] };

interface Matrix {
  readonly view: GridView;
  /** True if every combination of the two conditions has a row. */
  readonly isComplete: boolean;
  readonly positionOf: (row: number) => CellPosition | undefined;
  readonly adaptActions: (actions: GridActions) => GridActions;
}

/**
 * Pivots a table of two conditions as a catalog prints it: the first down the side, the second across the top.
 * Undefined if two rows have the same conditions, since one of them would be hidden.
 */
export function matrixOf({ label, headings, rows }: GridView): Matrix | undefined {
  if (!headings[RESULT_COLUMN]?.result) return undefined;
  const labelOf = ({ cells }: RowView, column: number): string => cells[column]?.displayText || 'any other';
  const [rowLabels = [], columnLabels = []] = [0, 1].map((column) => [
    ...new Set(rows.map((row) => labelOf(row, column))),
  ]);
  const positions = rows.map((row) => ({
    row: rowLabels.indexOf(labelOf(row, 0)),
    column: columnLabels.indexOf(labelOf(row, 1)),
  }));
  const rowAt = (wanted: CellPosition): number => positions.findIndex((position) => samePosition(position, wanted));
  if (rowLabels.length < 2 || columnLabels.length < 2) return undefined;
  if (positions.some((position, index) => rowAt(position) !== index)) return undefined;

  const cellAt = (position: CellPosition): CellView => {
    const { cells = [], added } = rows[rowAt(position)] ?? {};
    const result = cells[RESULT_COLUMN];
    if (!result) return NO_ROW;
    const diagnostics = cells.flatMap((cell) => cell.diagnostics);
    return { ...result, previous: added ? '' : result.previous, diagnostics };
  };
  const toRowEdit = (edit: CellEdit): CellEdit => ({ row: rowAt(edit), column: RESULT_COLUMN, text: edit.text });
  const [side, top] = headings.map(({ text, unit }) => (unit ? `${text}, ${unit}` : text));
  return {
    view: {
      label,
      corner: `${side} ↓  ${top} →`,
      headings: columnLabels.map((text) => ({ text })),
      rows: rowLabels.map((name, row) => ({
        key: name,
        name,
        heading: name,
        texts: columnLabels.map((_, column) => cellAt({ row, column }).text),
        cells: columnLabels.map((_, column) => cellAt({ row, column })),
      })),
    },
    isComplete: rows.length === rowLabels.length * columnLabels.length,
    positionOf: (row) => positions[row],
    adaptActions: ({ setCells, cancel }) => ({
      cancel,
      setCells: (edits, undoGroup) => setCells(edits.map(toRowEdit), undoGroup),
    }),
  };
}
