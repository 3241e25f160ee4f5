import type { BatchKind } from '../../decisions/batches/kinds.js';
import type { TableReport } from '../../decisions/batches/lists/report.js';
import { savedStore } from '../state/store.js';

/** A mapping, as the service takes it. */
export type Answers = Readonly<Record<string, string>>;

const MOST_REMEMBERED = 50;

/** The latest last. The format's version is in the name. */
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

/** Only what was said of columns is kept: the next file's titles and further tables may say something else. */
export function remember(headings: string, answers: Answers): void {
  const kept = Object.entries(answers).filter(([key]) => !/^table |titles$/.test(key));
  const others = remembered.get().filter(([key]) => key !== headings);
  const entry = kept.length > 0 ? [[headings, Object.fromEntries(kept)] as const] : [];
  remembered.set([...others, ...entry].slice(-MOST_REMEMBERED));
}
