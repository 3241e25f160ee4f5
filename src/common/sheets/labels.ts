import { unambiguousText } from '../quantities/decimal-mark.js';
import type { Cell, Label, SheetRow } from './sheet.js';

/** Signs for "diameter" and "about", which change no value. */
const ORNAMENT = /^(?:[Øø⌀∅φΦϕ~≈]|dia\.?|ca\.|approx\.?|約|约)$/i;

/** A value as it would be typed with the words of its format: "50 kgf·m", also where the unit is shown first. */
export function withLabel(cell: Cell, { before, after }: Label): Cell {
  if (cell === null || typeof cell === 'boolean' || (typeof cell === 'string' && !/\d\s*$/.test(cell))) return cell;
  const digits = typeof cell === 'number' ? unambiguousText(cell) : cell;
  const lead = ORNAMENT.test(before) ? '' : before;
  if (lead === '' && after === '') return cell;
  if (after === '' && !/[:=#]$/.test(lead)) return `${digits} ${lead}`;
  return `${lead}${digits}${/^(?:$|[:%"'″′])/.test(after) ? '' : ' '}${after}`;
}

export function shownCells({ cells, labels }: SheetRow): readonly Cell[] {
  return labels ? cells.map((cell, index) => (labels[index] ? withLabel(cell, labels[index]) : cell)) : cells;
}
