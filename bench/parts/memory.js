import { dutySource } from '../duties.js';
import { bytesIn, scratchFolder } from '../support/processes.js';
import { count, kilobytes, megabytes } from '../support/report.js';
import { selectConcurrently, startServer } from '../support/server.js';

/** Enough clients that the service does not idle while a decision is written. */
const CLIENTS = 4;

export async function run(report, { selections, samples }) {
  report.heading(`Memory and disk: ${count(selections)} selections from ${CLIENTS} clients, on a new service`);
  const nextDuties = dutySource('memory');
  const folder = scratchFolder();
  await (await startServer(folder)).stop();
  const emptyBytes = bytesIn(folder);

  const server = await startServer(folder);
  const [resident, failures] = [[], []];
  while (resident.length < samples) {
    failures.push(...(await selectConcurrently(server, nextDuties(selections / samples), CLIENTS)));
    resident.push(await server.metric('process_resident_memory_bytes'));
  }
  const peakBytes = await server.stop();

  report.note(`Resident after each ${count(selections / samples)}: ${resident.map(megabytes).join(', ')}`);
  report.row('Peak memory', peakBytes, megabytes);
  report.row('Disk space per decision, with indexes', (bytesIn(folder) - emptyBytes) / selections, kilobytes);
  report.failures('Failed requests', failures);
}
