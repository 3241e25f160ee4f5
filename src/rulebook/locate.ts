import { lineOf } from './lines.js';
import { isRecord, type Step } from './merging/json.js';
import type { Place } from './problem.js';
import type { Files } from './schemas/files.js';

function stepsOf(place: string): Step[] {
  return Array.from(place.matchAll(/\[(\d+)\]|([^.[]+)/g), ([, index, member]) => member ?? Number(index));
}

function nameOf(entry: unknown): string | undefined {
  if (!isRecord(entry) || 'operator' in entry) return undefined;
  return [entry.id, entry.field, entry.fact, entry.name, entry.label].find((one) => typeof one === 'string');
}

function nameOfRow(row: readonly unknown[], columns: number): string {
  const cells = row.slice(0, columns).map((cell) => (cell === '' ? 'any' : [cell].flat().map(String).join(' or ')));
  return cells.join(', ');
}

/** How a list's entry is called: by its id, a table's row by its cells, and a cell by its column. */
function nameOfEntry(trail: readonly unknown[], index: number): string {
  const [entry, list, holder, outer] = trail;
  if (isRecord(holder) && Array.isArray(holder.columns) && list === holder.rows && Array.isArray(entry)) {
    return `[${nameOfRow(entry, holder.columns.length)}]`;
  }
  if (isRecord(outer) && Array.isArray(outer.columns) && holder === outer.rows) {
    return `.${[...outer.columns.map(String), 'result', 'source'][index] ?? index}`;
  }
  return `[${nameOf(entry) ?? index}]`;
}

/**
 * Names a place such as `chains[2].pitchMm` as a person knows it, `chains[CHE40].pitchMm`, with its path and, where
 * the files came from a folder, its line.
 */
export function locate<P extends Place>(files: Files, at: P): P & Required<Pick<Place, 'path'>> {
  if (at.path !== undefined) return { ...at, path: at.path };
  const trail = [files[at.file]];
  const path: Step[] = [];
  let place = '';
  for (const step of stepsOf(at.place)) {
    const [holder] = trail;
    const canDescend = holder === undefined || (typeof step === 'number' ? Array.isArray(holder) : isRecord(holder));
    // A table cell is validated as the comparison that it compiles to, so a place may go on past the cell.
    if (path.length > 0 && !canDescend) break;
    trail.unshift((holder as Record<Step, unknown> | null | undefined)?.[step]);
    path.push(step);
    place += typeof step === 'number' ? nameOfEntry(trail, step) : `.${step}`;
  }
  const present = path.slice(0, trail.filter((value) => value !== undefined).length - 1);
  const line = path.length === 0 ? undefined : lineOf(files[at.file], present);
  return { ...at, place: place.replace(/^\./, ''), path, ...(line !== undefined && { line }) };
}
