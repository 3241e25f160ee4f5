import type { Spot } from './range.js';
import type { CellView, GridActions, GridView, RowView } from './view.js';

const RESULT = 2;
const NO_ROW: CellView = { text: '', blank: '–', locked: true, remarks: [] };

export interface Matrix {
  readonly view: GridView;
  /** True if every combination of the two conditions has a row. */
  readonly full: boolean;
  readonly spotOf: (row: number) => Spot | undefined;
  readonly through: (actions: GridActions) => GridActions;
}

/**
 * Pivots a table of two conditions as a catalog prints it: the first down the side, the second across the top.
 * Undefined if two rows have the same conditions, since one of them would be hidden.
 */
export function matrixOf({ label, headings, rows }: GridView): Matrix | undefined {
  const nameOf = ({ cells }: RowView, column: number): string => cells[column]?.shown || 'any other';
  const [sides = [], tops = []] = [0, 1].map((column) => [...new Set(rows.map((row) => nameOf(row, column)))]);
  const spots = rows.map((row) => ({ row: sides.indexOf(nameOf(row, 0)), column: tops.indexOf(nameOf(row, 1)) }));
  const rowAt = ({ row, column }: Spot): number =>
    spots.findIndex((spot) => spot.row === row && spot.column === column);
  if (!headings[RESULT]?.result || sides.length < 2 || tops.length < 2) return undefined;
  if (spots.some((spot, index) => rowAt(spot) !== index)) return undefined;

  const cellAt = (spot: Spot): CellView => {
    const { cells = [], added } = rows[rowAt(spot)] ?? {};
    const result = cells[RESULT];
    return result
      ? { ...result, was: added ? '' : result.was, remarks: cells.flatMap(({ remarks }) => remarks) }
      : NO_ROW;
  };
  const [side, top] = headings.map(({ text, unit }) => (unit ? `${text}, ${unit}` : text));
  return {
    view: {
      label,
      corner: `${side} ↓  ${top} →`,
      headings: tops.map((text) => ({ text })),
      rows: sides.map((name, row) => ({
        name,
        heading: name,
        cells: tops.map((_, column) => cellAt({ row, column })),
      })),
    },
    full: rows.length === sides.length * tops.length,
    spotOf: (row) => spots[row],
    through: ({ enter, cancel }) => ({
      cancel,
      enter: (entries, stroke) =>
        enter(
          entries.map((entry) => ({ row: rowAt(entry), column: RESULT, text: entry.text })),
          stroke,
        ),
    }),
  };
}
