/** How the log stores text, and lists of texts. */

/** Uses JSON's escapes, because neither database can store a NUL or a lone surrogate. Ordinary text stays as it is. */
export function escapeText(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}

export function unescapeText(stored: string): string | undefined {
  try {
    return JSON.parse(`"${stored}"`) as string;
  } catch {
    return undefined;
  }
}

/** Reverses `escapeText`. Damaged text is returned as far as it can be read. */
export function decodeText(stored: string): string {
  return unescapeText(stored) ?? String(stored).replace(/\p{Cc}/gu, '\uFFFD');
}

/** Puts tabs around each item. Escaped text has none, so a search for `packList([item])` matches only that item. */
export function packList(items: readonly string[]): string {
  return `\t${items.map((item) => `${escapeText(item)}\t`).join('')}`;
}

/** The items, still escaped. */
export function splitList(list: string): string[] {
  // A flipped bit can turn a text into a number or a null.
  return String(list).split('\t').slice(1, -1);
}
