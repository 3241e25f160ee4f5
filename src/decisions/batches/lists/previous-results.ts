import type { SheetRow } from '../../../common/sheets/sheet.js';
import { RESULT_HEADINGS, STATUSES } from '../result-headings.js';

/** Without the unit, which follows the units that were asked for. */
const nameOf = (heading: unknown): string =>
  String(heading)
    .replace(/ \([^(]*\)$/, '')
    .trim();

/** Headings that nobody gives a column of their own. */
const SIGNATURES = ['Actual centers', 'Actual driven speed', 'Capacity used', 'Duty as understood', 'Columns not used'];

/**
 * The indexes of the columns that an earlier run added. They must not be read, for "Chain" and "Strands" would fix
 * the old pick. The user's own columns of those names stand further left.
 */
export function oldResultColumns({ cells }: SheetRow, body: readonly SheetRow[]): Set<number> {
  const names = cells.map(nameOf);
  const rank = (index: number): number => RESULT_HEADINGS.findIndex((heading) => heading === names[index]);
  const holdsStatus = (index: number): boolean => body.some((row) => STATUSES.some((one) => one === row.cells[index]));
  let start = names.findIndex((name, index) => name === 'Result' && holdsStatus(index));
  if (start < 0) {
    const signed = names.filter((name) => SIGNATURES.includes(name));
    if (signed.length < 2 && !names.includes('Duty as understood')) return new Set();
    // The column "Result" was deleted or emptied. The others still stand in their order.
    start = names.findIndex((name) => SIGNATURES.includes(name));
    while (rank(start - 1) >= 0 && rank(start - 1) < rank(start)) start -= 1;
  }
  return new Set([...names.keys()].filter((index) => index >= start && rank(index) >= 0));
}
