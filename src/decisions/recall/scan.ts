import { nextTurn } from '../../common/turns.js';
import type { DecisionFilter, DecisionStore, ScanPage } from '../../store/store.js';

/** So many take a few milliseconds to read and judge, which is as long as a selection then waits. */
const AT_A_TURN = 25;

export type Scanned = ScanPage['records'][number] | ScanPage['damaged'][number];

/** The matching decisions, newest first. It holds few at a time, and lets other work in between. */
export async function* scan(store: DecisionStore, filter: DecisionFilter, start?: number): AsyncGenerator<Scanned> {
  let before = start;
  do {
    await nextTurn();
    const { records, damaged, next } = await store.scan(filter, { before, limit: AT_A_TURN });
    yield* [...records, ...damaged].sort((a, b) => b.position - a.position);
    before = next;
  } while (before !== undefined);
}
