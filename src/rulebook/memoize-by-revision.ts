import type { Rulebook } from './rulebook.js';

/** Computes a result once for a compiled revision, whatever price list it comes with. `compute` sees no prices. */
export function memoizeByRevision<V>(compute: (rulebook: Rulebook) => V): (rulebook: Rulebook) => V {
  // The priced copies of a revision share its compiled rules.
  const results = new WeakMap<Rulebook['drive'], V>();
  return (rulebook) => {
    const { drive, prices } = rulebook;
    if (!results.has(drive)) results.set(drive, compute(prices ? { ...rulebook, prices: undefined } : rulebook));
    return results.get(drive) as V;
  };
}
