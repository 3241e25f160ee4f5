import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { parse } from 'csv-parse/sync';
import { asCsv } from '../duties.js';
import { REPORT_PEAK_MEMORY, ROOT, scratchFolder, startNode } from './processes.js';
import { timeInTurns, timeMs } from './timing.js';

const SELECT = ['select', '--power', '3.7', '--driver-speed', '1000', '--ratio', '2'];

/** Runs the command of the build in `root`, and returns what it wrote to descriptor 3. */
async function runCommand(root, args, dataFolder, nodeOptions = []) {
  const command = join(root, 'dist', 'src', 'cli', 'main.js');
  const stdio = ['ignore', 'ignore', 'pipe', 'pipe'];
  const child = startNode([...nodeOptions, command, ...args], { PITCHLINE_DATA: dataFolder }, stdio);
  const [stderr, extra, [status]] = await Promise.all([text(child.stderr), text(child.stdio[3]), once(child, 'close')]);
  if (status !== 0) throw new Error(`pitchline ${args[0]} ended with status ${status}.\n${stderr.slice(-1000)}`);
  return extra;
}

/** Times `--help`, and `select` on a store that exists, for each build. Returns `[label, timings by build]` for each. */
export async function timeCommands(roots, starts) {
  const builds = roots.map((root) => ({ root, data: join(scratchFolder(), 'data') }));
  for (const { root, data } of builds) await runCommand(root, SELECT, data);
  const results = [];
  for (const args of [['--help'], SELECT]) {
    const timings = await timeInTurns(builds, starts, ({ root, data }) => runCommand(root, args, data));
    results.push([`pitchline ${args[0]}`, timings]);
  }
  return results;
}

/** Times a batch from the start of the process to its end, on a new store, with every decision logged. */
export async function runBatch(duties, root = ROOT) {
  const folder = scratchFolder();
  const [input, output] = [join(folder, 'duties.csv'), join(folder, 'drives.csv')];
  writeFileSync(input, asCsv(duties));
  let peak;
  const totalMs = await timeMs(async () => {
    peak = await runCommand(root, ['batch', input, '--out', output], join(folder, 'data'), REPORT_PEAK_MEMORY);
  });
  const rows = parse(readFileSync(output), { bom: true }).length - 1;
  if (rows !== duties.length) throw new Error(`The batch gave ${rows} rows for ${duties.length} duties.`);
  return { totalMs, peakBytes: Number(peak) };
}
