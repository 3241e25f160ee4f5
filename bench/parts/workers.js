// What worker threads add, in rate and in memory, within this build.
import { availableParallelism } from 'node:os';
import { asCsv, dutySource } from '../duties.js';
import { atLeast, figure, megabytes, times } from '../support/report.js';
import { selectTogether, startServer } from '../support/server.js';
import { mean, timeInTurns } from '../support/timing.js';

const ROUNDS = 4;

async function metric(server, name) {
  return Number(new RegExp(`^${name} (\\S+)`, 'm').exec(await server.get('/metrics'))[1]);
}

export async function workers(report, { duties, clients }) {
  const most = Math.max(availableParallelism() - 1, 1);
  report.heading(`Worker threads: none, and up to ${most}`);
  const take = dutySource('workers');
  const servers = [];
  for (const count of [0, most]) {
    servers.push(await startServer(undefined, { settings: { PITCHLINE_WORKERS: `${count}` } }));
  }

  const failures = [];
  const loads = {
    [`${clients} clients`]: async (server, some) => failures.push(...(await selectTogether(server, some, clients))),
    'a batch': (server, some) => server.post('/v1/drives/batch', 'text/csv', asCsv(some)),
  };
  for (const [name, load] of Object.entries(loads)) {
    // The first round starts the threads and warms them, and does not count.
    const rounds = Array.from({ length: ROUNDS + 1 }, () => take(duties));
    const timings = await timeInTurns(servers, ROUNDS + 1, (server, round) => load(server, rounds[round]));
    const [alone, together] = timings.map((one) => (1000 * duties) / mean(one.slice(1)));
    report.row(`Selections a second for ${name}, with no worker`, alone, figure);
    report.row(`Selections a second for ${name}, with workers`, together, figure);
    report.row('  times the rate', together / alone, times, atLeast(1.5));
  }

  const running = await metric(servers[1], 'pitchline_workers');
  if (running === 0) failures.push('No worker thread was running.');
  const [without, withThem] = await Promise.all(servers.map((one) => metric(one, 'process_resident_memory_bytes')));
  report.row('Resident memory with no worker', without, megabytes);
  report.row(`More for each of ${running} running`, (withThem - without) / running, megabytes);
  report.faults('Failed requests', failures);
  for (const server of servers) await server.stop();
}
