/** One step into JSON: the name of a member, or a position in a list. */
export type Step = string | number;

/** The three inputs of a merge. `theirs` was published since `base`; `mine` is a draft, an edit or a new release. */
export type Versions<T> = Readonly<Record<'base' | 'mine' | 'theirs', T>>;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export const isList = (value: unknown): value is unknown[] => Array.isArray(value);

export const isComparison = (value: unknown): value is { fact?: unknown; operator: unknown } =>
  isRecord(value) && 'operator' in value;

/** Equal as JSON, whatever the order of members. */
export function jsonEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (isList(a)) return isList(b) && a.length === b.length && a.every((item, index) => jsonEqual(item, b[index]));
  if (!isRecord(a) || !isRecord(b)) return false;
  const names = Object.keys(a);
  return (
    names.length === Object.keys(b).length &&
    names.every((name) => Object.hasOwn(b, name) && jsonEqual(a[name], b[name]))
  );
}

/** JSON text with sorted members, so that equal values give equal text. */
export function fingerprint(value: unknown): string {
  if (isList(value)) return `[${value.map(fingerprint).join()}]`;
  if (!isRecord(value)) return JSON.stringify(value) ?? '';
  const members = Object.keys(value).sort();
  return `{${members.map((name) => `${JSON.stringify(name)}:${fingerprint(value[name])}`).join()}}`;
}

/** Adds a value, under a numbered key if its own is taken, so that validation still sees both duplicates. */
export function addUnique<T>(map: Map<string, T>, key: string, value: T): void {
  let free = key;
  for (let count = 2; map.has(free); count++) free = `${key} #${count}`;
  map.set(free, value);
}

/** A name or a number as text. An unvalidated draft may have an object there, on which `String` can throw. */
export const asText = (value: unknown): string => (typeof value === 'string' ? value : fingerprint(value));
