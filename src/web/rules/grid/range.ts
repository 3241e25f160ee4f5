export interface CellPosition {
  readonly row: number;
  readonly column: number;
}

/** A selection. `cursor` is the focused cell, and `corner` is the opposite corner. */
export interface Range {
  readonly cursor: CellPosition;
  readonly corner: CellPosition;
}

export interface Bounds {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

const PAGE_ROWS = 10;

export const samePosition = (a: CellPosition, b: CellPosition): boolean => a.row === b.row && a.column === b.column;

export function boundsOf({ cursor, corner }: Range): Bounds {
  return {
    top: Math.min(cursor.row, corner.row),
    left: Math.min(cursor.column, corner.column),
    bottom: Math.max(cursor.row, corner.row),
    right: Math.max(cursor.column, corner.column),
  };
}

export const contains = ({ top, left, bottom, right }: Bounds, { row, column }: CellPosition): boolean =>
  row >= top && row <= bottom && column >= left && column <= right;

export function positionsIn({ top, left, bottom, right }: Bounds): CellPosition[][] {
  return Array.from({ length: bottom - top + 1 }, (_, rowOffset) =>
    Array.from({ length: right - left + 1 }, (_, columnOffset) => ({
      row: top + rowOffset,
      column: left + columnOffset,
    })),
  );
}

export function clampPosition(last: CellPosition, { row, column }: CellPosition): CellPosition {
  return { row: Math.max(0, Math.min(row, last.row)), column: Math.max(0, Math.min(column, last.column)) };
}

/** Returns the cell to which a navigation key leads, or undefined for any other key. The result may need clamping. */
export function navigate({ row, column }: CellPosition, key: string, toEdge: boolean): CellPosition | undefined {
  const step = toEdge ? Infinity : 1;
  const targets: Partial<Record<string, CellPosition>> = {
    ArrowUp: { row: row - step, column },
    ArrowDown: { row: row + step, column },
    ArrowLeft: { row, column: column - step },
    ArrowRight: { row, column: column + step },
    PageUp: { row: row - PAGE_ROWS, column },
    PageDown: { row: row + PAGE_ROWS, column },
    Home: { row: toEdge ? 0 : row, column: 0 },
    End: { row: toEdge ? Infinity : row, column: Infinity },
  };
  return targets[key];
}
