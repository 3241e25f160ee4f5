import type { BatchKind } from '../../decisions/batches/kinds.js';
import type { TableReport } from '../../decisions/batches/lists/report.js';
import { savedStore } from '../state/store.js';

/** The `mapping` parameter of a batch request. */
export type Answers = Readonly<Record<string, string>>;

const MOST_REMEMBERED = 50;

/** Saved mappings, oldest first. The storage key includes the format's version. */
const remembered = savedStore<readonly (readonly [headings: string, answers: Answers])[]>(
  'localStorage',
  'mappings.1',
  [],
);

export function headingsKey(kind: BatchKind, tables: readonly TableReport[]): string {
  return JSON.stringify([kind, tables.map(({ columns }) => columns.map(({ key, heading }) => [key, heading]))]);
}

export const recall = (headings: string): Answers | undefined =>
  remembered.get().find(([key]) => key === headings)?.[1];

/** Only the entries for columns are saved, since the next file may have other titles and further tables. */
export function remember(headings: string, answers: Answers): void {
  const kept = Object.entries(answers).filter(([key]) => !/^table |titles$/.test(key));
  const others = remembered.get().filter(([key]) => key !== headings);
  const entry = kept.length > 0 ? [[headings, Object.fromEntries(kept)] as const] : [];
  remembered.set([...others, ...entry].slice(-MOST_REMEMBERED));
}
