import { randomUUID } from 'node:crypto';
import { recordOf } from '../../dist/src/decisions/audit/record.js';
import { selectDrive } from '../../dist/src/selection/drives/select-drive.js';
import { loadRulebook, openPitchline } from '../../dist/src/index.js';
import { dutySource } from '../duties.js';
import { scratchFolder } from '../support/processes.js';
import { seededRandom } from '../support/random.js';
import { count, ms, NO_SLOWER, times, under } from '../support/report.js';
import { startServer } from '../support/server.js';
import { median, timeEach, timeInTurns } from '../support/timing.js';

const APPENDS_AT_ONCE = 500;
const MINUTE_MS = 60_000;
const FIRST_DECISION = Date.UTC(2025, 0, 1);

const momentOf = (number) => new Date(FIRST_DECISION + number * MINUTE_MS).toISOString();

/** A real answer under an id, a time and a reference of its own. */
function recordNumber(answers, number) {
  const { answer, given } = answers[number % answers.length];
  const decision = { ...answer, id: randomUUID(), createdAt: momentOf(number) };
  return recordOf(decision, { ...given, reference: `order-${number}` });
}

async function fillLog(answers, size) {
  const dataFolder = scratchFolder();
  const pitchline = await openPitchline({ dataFolder });
  const { store } = pitchline.decisions;
  const ids = [];
  while (ids.length < size) {
    const length = Math.min(APPENDS_AT_ONCE, size - ids.length);
    const records = Array.from({ length }, (_, index) => recordNumber(answers, ids.length + index));
    await Promise.all(records.map((record) => store.append(record)));
    ids.push(...records.map(({ id }) => id));
  }
  return { dataFolder, pitchline, store, ids, size };
}

/** Common filters, and those that match little, nothing or only the oldest, which a scan would be slowest to answer. */
const searchesIn = ({ size }, { revision }) => [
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
  `to=${momentOf(60)}`,
  `rule=power-rating&from=${momentOf(size / 10)}&to=${momentOf(size / 5)}`,
];

async function slowestSearch(log, rulebook) {
  const server = await startServer(log.dataFolder);
  const search = (query) => server.getAsMaintainer(`/v1/decisions?${query}`);
  await search('limit=1');
  const pages = [];
  for (const query of searchesIn(log, rulebook)) {
    pages.push({ query, medianMs: median(await timeEach([query, query, query], search)) });
  }
  await server.stop();
  return pages.toSorted((a, b) => b.medianMs - a.medianMs)[0];
}

async function timeStarts(logs, rounds) {
  const timings = logs.map(() => []);
  for (let round = 0; round < rounds; round += 1) {
    const servers = [];
    const once = await timeEach(logs, async ({ dataFolder }) => servers.push(await startServer(dataFolder)));
    once.forEach((timing, index) => timings[index].push(timing));
    await Promise.all(servers.map((server) => server.stop()));
  }
  return timings;
}

export async function storage(report, sizes) {
  const [few, many] = [count(sizes.few), count(sizes.many)];
  report.heading(`The decision log: medians with ${few} and with ${many} stored`);
  const rulebook = await loadRulebook();
  const answers = [];
  for (const duty of dutySource('storage')(sizes.answers)) answers.push(await selectDrive(rulebook, duty));
  const logs = [await fillLog(answers, sizes.few), await fillLog(answers, sizes.many)];

  const random = seededRandom('storage');
  const fresh = Array.from({ length: sizes.operations }, (_, index) => recordNumber(answers, sizes.many + index));
  const fetching = await timeInTurns(logs, sizes.operations, ({ pitchline, ids }) =>
    pitchline.decisions.get(random.pick(ids)),
  );
  const storing = await timeInTurns(logs, fresh.length, ({ store }, round) => store.append(fresh[round]));
  for (const { pitchline } of logs) await pitchline.close();
  const starting = await timeStarts(logs, sizes.starts);

  for (const [label, timings] of Object.entries({ 'Start-up': starting, Storing: storing, Fetching: fetching })) {
    const [small, large] = timings.map(median);
    report.row(`${label}: ${ms(large)} ÷ ${ms(small)}`, large / small, times, NO_SLOWER);
  }
  for (const log of logs) {
    const { query, medianMs } = await slowestSearch(log, rulebook);
    report.row(`Slowest search page over HTTP, with ${count(log.size)}`, medianMs, ms, under(100));
    report.note(`/v1/decisions?${query}`);
  }
}
