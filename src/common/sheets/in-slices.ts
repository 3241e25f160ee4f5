import { setImmediate } from 'node:timers/promises';

/** Slices of a long list, with a turn of the event loop after each, so that other requests are answered meanwhile. */
export async function* inTurns<Item>(items: readonly Item[], size = 200): AsyncGenerator<readonly Item[]> {
  for (let start = 0; start < items.length; start += size) {
    yield items.slice(start, start + size);
    await setImmediate();
  }
}
