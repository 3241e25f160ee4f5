import { isDeepStrictEqual } from 'node:util';
import { membersOf } from './keyed-lists.js';

type Files = Readonly<Record<string, unknown>>;

function merge(name: string, base: unknown, published: unknown, edited: unknown): unknown {
  if (isDeepStrictEqual(edited, base)) return published;
  if (isDeepStrictEqual(published, base)) return edited;
  const [theirs, ours] = [membersOf(name, published), membersOf(name, edited)];
  if (!theirs || !ours || Array.isArray(published) !== Array.isArray(edited)) return edited;
  const original = membersOf(name, base) ?? new Map<string, unknown>();
  // Order matters in some lists, so it comes from the side that changed it.
  const reordered = !isDeepStrictEqual([...original.keys()], [...ours.keys()]);
  const names = new Set(reordered ? [...ours.keys(), ...theirs.keys()] : [...theirs.keys(), ...ours.keys()]);
  const members = [...names]
    .map((key) => [key, merge(key, original.get(key), theirs.get(key), ours.get(key))] as const)
    .filter(([, value]) => value !== undefined);
  return Array.isArray(edited) ? members.map(([, value]) => value) : Object.fromEntries(members);
}

/** Carries the edits made to `base` over to what was published since. Where both changed one figure, the edit wins. */
export function mergeRulebooks(base: Files, published: Files, edited: Files): Files {
  return merge('', base, published, edited) as Files;
}
