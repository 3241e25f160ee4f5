import { performance } from 'node:perf_hooks';

export async function timeMs(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The time of `work` for each item, one after the other. */
export async function timeEach(items, work) {
  const timings = [];
  for (const item of items) timings.push(await timeMs(() => work(item)));
  return timings;
}

/**
 * Runs `work` for each contender in each round, and returns the results by contender. The contenders take turns, and the
 * order is reversed in every other round, so that a change in the machine's speed affects all of them equally.
 */
export async function inTurns(contenders, rounds, work) {
  const results = contenders.map(() => []);
  for (let round = 0; round < rounds; round += 1) {
    const order = round % 2 === 0 ? [...contenders.keys()] : [...contenders.keys()].reverse();
    for (const index of order) results[index].push(await work(contenders[index], round));
  }
  return results;
}

export const timeInTurns = (contenders, rounds, work) =>
  inTurns(contenders, rounds, (contender, round) => timeMs(() => work(contender, round)));

/** By nearest rank. */
export const percentile = (values, percent) =>
  values.toSorted((a, b) => a - b)[Math.ceil((values.length * percent) / 100) - 1];

export const median = (values) => percentile(values, 50);

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
