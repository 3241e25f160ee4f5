/** The guard computes for up to seconds on the main thread, so it pauses regularly to let requests be served. */
import { nextTurn } from '../../common/turns.js';

const TIME_SLICE_MS = 10;
let sliceEnd = 0;

/** Yields to the event loop if the time slice is used up. Another guard run may use the evaluators meanwhile. */
export async function yieldIfDue(): Promise<void> {
  if (performance.now() <= sliceEnd) return;
  await nextTurn();
  sliceEnd = performance.now() + TIME_SLICE_MS;
}
