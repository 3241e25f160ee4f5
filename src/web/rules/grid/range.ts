export interface Spot {
  readonly row: number;
  readonly column: number;
}

/** A selection. `cursor` is the focused cell, and `corner` is the opposite corner. */
export interface Range {
  readonly cursor: Spot;
  readonly corner: Spot;
}

export interface Bounds {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

const PAGE_ROWS = 10;

export const only = (spot: Spot): Range => ({ cursor: spot, corner: spot });

export const sameSpot = (a: Spot, b: Spot): boolean => a.row === b.row && a.column === b.column;

export function boundsOf({ cursor, corner }: Range): Bounds {
  return {
    top: Math.min(cursor.row, corner.row),
    left: Math.min(cursor.column, corner.column),
    bottom: Math.max(cursor.row, corner.row),
    right: Math.max(cursor.column, corner.column),
  };
}

export const holds = ({ top, left, bottom, right }: Bounds, { row, column }: Spot): boolean =>
  row >= top && row <= bottom && column >= left && column <= right;

export function spotsIn({ top, left, bottom, right }: Bounds): Spot[][] {
  return Array.from({ length: bottom - top + 1 }, (_, down) =>
    Array.from({ length: right - left + 1 }, (_, across) => ({ row: top + down, column: left + across })),
  );
}

export function within(last: Spot, { row, column }: Spot): Spot {
  return { row: Math.max(0, Math.min(row, last.row)), column: Math.max(0, Math.min(column, last.column)) };
}

/** Returns the cell to which a navigation key leads, or undefined for any other key. The result may need clamping. */
export function moved({ row, column }: Spot, key: string, far: boolean): Spot | undefined {
  const step = far ? Infinity : 1;
  const targets: Partial<Record<string, Spot>> = {
    ArrowUp: { row: row - step, column },
    ArrowDown: { row: row + step, column },
    ArrowLeft: { row, column: column - step },
    ArrowRight: { row, column: column + step },
    PageUp: { row: row - PAGE_ROWS, column },
    PageDown: { row: row + PAGE_ROWS, column },
    Home: { row: far ? 0 : row, column: 0 },
    End: { row: far ? Infinity : row, column: Infinity },
  };
  return targets[key];
}
