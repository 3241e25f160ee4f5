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

/** The timings of each contender. They take turns, so that a busy spell of the machine falls on all alike. */
export async function timeInTurns(contenders, rounds, work) {
  const timings = contenders.map(() => []);
  for (let round = 0; round < rounds; round += 1) {
    for (const [index, contender] of contenders.entries()) {
      timings[index].push(await timeMs(() => work(contender, round)));
    }
  }
  return timings;
}

/** By nearest rank. */
export const percentile = (values, percent) =>
  values.toSorted((a, b) => a - b)[Math.ceil((values.length * percent) / 100) - 1];

export const median = (values) => percentile(values, 50);

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
