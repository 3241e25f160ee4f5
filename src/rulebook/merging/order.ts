/** Works out the order of a merged list from the orders of its three versions. */
import type { Versions } from './json.js';

type Keys = readonly string[];
type Orders = Versions<Keys>;

export function isReordered(before: Keys, after: Keys): boolean {
  const [old, current] = [new Set(before), new Set(after)];
  const shared = after.filter((key) => old.has(key));
  return before.filter((key) => current.has(key)).some((key, index) => key !== shared[index]);
}

/** The leader's order. A key that it lacks follows its predecessor in `follower`, and the leader's new keys. */
function interleave(surviving: ReadonlySet<string>, leader: Keys, follower: Keys): string[] {
  const order = [...leader];
  const [present, shared] = [new Set(leader), new Set(follower)];
  let next = 0;
  for (const key of follower) {
    if (present.has(key)) next = order.indexOf(key) + 1;
    else {
      while (next < order.length && !shared.has(order[next] ?? '')) next++;
      order.splice(next++, 0, key);
    }
  }
  return [...new Set([...order, ...surviving])].filter((key) => surviving.has(key));
}

const isAscending = (keys: Keys): boolean =>
  keys.every((key, index) => Number(key) > Number(keys[index - 1] ?? -Infinity));

/** Each side's order with the other's entries inserted, and `agreed`, the one to use if they do not conflict. */
export function mergeOrders(
  surviving: ReadonlySet<string>,
  { base, mine, theirs }: Orders,
): { mine: string[]; theirs: string[]; agreed: string[] } {
  const orders = { mine: interleave(surviving, mine, theirs), theirs: interleave(surviving, theirs, mine) };
  // Tooth counts and speeds stay sorted.
  if (isAscending(mine) && isAscending(theirs))
    return { ...orders, agreed: [...surviving].sort((a, b) => Number(a) - Number(b)) };
  return { ...orders, agreed: isReordered(base, mine) ? orders.mine : orders.theirs };
}

/** Whether `agreed` overrules a side, or guesses what neither stated, for two entries whose order matters. */
export function isOrderDisputed(
  orders: Orders,
  merged: ReturnType<typeof mergeOrders>,
  matters: (a: string, b: string) => boolean,
): boolean {
  const comesFirst = (keys: Keys): ((a: string, b: string) => boolean | undefined) => {
    const positions = new Map(keys.map((key, index) => [key, index]));
    return (a, b) =>
      positions.has(a) && positions.has(b) ? Number(positions.get(a)) < Number(positions.get(b)) : undefined;
  };
  const [inBase, inSides] = [comesFirst(orders.base), [orders.mine, orders.theirs].map(comesFirst)];
  const inMerged = [merged.mine, merged.theirs].map(comesFirst);
  const isDisputed = (a: string, b: string): boolean => {
    const sideOrders = inSides.map((first) => first(a, b));
    if (sideOrders.every((first) => first === undefined)) return inMerged.some((first) => first(a, b) === false);
    return sideOrders.includes(false) && inBase(a, b) !== false;
  };
  return merged.agreed.some((a, index) =>
    merged.agreed.slice(index + 1).some((b) => isDisputed(a, b) && matters(a, b)),
  );
}
