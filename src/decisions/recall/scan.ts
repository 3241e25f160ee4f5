import { nextTurn } from '../../common/turns.js';
import type { DecisionFilter, DecisionStore, ScanPage } from '../../store/store.js';

/** Reading and judging this many takes a few milliseconds, which is the longest that a selection then waits. */
const RECORDS_PER_TURN = 15;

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

/** Added to the position of an order, so that one number can say how far both passes have come. */
const ORDER_CURSOR_OFFSET = 2 ** 50;

/** As `scan`, but the orders come first. A record's cursor is where to go on after it, and only ever falls. */
export async function* scanOrdersFirst(
  store: DecisionStore,
  filter: DecisionFilter,
  cursor = Number.MAX_SAFE_INTEGER,
): AsyncGenerator<{ record: ScannedRecord; cursor: number }> {
  if (cursor > ORDER_CURSOR_OFFSET && filter.ordered !== false) {
    for await (const record of scan(store, { ...filter, ordered: true }, cursor - ORDER_CURSOR_OFFSET))
      yield { record, cursor: ORDER_CURSOR_OFFSET + record.position };
  }
  if (filter.ordered === true) return;
  for await (const record of scan(store, { ...filter, ordered: false }, cursor))
    yield { record, cursor: record.position };
}
