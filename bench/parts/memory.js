import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { dutySource } from '../duties.js';
import { scratchFolder } from '../support/processes.js';
import { atMost, count, figure, megabytes, times, under } from '../support/report.js';
import { selectTogether, startServer } from '../support/server.js';
import { mean } from '../support/timing.js';

/** A few, so that the service does not idle while a decision is written. */
const CLIENTS = 4;

const kilobytes = (bytes) => `${figure(bytes / 1000)} KB`;

function bytesIn(folder) {
  const entries = readdirSync(folder, { recursive: true }).map((path) => statSync(join(folder, path)));
  return entries.reduce((sum, entry) => sum + (entry.isFile() ? entry.size : 0), 0);
}

async function residentBytes(server) {
  return Number(/^process_resident_memory_bytes (\S+)/m.exec(await server.get('/metrics'))[1]);
}

export async function memory(report, { selections, samples }) {
  report.heading(`Memory and disk: ${count(selections)} selections from ${CLIENTS} clients, on a new service`);
  const take = dutySource('memory');
  const folder = scratchFolder();
  await (await startServer(folder)).stop();
  const emptyBytes = bytesIn(folder);

  const server = await startServer(folder);
  const [resident, failures] = [[], []];
  while (resident.length < samples) {
    failures.push(...(await selectTogether(server, take(selections / samples), CLIENTS)));
    resident.push(await residentBytes(server));
  }
  await server.stop();

  // The first third is left out of the comparison, since the heap is still finding its size.
  const third = Math.floor(samples / 3);
  const growth = mean(resident.slice(-third)) / mean(resident.slice(-2 * third, -third));
  report.note(`Resident after each ${count(selections / samples)}: ${resident.map(megabytes).join(', ')}`);
  report.row('Resident memory, highest sample', Math.max(...resident), megabytes, under(250e6));
  report.row(`Last ${third} samples ÷ the ${third} before`, growth, times, atMost(1.05));
  report.row('Stored per decision, indexes too', (bytesIn(folder) - emptyBytes) / selections, kilobytes, under(10_000));
  report.faults('Failed requests', failures);
}
