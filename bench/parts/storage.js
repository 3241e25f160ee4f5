import { dutySource } from '../duties.js';
import { copyRecord, createdAtOf, openFilledLog, sampleRecords } from '../support/decision-log.js';
import { seededRandom } from '../support/random.js';
import { count, ms } from '../support/report.js';
import { startServer } from '../support/server.js';
import { median, timeEach, timeInTurns } from '../support/timing.js';

/** Common filters, and those that match little, nothing or only the oldest, which a scan would be slowest to answer. */
const searchesIn = ({ size }, revision) => [
  '',
  'limit=500',
  `before=${size / 2}`,
  'chain=CHE40',
  'chain=CHE240',
  'rule=power-rating',
  'rule=envelope&chain=CHE60',
  'rule=stainless-speed&chain=CHE40',
  'reference=order-7',
  'reference=order-7&rule=power-rating',
  'kind=coupling-selection',
  'kind=drive-check&rule=power-rating',
  `revision=${revision}&chain=CHE50`,
  `to=${createdAtOf(60)}`,
  `rule=power-rating&from=${createdAtOf(size / 10)}&to=${createdAtOf(size / 5)}`,
];

async function slowestSearch(log, revision) {
  const server = await startServer(log.dataFolder);
  const search = (query) => server.getAsMaintainer(`/v1/decisions?${query}`);
  await search('limit=1');
  const pages = [];
  for (const query of searchesIn(log, revision)) {
    pages.push({ query, medianMs: median(await timeEach([query, query, query], search)) });
  }
  await server.stop();
  return pages.toSorted((a, b) => b.medianMs - a.medianMs)[0];
}

async function timeStarts(logs, rounds) {
  const timings = logs.map(() => []);
  for (let round = 0; round < rounds; round += 1) {
    const servers = [];
    const startsMs = await timeEach(logs, async ({ dataFolder }) => servers.push(await startServer(dataFolder)));
    startsMs.forEach((timing, index) => timings[index].push(timing));
    await Promise.all(servers.map((server) => server.stop()));
  }
  return timings;
}

export async function run(report, sizes) {
  report.heading('The decision log: medians');
  const samples = await sampleRecords(dutySource('storage')(sizes.distinct));
  const logs = [await openFilledLog(samples, sizes.small), await openFilledLog(samples, sizes.large)];

  const random = seededRandom('storage');
  const newRecords = Array.from({ length: sizes.operations }, (_, index) => copyRecord(samples, sizes.large + index));
  const fetching = await timeInTurns(logs, sizes.operations, ({ pitchline, ids }) =>
    pitchline.decisions.get(random.pick(ids)),
  );
  const storing = await timeInTurns(logs, newRecords.length, ({ pitchline }, round) =>
    pitchline.decisions.store.append(newRecords[round]),
  );
  for (const { pitchline } of logs) await pitchline.close();
  const starting = await timeStarts(logs, sizes.starts);

  report.columns('Decisions stored', ...logs.map(({ size }) => count(size)));
  for (const [label, timings] of Object.entries({ 'Start-up': starting, Storing: storing, Fetching: fetching })) {
    report.columns(label, ...timings.map(median).map(ms));
  }
  const searches = [];
  for (const log of logs) searches.push(await slowestSearch(log, samples[0].revision));
  report.columns('Slowest search page over HTTP', ...searches.map(({ medianMs }) => ms(medianMs)));
  for (const { query } of searches) report.note(`/v1/decisions?${query}`);
}
