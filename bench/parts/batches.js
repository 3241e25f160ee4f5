import { asCsv, dutySource } from '../duties.js';
import { runBatch } from '../support/command.js';
import { ABOUT_TENFOLD, count, megabytes, ms, seconds, times, under } from '../support/report.js';
import { startServer } from '../support/server.js';
import { median, timeEach } from '../support/timing.js';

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
  const few = await runBatch(take(sizes.few));
  report.row(`${count(sizes.few)} rows`, few.totalMs, seconds, under(30_000));
  report.row(`${count(sizes.few)} rows, peak memory`, few.peakBytes, megabytes, under(300e6));
  const many = await runBatch(take(sizes.many));
  report.row(`${count(sizes.many)} rows`, many.totalMs, seconds);
  report.row(`${count(sizes.many)} rows, peak memory`, many.peakBytes, megabytes, under(300e6));
  report.row('Ten times the rows ÷ the smaller batch', many.totalMs / few.totalMs, times, ABOUT_TENFOLD);
  await besideBatch(report, take, sizes);
}
