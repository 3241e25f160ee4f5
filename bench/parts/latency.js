import { setTimeout as sleep } from 'node:timers/promises';
import { dutySource } from '../duties.js';
import { count, figure, ms } from '../support/report.js';
import { selectConcurrently, startServer } from '../support/server.js';
import { mean, median, percentile, timeEach, timeMs } from '../support/timing.js';

const PROBE_EVERY_MS = 20;

async function oneClient(report, server, duties) {
  const nothingFitsMs = [];
  const timings = [];
  for (const duty of duties) {
    let reply;
    timings.push(await timeMs(async () => (reply = await server.select(duty))));
    if (JSON.parse(reply).recommended === null) nothingFitsMs.push(timings.at(-1));
  }
  report.heading(`One client over HTTP: ${count(duties.length)} duties (nothing fits ${nothingFitsMs.length})`);
  report.row('Median', median(timings), ms);
  report.row('Mean', mean(timings), ms);
  report.row('Median where nothing fits', median(nothingFitsMs), ms);
  report.row('99th percentile', percentile(timings, 99), ms);
}

async function manyClients(report, server, duties, clients) {
  let failures;
  const load = timeMs(async () => (failures = await selectConcurrently(server, duties, clients)));
  const probes = [];
  while (failures === undefined) {
    probes.push(await timeMs(() => server.get('/healthz')));
    await sleep(PROBE_EVERY_MS);
  }
  report.heading(`${clients} clients: ${count(duties.length)} duties`);
  report.row('Selections a second', (1000 * duties.length) / (await load), figure);
  report.failures('Failed requests', failures);
  report.row(`/healthz meanwhile, median of ${probes.length}`, median(probes), ms);
  // The slowest is usually the first, which has to connect while all the clients do.
  report.row('/healthz meanwhile, slowest', Math.max(...probes), ms);
}

export async function run(report, { warmUp, sequential, clients, concurrent }) {
  const nextDuties = dutySource('latency');
  const server = await startServer();
  await timeEach(nextDuties(warmUp), server.select);
  await oneClient(report, server, nextDuties(sequential));
  await manyClients(report, server, nextDuties(concurrent), clients);
  await server.stop();
}
