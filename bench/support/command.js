import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { parse } from 'csv-parse/sync';
import { asCsv } from '../duties.js';
import { ROOT, scratchFolder, startNode } from './processes.js';
import { timeMs } from './timing.js';

const PEAK_MEMORY = import.meta.resolve('./report-peak-memory.js');

/** Runs the command of the build in `root` to its end, and gives what it wrote to descriptor 3. */
export async function runCommand(root, args, dataFolder, nodeOptions = []) {
  const command = join(root, 'dist', 'src', 'cli', 'main.js');
  const child = startNode([...nodeOptions, command, ...args], { PITCHLINE_DATA: dataFolder }, [
    'ignore',
    'ignore',
    'pipe',
    'pipe',
  ]);
  const [said, extra, [status]] = await Promise.all([text(child.stderr), text(child.stdio[3]), once(child, 'close')]);
  if (status !== 0) throw new Error(`pitchline ${args[0]} ended with status ${status}.\n${said.slice(-1000)}`);
  return extra;
}

/** From the start of the process to its end, on a new store, with every decision logged. */
export async function runBatch(duties, root = ROOT) {
  const folder = scratchFolder();
  const [input, output] = [join(folder, 'duties.csv'), join(folder, 'drives.csv')];
  writeFileSync(input, asCsv(duties));
  let peak;
  const totalMs = await timeMs(async () => {
    peak = await runCommand(root, ['batch', input, '--out', output], join(folder, 'data'), ['--import', PEAK_MEMORY]);
  });
  const rows = parse(readFileSync(output), { bom: true }).length - 1;
  if (rows !== duties.length) throw new Error(`The batch gave ${rows} rows for ${duties.length} duties.`);
  return { totalMs, peakBytes: Number(peak) };
}
