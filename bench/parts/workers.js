// Measures what worker threads add in throughput and in memory.
import { availableParallelism } from 'node:os';
import { asCsv, dutySource } from '../duties.js';
import { figure, megabytes } from '../support/report.js';
import { selectConcurrently, startServer } from '../support/server.js';
import { mean, timeInTurns } from '../support/timing.js';

const ROUNDS = 4;

export async function run(report, { duties, clients }) {
  const maxWorkers = Math.max(availableParallelism() - 1, 1);
  report.heading(`Worker threads: none, and up to ${maxWorkers}`);
  const nextDuties = dutySource('workers');
  const servers = [];
  for (const count of [0, maxWorkers]) {
    servers.push(await startServer(undefined, { settings: { PITCHLINE_WORKERS: `${count}` } }));
  }

  const failures = [];
  const loads = {
    [`${clients} clients`]: async (server, batch) =>
      failures.push(...(await selectConcurrently(server, batch, clients))),
    'a batch': (server, batch) => server.post('/v1/drives/batch', 'text/csv', asCsv(batch)),
  };
  for (const [name, load] of Object.entries(loads)) {
    // The first round starts the threads and warms them, and does not count.
    const rounds = Array.from({ length: ROUNDS + 1 }, () => nextDuties(duties));
    const timings = await timeInTurns(servers, ROUNDS + 1, (server, round) => load(server, rounds[round]));
    const [rateWithout, rateWith] = timings.map((all) => (1000 * duties) / mean(all.slice(1)));
    report.row(`Selections a second for ${name}, with no worker`, rateWithout, figure);
    report.row(`Selections a second for ${name}, with workers`, rateWith, figure);
  }

  const running = await servers[1].metric('pitchline_workers');
  if (running === 0) failures.push('No worker thread was running.');
  const [bytesWithout, bytesWith] = await Promise.all(
    servers.map((server) => server.metric('process_resident_memory_bytes')),
  );
  report.row('Resident memory with no worker', bytesWithout, megabytes);
  report.row(`Added by each worker (${running} running)`, (bytesWith - bytesWithout) / running, megabytes);
  report.failures('Failed requests', failures);
  for (const server of servers) await server.stop();
}
