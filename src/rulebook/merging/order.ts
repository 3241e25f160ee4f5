/** The order of a merged list, from the orders that its three versions have. */

type Keys = readonly string[];

export interface Orders {
  readonly base: Keys;
  readonly mine: Keys;
  readonly theirs: Keys;
}

export function reordered(before: Keys, after: Keys): boolean {
  const [old, now] = [new Set(before), new Set(after)];
  const shared = after.filter((key) => old.has(key));
  return before.filter((key) => now.has(key)).some((key, at) => key !== shared[at]);
}

/** The leader's order. What it lacks comes after the key that it follows elsewhere, and after the leader's own new ones. */
function interleave(kept: ReadonlySet<string>, leader: Keys, follower: Keys): string[] {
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
  return [...new Set([...order, ...kept])].filter((key) => kept.has(key));
}

const rising = (keys: Keys): boolean => keys.every((key, at) => Number(key) > Number(keys[at - 1] ?? -Infinity));

/** Each side's order with the other's entries worked in, and the one to take where they do not contradict. */
export function mergeOrders(
  kept: ReadonlySet<string>,
  { base, mine, theirs }: Orders,
): { mine: string[]; theirs: string[]; agreed: string[] } {
  const orders = { mine: interleave(kept, mine, theirs), theirs: interleave(kept, theirs, mine) };
  // Tooth counts and speeds stay sorted.
  if (rising(mine) && rising(theirs)) return { ...orders, agreed: [...kept].sort((a, b) => Number(a) - Number(b)) };
  return { ...orders, agreed: reordered(base, mine) ? orders.mine : orders.theirs };
}

/** Whether, of two entries whose order matters, `agreed` overrules a side, or settles what neither side has said. */
export function contested(
  orders: Orders,
  merged: ReturnType<typeof mergeOrders>,
  matters: (a: string, b: string) => boolean,
): boolean {
  const comesFirst = (keys: Keys): ((a: string, b: string) => boolean | undefined) => {
    const places = new Map(keys.map((key, at) => [key, at]));
    return (a, b) => (places.has(a) && places.has(b) ? Number(places.get(a)) < Number(places.get(b)) : undefined);
  };
  const [inBase, inSides] = [comesFirst(orders.base), [orders.mine, orders.theirs].map(comesFirst)];
  const inMerged = [merged.mine, merged.theirs].map(comesFirst);
  const doubtful = (a: string, b: string): boolean => {
    const said = inSides.map((first) => first(a, b));
    if (said.every((first) => first === undefined)) return inMerged.some((first) => first(a, b) === false);
    return said.includes(false) && inBase(a, b) !== false;
  };
  return merged.agreed.some((a, at) => merged.agreed.slice(at + 1).some((b) => doubtful(a, b) && matters(a, b)));
}
