import { countRow, type SizeCount } from '../pages.js';
import { inSlices } from '../in-slices.js';
import { limitExceeded } from '../limits.js';
import { firstFilled, SHEET_LIMITS, type Cell, type FormatLabel, type SheetRow } from '../sheet.js';

/** A merged range. Rows count from 1 and columns from 0, and both ends are included. */
export interface Merge {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

interface FilledRow {
  readonly number: number;
  readonly cells: Cell[];
  labels?: Record<number, FormatLabel>;
}

/**
 * Copies the value of each merged range into all its cells, except in blank rows. A title, which is alone in its row
 * and starts at the table's left edge, stays one cell.
 */
export async function fillMerges(rows: SheetRow[], merges: readonly Merge[], size: SizeCount): Promise<void> {
  if (merges.length === 0) return;
  const indexOf = new Map(rows.map(({ number }, index) => [number, index]));
  const filled = new Map<number, FilledRow>();
  let covered = 0;
  for await (const slice of inSlices(merges, 2000)) {
    for (const { top, bottom, left, right } of slice) {
      const first = indexOf.get(top) ?? -1;
      const source = rows[first];
      if (!source || left < 0) continue;
      const [value = null, label] = [source.cells[left], source.labels?.[left]];
      if (value === null) continue;
      const below = rows[first + 1];
      const isTitle = firstFilled(source) === source.cells.length - 1 && (!below || left <= firstFilled(below));
      const last = isTitle ? left : Math.min(right, SHEET_LIMITS.columns - 1);
      for (let index = first, row = rows[index]; row && row.number <= bottom; row = rows[++index]) {
        covered += Math.max(1, last - left + 1);
        if (covered > SHEET_LIMITS.cells) throw limitExceeded('cells');
        const copy = filled.get(index) ?? { ...row, cells: [...row.cells] };
        filled.set(index, copy);
        while (copy.cells.length <= last) copy.cells.push(null);
        copy.cells.fill(value, left, last + 1);
        for (let column = left; label && column <= last; column++) (copy.labels ??= {})[column] = label;
      }
    }
  }
  for (const [index, row] of filled) {
    size.rows -= 1;
    size.cells -= rows[index]?.cells.length ?? 0;
    countRow(row, size);
    rows[index] = row;
  }
}
