import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { parse } from 'csv-parse/sync';
import { asCsv, dutySource } from '../duties.js';
import { ROOT, scratchFolder, startNode } from '../support/processes.js';
import { ABOUT_TENFOLD, count, megabytes, ms, seconds, times, under } from '../support/report.js';
import { startServer } from '../support/server.js';
import { median, timeEach, timeMs } from '../support/timing.js';

const COMMAND = join(ROOT, 'dist', 'src', 'cli', 'main.js');
const PEAK_MEMORY = import.meta.resolve('../support/report-peak-memory.js');

/** From the start of the process to its end, on a new store, with every decision logged. */
async function runCommand(duties) {
  const folder = scratchFolder();
  const [input, output] = [join(folder, 'duties.csv'), join(folder, 'drives.csv')];
  writeFileSync(input, asCsv(duties));
  let said, peak, status;
  const totalMs = await timeMs(async () => {
    const args = ['--import', PEAK_MEMORY, COMMAND, 'batch', input, '--out', output];
    const child = startNode(args, { PITCHLINE_DATA: join(folder, 'data') }, ['ignore', 'ignore', 'pipe', 'pipe']);
    [said, peak, [status]] = await Promise.all([text(child.stderr), text(child.stdio[3]), once(child, 'close')]);
  });
  if (status !== 0) throw new Error(`The batch ended with status ${status}.\n${said.slice(-1000)}`);
  const rows = parse(readFileSync(output), { bom: true }).length - 1;
  if (rows !== duties.length) throw new Error(`The batch gave ${rows} rows for ${duties.length} duties.`);
  return { totalMs, peakBytes: Number(peak) };
}

async function besideBatch(report, take, { warmUp, beside }) {
  const server = await startServer();
  await timeEach(take(warmUp), server.select);
  const alone = await timeEach(take(Math.ceil(beside / 5)), server.select);
  let running = true;
  const batch = server.post('/v1/drives/batch', 'text/csv', asCsv(take(beside))).finally(() => (running = false));
  const selectMeanwhile = async () => {
    const timings = [];
    while (running) timings.push(...(await timeEach(take(1), server.select)));
    return timings;
  };
  const [reply, timings] = await Promise.all([batch, selectMeanwhile()]);
  await server.stop();
  const decided = JSON.parse(reply).rows.filter(({ decision }) => decision).length;
  if (decided !== beside) throw new Error(`The batch over HTTP decided ${decided} of ${beside} rows.`);
  report.row('One selection over HTTP with no batch, median', median(alone), ms);
  report.row(`Beside a batch of ${count(beside)} rows over HTTP, median of ${timings.length}`, median(timings), ms);
  report.row('Beside that batch, slowest', Math.max(...timings), ms);
}

export async function batches(report, sizes) {
  report.heading('Batches: CSV to CSV through the command, every decision stored');
  const take = dutySource('batches');
  const few = await runCommand(take(sizes.few));
  report.row(`${count(sizes.few)} rows`, few.totalMs, seconds, under(30_000));
  report.row(`${count(sizes.few)} rows, peak memory`, few.peakBytes, megabytes, under(300e6));
  const many = await runCommand(take(sizes.many));
  report.row(`${count(sizes.many)} rows`, many.totalMs, seconds);
  report.row(`${count(sizes.many)} rows, peak memory`, many.peakBytes, megabytes, under(300e6));
  report.row('Ten times the rows ÷ the smaller batch', many.totalMs / few.totalMs, times, ABOUT_TENFOLD);
  await besideBatch(report, take, sizes);
}
