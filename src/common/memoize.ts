/** Computes a result once for each object, such as a rulebook, and keeps it for as long as that object lives. */
export function memoize<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const results = new WeakMap<K, V>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined && !results.has(key)) results.set(key, (result = compute(key)));
    return result as V;
  };
}

const MAX_CACHED = 2000;

/** Computes a result once for each text, such as a word that a drive list repeats. */
export function memoizeByText<T>(read: (text: string) => T): (text: string) => T {
  const cache = new Map<string, T>();
  return (text) => {
    if (cache.size >= MAX_CACHED) cache.clear();
    if (!cache.has(text)) cache.set(text, read(text));
    return cache.get(text) as T;
  };
}

/** Computes a value on first use. */
export function lazy<T>(make: () => T): () => T {
  let computed: { value: T } | undefined;
  return () => (computed ??= { value: make() }).value;
}
