import { setImmediate } from 'node:timers/promises';

/** Yields a list or a buffer in slices, and lets the event loop run after each so that other requests are answered. */
export async function* inSlices<T extends readonly unknown[] | Buffer>(items: T, size = 200): AsyncGenerator<T> {
  for (let start = 0; start < items.length; start += size) {
    yield items.slice(start, start + size) as T;
    await setImmediate();
  }
}

export async function mapInSlices<T, U>(items: readonly T[], convert: (item: T) => U): Promise<U[]> {
  const converted: U[] = [];
  for await (const slice of inSlices(items)) converted.push(...slice.map(convert));
  return converted;
}
