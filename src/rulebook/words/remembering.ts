const MOST_REMEMBERED = 2000;

/** A list repeats its words, and a search for its header reads each cell of many rows as a heading. */
export function remembering<T>(read: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    if (known.size >= MOST_REMEMBERED) known.clear();
    if (!known.has(text)) known.set(text, read(text));
    return known.get(text) as T;
  };
}

/** A value that is worked out on first use. Most requests need no words, and the words are many. */
export function lazily<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}
