import { lineOf } from './line-numbers.js';
import { isComparison, isRecord, type Step } from '../merging/json.js';
import type { Place } from '../problem.js';
import type { Files } from '../schemas/files.js';

function parsePlace(place: string): Step[] {
  return Array.from(place.matchAll(/\[(\d+)\]|([^.[]+)/g), ([, index, member]) => member ?? Number(index));
}

function nameOf(entry: unknown): string | undefined {
  if (!isRecord(entry) || isComparison(entry)) return undefined;
  return [entry.id, entry.field, entry.fact, entry.name, entry.label, entry.code].find(
    (name) => typeof name === 'string',
  );
}

function nameOfRow(row: readonly unknown[], columns: number): string {
  const cells = row.slice(0, columns).map((cell) => (cell === '' ? 'any' : [cell].flat().map(String).join(' or ')));
  return cells.join(', ');
}

/** Names a list entry by its id, a table row by its cells, and a cell by its column. `trail` is innermost first. */
function nameOfEntry(trail: readonly unknown[], index: number): string {
  const [entry, list, parent, grandparent] = trail;
  if (isRecord(parent) && Array.isArray(parent.columns) && list === parent.rows && Array.isArray(entry)) {
    return `[${nameOfRow(entry, parent.columns.length)}]`;
  }
  if (isRecord(grandparent) && Array.isArray(grandparent.columns) && parent === grandparent.rows) {
    return `.${[...grandparent.columns.map(String), 'result', 'source'][index] ?? index}`;
  }
  return `[${nameOf(entry) ?? index}]`;
}

/** Rewrites `chains[2].pitchMm` as `chains[CHE40].pitchMm`, and adds its path and, if known, its line number. */
export function locate<P extends Place>(files: Files, at: P): P & Required<Pick<Place, 'path'>> {
  if (at.path !== undefined) return { ...at, path: at.path };
  const trail = [files[at.file]];
  const path: Step[] = [];
  let place = '';
  for (const step of parsePlace(at.place)) {
    const [parent] = trail;
    const canDescend = parent === undefined || (typeof step === 'number' ? Array.isArray(parent) : isRecord(parent));
    // A table cell is validated as the comparison that it compiles to, so a place may go on past the cell.
    if (path.length > 0 && !canDescend) break;
    trail.unshift((parent as Record<Step, unknown> | null | undefined)?.[step]);
    path.push(step);
    place += typeof step === 'number' ? nameOfEntry(trail, step) : `.${step}`;
  }
  const existingPath = path.slice(0, trail.filter((value) => value !== undefined).length - 1);
  const line = path.length === 0 ? undefined : lineOf(files[at.file], existingPath);
  return { ...at, place: place.replace(/^\./, ''), path, ...(line !== undefined && { line }) };
}
