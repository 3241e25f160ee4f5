import type { Files } from '../../../rulebook/schemas/files.js';
import { alike, isObject } from './places.js';

/** A value that both the draft and a later publication changed. */
interface Clash {
  readonly place: string;
  readonly mine: unknown;
  readonly theirs: unknown;
}

export type Side = 'mine' | 'theirs';

type Versions = readonly [base: unknown, mine: unknown, theirs: unknown];
type Parts = Map<string, unknown>;

const NAME_MEMBERS = ['id', 'field', 'name', 'fact', 'label'];

function namedEntries(list: readonly unknown[]): Parts | undefined {
  // A comparison names a fact too, but is not identified by it.
  const names = list.map((entry) =>
    isObject(entry) && !('operator' in entry)
      ? NAME_MEMBERS.map((member) => entry[member]).find((name) => typeof name === 'string')
      : undefined,
  );
  const entries = new Map(names.flatMap((name, index) => (name === undefined ? [] : [[name, list[index]] as const])));
  return entries.size === list.length ? entries : undefined;
}

/** Splits all three into parts that can be merged one by one, if they have such parts. */
function partsOf(versions: Versions): Parts[] | undefined {
  if (versions.every(isObject)) return versions.map((one) => new Map(Object.entries(one as object)));
  if (!versions.every(Array.isArray)) return undefined;
  const lists = versions as readonly unknown[][];
  const named = lists.map(namedEntries);
  if (named.every((entries) => entries !== undefined)) return named;
  const sameLength = lists.every(({ length }) => length === lists[0]?.length);
  return sameLength ? lists.map((list) => new Map(list.map((item, index) => [`#${index + 1}`, item]))) : undefined;
}

/**
 * Carries a draft's edits over to what was published since. A change of theirs is never undone unless
 * `choices` says so for that clash.
 */
export function rebase(
  base: Files,
  mine: Files,
  theirs: Files,
  choices: Readonly<Record<string, Side>>,
): { files: Files; clashes: Clash[] } {
  const clashes: Clash[] = [];
  function combine(versions: Versions, trail: readonly string[]): unknown {
    const [was, my, their] = versions;
    if (alike(my, was) || alike(my, their)) return their;
    if (alike(their, was)) return my;
    const [wasParts, myParts, theirParts] = partsOf(versions) ?? [];
    if (!wasParts || !myParts || !theirParts) {
      const place = trail.join(' › ');
      clashes.push({ place, mine: my, theirs: their });
      return choices[place] === 'mine' ? my : their;
    }
    const shared = (parts: Parts): string[] =>
      [...parts.keys()].filter((name) => myParts.has(name) && wasParts.has(name));
    const leading = alike(shared(myParts), shared(wasParts)) ? theirParts : myParts;
    const merged = [...new Set([...leading.keys(), ...theirParts.keys(), ...myParts.keys()])]
      .map(
        (name) =>
          [name, combine([wasParts.get(name), myParts.get(name), theirParts.get(name)], [...trail, name])] as const,
      )
      .filter((entry) => entry[1] !== undefined);
    return Array.isArray(my) ? merged.map((entry) => entry[1]) : Object.fromEntries(merged);
  }
  return { files: combine([base, mine, theirs], []) as Files, clashes };
}
