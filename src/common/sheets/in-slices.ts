import { setImmediate } from 'node:timers/promises';

/** Yields a long list in slices, and lets the event loop run after each so that other requests are still answered. */
export async function* inSlices<Item>(items: readonly Item[], size = 200): AsyncGenerator<readonly Item[]> {
  for (let start = 0; start < items.length; start += size) {
    yield items.slice(start, start + size);
    await setImmediate();
  }
}
