import { setTimeout as sleep } from 'node:timers/promises';
import { dutySource } from '../duties.js';
import { atMost, count, figure, ms, times } from '../support/report.js';
import { selectTogether, startServer } from '../support/server.js';
import { median, percentile, timeEach, timeMs } from '../support/timing.js';

const PROBE_EVERY_MS = 20;

async function oneClient(report, server, duties) {
  const unmet = [];
  const timings = [];
  for (const duty of duties) {
    let reply;
    timings.push(await timeMs(async () => (reply = await server.select(duty))));
    if (JSON.parse(reply).recommended === null) unmet.push(timings.at(-1));
  }
  report.heading(`One client over HTTP: ${count(duties.length)} duties (nothing fits ${unmet.length})`);
  report.row('Median', median(timings), ms);
  report.row('Median where nothing fits', median(unmet), ms);
  report.row('99th percentile', percentile(timings, 99), ms);
  report.row('99th percentile ÷ median', percentile(timings, 99) / median(timings), times, atMost(3));
}

async function manyClients(report, server, duties, clients) {
  let failures;
  const load = timeMs(async () => (failures = await selectTogether(server, duties, clients)));
  const probes = [];
  while (failures === undefined) {
    probes.push(await timeMs(() => server.get('/healthz')));
    await sleep(PROBE_EVERY_MS);
  }
  report.heading(`${clients} clients: ${count(duties.length)} duties`);
  report.row('Selections a second', (1000 * duties.length) / (await load), figure);
  report.faults('Failed requests', failures);
  report.row(`/healthz meanwhile, median of ${probes.length}`, median(probes), ms);
  // The first probe may have to connect while all the clients do, and then waits its turn to be accepted.
  report.row('/healthz meanwhile, the first, as the clients connect', probes[0], ms);
  // A second is what orchestrators commonly allow a probe.
  report.row('/healthz meanwhile, slowest', Math.max(...probes), ms, atMost(1000));
}

export async function latency(report, { warmUp, alone, clients, together }) {
  const take = dutySource('latency');
  const server = await startServer();
  await timeEach(take(warmUp), server.select);
  await oneClient(report, server, take(alone));
  await manyClients(report, server, take(together), clients);
  await server.stop();
}
