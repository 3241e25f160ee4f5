// npm run bench -- [--quick] [--against COMMIT|FOLDER] [part ...]
import console from 'node:console';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { FULL, QUICK } from './sizes.js';
import { cleanUp } from './support/processes.js';
import { createReport } from './support/report.js';

/** Each is loaded only if it runs. */
const PARTS = {
  commands: () => import('./parts/commands.js'),
  latency: () => import('./parts/latency.js'),
  points: () => import('./parts/points.js'),
  options: () => import('./parts/options.js'),
  workers: () => import('./parts/workers.js'),
  memory: () => import('./parts/memory.js'),
  batches: () => import('./parts/batches.js'),
  scaling: () => import('./parts/scaling.js'),
  range: () => import('./parts/range.js'),
  storage: () => import('./parts/storage.js'),
  recall: () => import('./parts/recall.js'),
  publishing: () => import('./parts/publishing.js'),
  rivals: () => import('./parts/rivals.js'),
  compare: () => import('./parts/compare.js'),
  answers: () => import('./parts/answers.js'),
};
const NEED_BASELINE = ['compare', 'answers'];
const STANDALONE = Object.keys(PARTS).filter((name) => !NEED_BASELINE.includes(name));

const { values, positionals } = parseArgs({
  strict: false,
  options: { quick: { type: 'boolean' }, against: { type: 'string' } },
});
const { quick, against, ...unknownOptions } = values;
const allowed = typeof against === 'string' ? NEED_BASELINE : STANDALONE;
if (
  against === true ||
  Object.keys(unknownOptions).length > 0 ||
  !positionals.every((name) => allowed.includes(name))
) {
  console.error(`Usage: npm run bench -- [--quick] [${STANDALONE.join('] [')}]`);
  console.error(`       npm run bench -- [--quick] ${NEED_BASELINE.join('|')} --against COMMIT|FOLDER`);
  process.exit(2);
}
const byDefault = against === undefined ? STANDALONE : ['compare'];

const sizes = quick ? QUICK : FULL;
const machine = `${availableParallelism()} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(`Node ${process.version} on ${process.platform}, ${machine}`);
console.log(`Selections are timed after a warm-up on ${sizes.warmUp} other duties. A command starts cold.`);
if (quick) console.log('A quick run shows that the benchmark works. Its samples are too small to quote.');

const report = createReport();
for (const name of positionals.length > 0 ? positionals : byDefault) {
  try {
    const { run } = await PARTS[name]();
    await run(report, { warmUp: sizes.warmUp, against, ...sizes[name] });
  } catch (error) {
    console.error(`The part "${name}" failed.`, error);
    process.exitCode = 1;
  } finally {
    await cleanUp();
  }
}
report.close();
