const waiting: (() => void)[] = [];

function release(): void {
  waiting.shift()?.();
  if (waiting.length > 0) setImmediate(release);
}

/**
 * Resolves for one caller in each round of the event loop, first come first served. Heavy work waits for its turn,
 * so that fifty selections, a batch or a preview never keep a health check or a single selection waiting for long.
 */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (waiting.push(resolve) === 1) setImmediate(release);
  });
}
