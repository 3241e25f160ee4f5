import type { BatchKind } from '../../decisions/batches/kinds.js';
import type { TableReport } from '../../decisions/batches/lists/report.js';
import { persistentStore } from '../state/store.js';
import { isColumnKey, type Mapping } from './mapping.js';

const MAX_SAVED_MAPPINGS = 50;

/** Saved mappings, oldest first. The storage key includes the format's version. */
const savedMappings = persistentStore<readonly (readonly [headings: string, answers: Mapping])[]>(
  'localStorage',
  'mappings.1',
  [],
);

export function headingsKey(kind: BatchKind, tables: readonly TableReport[]): string {
  return JSON.stringify([kind, tables.map(({ columns }) => columns.map(({ key, heading }) => [key, heading]))]);
}

export const loadMapping = (headings: string): Mapping | undefined =>
  savedMappings.get().find(([key]) => key === headings)?.[1];

/** Only the entries for columns are saved, since the next file has other cells, titles and further tables. */
export function saveMapping(headings: string, mapping: Mapping): void {
  const columnEntries = Object.entries(mapping).filter(([key]) => isColumnKey(key));
  const others = savedMappings.get().filter(([key]) => key !== headings);
  const entry = columnEntries.length > 0 ? [[headings, Object.fromEntries(columnEntries)] as const] : [];
  savedMappings.set([...others, ...entry].slice(-MAX_SAVED_MAPPINGS));
}
