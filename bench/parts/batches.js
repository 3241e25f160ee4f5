import { asCsv, dutySource } from '../duties.js';
import { runBatch } from '../support/command.js';
import { count, megabytes, ms, seconds } from '../support/report.js';
import { startServer } from '../support/server.js';
import { median, timeEach } from '../support/timing.js';

async function selectDuringBatch(report, nextDuties, { warmUp, background: rows }) {
  const server = await startServer();
  await timeEach(nextDuties(warmUp), server.select);
  let running = true;
  const batch = server.post('/v1/drives/batch', 'text/csv', asCsv(nextDuties(rows))).finally(() => (running = false));
  const selectMeanwhile = async () => {
    const timings = [];
    while (running) timings.push(...(await timeEach(nextDuties(1), server.select)));
    return timings;
  };
  const [reply, timings] = await Promise.all([batch, selectMeanwhile()]);
  await server.stop();
  const decided = JSON.parse(reply).rows.filter(({ decision }) => decision).length;
  if (decided !== rows) throw new Error(`The batch over HTTP decided ${decided} of ${rows} rows.`);
  report.row(`A selection during a batch of ${count(rows)} rows over HTTP, median`, median(timings), ms);
  report.row('A selection during that batch, slowest', Math.max(...timings), ms);
}

export async function run(report, sizes) {
  report.heading('Batches: CSV to CSV through the command, every decision stored');
  const nextDuties = dutySource('batches');
  for (const rows of [sizes.small, sizes.large]) {
    const { totalMs, peakBytes } = await runBatch(nextDuties(rows));
    report.row(`${count(rows)} rows`, totalMs, seconds);
    report.row(`${count(rows)} rows, peak memory`, peakBytes, megabytes);
  }
  await selectDuringBatch(report, nextDuties, sizes);
}
