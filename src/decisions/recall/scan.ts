import { nextTurn } from '../../common/turns.js';
import type { DecisionFilter, DecisionStore, ScanPage } from '../../store/store.js';

/** Reading and judging this many takes a few milliseconds, which is the longest that a selection then waits. */
const RECORDS_PER_TURN = 25;

export type ScannedRecord = ScanPage['records'][number] | ScanPage['damaged'][number];

/** The matching decisions, newest first. It reads a few at a time, and lets other work run in between. */
export async function* scan(
  store: DecisionStore,
  filter: DecisionFilter,
  start?: number,
): AsyncGenerator<ScannedRecord> {
  let before = start;
  do {
    await nextTurn();
    const { records, damaged, next } = await store.scan(filter, { before, limit: RECORDS_PER_TURN });
    yield* [...records, ...damaged].sort((a, b) => b.position - a.position);
    before = next;
  } while (before !== undefined);
}
