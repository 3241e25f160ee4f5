/** Node accepts one connection per event-loop iteration, so a burst of new clients needs spare iterations. */
const ITERATIONS_BETWEEN_TURNS = 16;

const waiting: (() => void)[] = [];

function release(iterationsLeft: number): void {
  if (iterationsLeft > 0) return void setImmediate(release, iterationsLeft - 1);
  waiting.shift()?.();
  if (waiting.length > 0) release(ITERATIONS_BETWEEN_TURNS);
}

/**
 * Resolves for one caller at a time, in order of arrival, and lets the event loop run in between. CPU-heavy work awaits
 * this first, so that a batch or a burst of selections never delays a health check or another request for long.
 */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (waiting.push(resolve) === 1) release(1);
  });
}
