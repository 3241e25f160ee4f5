import { useRef } from 'preact/hooks';
import { pairRows } from '../../../rulebook/editing/grid.js';
import { jsonEqual } from '../../../rulebook/merging/json.js';
import { isOwnVersion } from './draft.js';
import { useEditor } from './editor.js';

/** Each entry as texts, of which the first is its name. */
type Entries = readonly (readonly string[])[];

/** The user's own edit can change an entry beyond recognition, but leaves it at its position. */
function pairOwnEdit(entries: Entries, before: Entries): (number | undefined)[] {
  const edited = entries.filter((entry, index) => !jsonEqual(entry, before[index]));
  if (entries.length === before.length && edited.length <= 1) return [...entries.keys()];
  const pairs = pairRows(entries, before, 1);
  const paired = new Set(pairs);
  return pairs.map((pair, index) => pair ?? (paired.has(index) ? undefined : index));
}

let lastKey = 0;

/**
 * Gives each entry of a list a key that stays with it when it is edited or renamed, and when entries are added, removed
 * or moved around it. An open form or a cursor holds on to the key, since a position may come to mean another entry.
 */
export function useStableKeys(entries: Entries): readonly number[] {
  const isOwn = isOwnVersion(useEditor().files);
  const shown = useRef<{ entries: Entries; keys: readonly number[] }>({ entries: [], keys: [] });
  const { entries: before, keys } = shown.current;
  if (entries === before) return keys;
  const pairs = isOwn ? pairOwnEdit(entries, before) : pairRows(entries, before, 1);
  shown.current = { entries, keys: pairs.map((index) => keys[index ?? -1] ?? ++lastKey) };
  return shown.current.keys;
}
