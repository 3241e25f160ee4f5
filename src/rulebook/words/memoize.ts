const MAX_CACHED = 2000;

/** Caches by text. A drive list repeats its words, and the search for its header reads many cells as headings. */
export function memoize<T>(read: (text: string) => T): (text: string) => T {
  const cache = new Map<string, T>();
  return (text) => {
    if (cache.size >= MAX_CACHED) cache.clear();
    if (!cache.has(text)) cache.set(text, read(text));
    return cache.get(text) as T;
  };
}

/** Computes a value on first use. Most requests need no synonyms, and indexing them takes time. */
export function lazy<T>(make: () => T): () => T {
  let computed: { value: T } | undefined;
  return () => (computed ??= { value: make() }).value;
}
