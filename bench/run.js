// npm run bench -- [--quick] [part ...]
import console from 'node:console';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { batches } from './parts/batches.js';
import { latency } from './parts/latency.js';
import { memory } from './parts/memory.js';
import { publishing } from './parts/publishing.js';
import { recall } from './parts/recall.js';
import { released } from './parts/released.js';
import { rivals } from './parts/rivals.js';
import { scaling } from './parts/scaling.js';
import { storage } from './parts/storage.js';
import { suites } from './parts/suites.js';
import { workers } from './parts/workers.js';
import { FULL, QUICK } from './sizes.js';
import { cleanUp } from './support/processes.js';
import { createReport } from './support/report.js';

const PARTS = { rivals, released, latency, workers, memory, scaling, storage, recall, publishing, batches, suites };

const { values, positionals } = parseArgs({ strict: false, options: { quick: { type: 'boolean' } } });
const { quick, ...unknown } = values;
if (Object.keys(unknown).length > 0 || !positionals.every((name) => Object.hasOwn(PARTS, name))) {
  console.error(`Usage: npm run bench -- [--quick] [${Object.keys(PARTS).join('] [')}]`);
  process.exit(2);
}

const sizes = quick ? QUICK : FULL;
const machine = `${availableParallelism()} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(`Node ${process.version} on ${process.platform}, ${machine}`);
console.log(`Selections are timed after a warm-up on ${sizes.warmUp} other duties. A command starts cold.`);
if (quick) console.log('This is a quick run. The targets are meant for the full sizes.');

const report = createReport();
for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  try {
    await PARTS[name](report, { warmUp: sizes.warmUp, ...sizes[name] });
  } catch (error) {
    console.error(`The part "${name}" failed.`, error);
    process.exitCode = 1;
  } finally {
    await cleanUp();
  }
}
report.close();
