/** Node accepts one new connection in a round of the event loop, so a crowd that connects needs rounds to spare. */
const ROUNDS_BETWEEN_TURNS = 16;

const waiting: (() => void)[] = [];

function release(roundsLeft: number): void {
  if (roundsLeft > 0) return void setImmediate(release, roundsLeft - 1);
  waiting.shift()?.();
  if (waiting.length > 0) release(ROUNDS_BETWEEN_TURNS);
}

/**
 * Resolves for one caller at a time, first come first served, and lets the event loop run in between. Heavy work waits
 * for its turn, so that fifty selections, a batch or a preview never keep a health check or one selection waiting long.
 */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (waiting.push(resolve) === 1) release(1);
  });
}
