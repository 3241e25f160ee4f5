import { isRecord } from './json.js';

/** The lists whose entries have names, with the member that holds the name. Other lists go by position. */
const KEYS: ReadonlyMap<string, string> = new Map([
  ...['checks', 'chains', 'series', 'couplings', 'sources', 'scenarios'].map((list) => [list, 'id'] as const),
  ...['inputs', 'parts', 'remedies'].map((list) => [list, 'field'] as const),
  ['lookups', 'fact'],
  ['formulas', 'fact'],
  ['machines', 'name'],
  ['rows', 'label'],
]);

/** A list's entries by name, in order. Undefined unless every entry has a name of its own. */
export function byName(list: string, value: unknown): Map<string, unknown> | undefined {
  const key = KEYS.get(list);
  if (key === undefined || !Array.isArray(value)) return undefined;
  const entries = new Map<string, unknown>();
  for (const entry of value) if (isRecord(entry) && typeof entry[key] === 'string') entries.set(entry[key], entry);
  return entries.size === value.length ? entries : undefined;
}

/** The members of an object or the entries of a keyed list, by name. Undefined for anything else. */
export function membersOf(name: string, value: unknown): Map<string, unknown> | undefined {
  return isRecord(value) ? new Map(Object.entries(value)) : byName(name, value);
}
