import { unambiguousText } from '../quantities/decimal-mark.js';
import type { Cell, FormatLabel, SheetRow } from './sheet.js';

/** Signs for "diameter" and "about", which change no value. */
const DECORATION = /^(?:[Øø⌀∅φΦϕ~≈]|dia\.?|ca\.|approx\.?|約|约)$/i;

/** Joins a value with its number format's label, as in "50 kgf·m". A unit that is shown first is moved to the end. */
export function withLabel(cell: Cell, { before, after }: FormatLabel): Cell {
  if (cell === null || typeof cell === 'boolean' || (typeof cell === 'string' && !/\d\s*$/.test(cell))) return cell;
  const digits = typeof cell === 'number' ? unambiguousText(cell) : cell;
  const lead = DECORATION.test(before) ? '' : before;
  if (lead === '' && after === '') return cell;
  if (after === '' && !/[:=#]$/.test(lead)) return `${digits} ${lead}`;
  return `${lead}${digits}${/^(?:$|[:%"'″′])/.test(after) ? '' : ' '}${after}`;
}

export function cellsWithLabels({ cells, labels }: SheetRow): readonly Cell[] {
  return labels ? cells.map((cell, index) => (labels[index] ? withLabel(cell, labels[index]) : cell)) : cells;
}
