import { createHash } from 'node:crypto';

/** The same seed gives the same draws on any machine. */
export function seededRandom(seed) {
  let draws = 0;
  const next = () =>
    createHash('sha256')
      .update(`${seed} ${(draws += 1)}`)
      .digest()
      .readUInt32BE() /
    2 ** 32;
  return {
    chance: (share) => next() < share,
    pick: (items) => items[Math.floor(next() * items.length)],
    between: (min, max) => min + next() * (max - min),
    /** Each doubling is as likely as the next, as with motor sizes. */
    logBetween: (min, max) => min * (max / min) ** next(),
  };
}
