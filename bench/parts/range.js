import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { checkRulebook, loadRulebook, openPitchline, selectDrive, uploadPrices } from '../../dist/src/index.js';
import { dutySource } from '../duties.js';
import { ownRange, priceListOf } from '../own-range.js';
import { bytesIn, scratchFolder } from '../support/processes.js';
import { count, kilobytes, megabytes, ms, seconds, times } from '../support/report.js';
import { startServer } from '../support/server.js';
import { inTurns, mean, median, timeMs } from '../support/timing.js';

/** Prints the time of `work`, the processor time of all threads, and the longest that the event loop had to wait. */
async function measure(report, label, work) {
  const delays = monitorEventLoopDelay();
  delays.enable();
  await sleep(20);
  const before = process.cpuUsage();
  const totalMs = await timeMs(work);
  const { user, system } = process.cpuUsage(before);
  await sleep(20);
  delays.disable();
  report.columns(label, seconds(totalMs), seconds((user + system) / 1000), seconds(delays.max / 1e6));
}

/** As a maintainer does: the first try brings the guard's questions, and the second accepts them. */
async function publish({ revisions }, files) {
  const options = { author: 'bench', base: revisions.active.revision };
  await revisions.publish(files, options).catch((error) => {
    if (error.extra?.digest === undefined) throw error;
    return revisions.publish(files, { ...options, accept: error.extra.digest });
  });
}

const chainsIn = (files) => files['catalog/chains.json'].chains;

const EDITS = {
  'A higher allowable tension for one chain': (files) => (chainsIn(files)[3].allowableTensionKn *= 1.1),
  'A higher allowable tension for every chain': (files) => {
    for (const chain of chainsIn(files)) chain.allowableTensionKn &&= chain.allowableTensionKn * 1.02;
  },
  'A smaller bore for every sprocket': (files) => {
    for (const article of files['catalog/sprockets.json'].articles) article.maxBoreMm -= 0.5;
  },
  'A lower service factor': (files) => {
    files['rules/drive/factors.json'].tables.find(({ fact }) => fact === 'serviceFactor').rows.at(-1)[2] = 1.2;
  },
};

/** Returns the range as it was first published, with its prices. The store ends with that revision active. */
async function timePublishing(report, dataFolder, files, prices) {
  const pitchline = await openPitchline({ dataFolder });
  report.columns('Publishing in process, once each', 'time', 'processor', 'stall');
  await measure(report, 'The whole range, in place of the shipped catalog', () => publish(pitchline, files));
  const { revision } = pitchline.revisions.active;
  for (const [label, edit] of Object.entries(EDITS)) {
    const edited = JSON.parse(JSON.stringify(files));
    edit(edited);
    await measure(report, label, () => publish(pitchline, edited));
    await pitchline.revisions.rollBack(revision, { author: 'bench', base: pitchline.revisions.active.revision });
  }
  for (const [day, label] of [`A first list of ${count(prices)} prices`, 'A list that changes every price'].entries()) {
    const list = priceListOf(files, prices, day);
    await measure(report, label, () => uploadPrices(pitchline, list, { author: 'bench' }));
  }
  const rulebook = pitchline.revisions.active;
  await pitchline.close();
  return rulebook;
}

/** Each of `selectors` answers every duty, in turns. Returns `{ timeMs, answer }` by selector and duty. */
function selectInTurns(selectors, duties, summarize) {
  return inTurns(selectors, duties.length, async (select, round) => {
    let answer;
    const totalMs = await timeMs(async () => (answer = await select(duties[round])));
    return { totalMs, ...summarize(answer) };
  });
}

function compare(report, label, samples, statistic, format = ms, member = 'totalMs') {
  const [shipped, range] = samples.map((results) => statistic(results.map((result) => result[member])));
  report.columns(label, format(shipped), format(range), times(range / shipped));
}

async function timeInProcess(report, [shipped, range, sixStrands], nextDuties, { duties, warmUp }) {
  const select = (rulebooks, batch) =>
    selectInTurns(
      rulebooks.map((rulebook) => (duty) => selectDrive(duty, { rulebook })),
      batch,
      ({ recommended }) => ({ fits: recommended !== null }),
    );
  await select([shipped], nextDuties(warmUp));
  await select([shipped, range, sixStrands], nextDuties(Math.ceil(warmUp / 10)));
  const batch = nextDuties(duties);
  const [ofShipped, ofRange, ofSix] = await select([shipped, range, sixStrands], batch);
  const unfit = (results) => results.filter((_, index) => !ofShipped[index].fits && !ofRange[index].fits);
  const cheapest = await select(
    [shipped, range],
    batch.map((duty) => ({ ...duty, prefer: 'cheapest' })),
  );
  for (const [label, samples] of [
    ['In process', [ofShipped, ofRange]],
    ['In process, where nothing fits', [ofShipped, ofRange].map(unfit)],
    ['In process, preferring the cheapest', cheapest],
    ['In process, with every chain in six strands', [ofShipped, ofSix]],
  ]) {
    compare(report, `${label}: median`, samples, median);
    compare(report, `${label}: mean`, samples, mean);
  }
}

async function timeOverHttp(report, rangeFolder, nextDuties, { duties, warmUp }) {
  const folders = [scratchFolder(), rangeFolder];
  await (await startServer(folders[0])).stop();
  const servers = [];
  const starts = await inTurns(folders, 1, async (folder) => ({
    totalMs: await timeMs(async () => servers.push(await startServer(folder))),
  }));
  const selectors = servers.map((server) => server.select);
  const sizeOf = (answer) => ({ bytes: answer.length });
  await selectInTurns(selectors.slice(0, 1), nextDuties(warmUp), sizeOf);
  await selectInTurns(selectors, nextDuties(Math.ceil(warmUp / 10)), sizeOf);
  const samples = await selectInTurns(selectors, nextDuties(duties), sizeOf);
  const peaks = await Promise.all(servers.map(async (server) => [{ bytes: await server.stop() }]));
  compare(report, 'Over HTTP, with the decision stored: median', samples, median);
  compare(report, 'Over HTTP, with the decision stored: mean', samples, mean);
  compare(report, 'The size of an answer: mean', samples, mean, kilobytes, 'bytes');
  compare(report, 'Start-up of the service', starts, mean, seconds);
  compare(report, 'Peak memory of the service', peaks, mean, megabytes, 'bytes');
  return duties + Math.ceil(warmUp / 10);
}

export async function run(report, sizes) {
  const shipped = await loadRulebook();
  const files = ownRange(shipped, sizes);
  const tables = chainsIn(files).filter(({ ratingTable }) => ratingTable).length;
  report.heading(
    `An own range: ${chainsIn(files).length} chains of ${sizes.makers} makers, ${tables} rating tables and ${count(sizes.articles)} sprockets`,
  );
  const dataFolder = scratchFolder();
  const range = await timePublishing(report, dataFolder, files, sizes.prices);
  const { rulebook: sixStrands, problems } = await checkRulebook(ownRange(shipped, { ...sizes, strands: 6 }));
  if (sixStrands === undefined) throw new Error(`Validation failed: ${problems[0].message}`);

  const nextDuties = dutySource('range');
  report.columns(`Selections for ${sizes.duties} duties`, 'shipped', 'range', 'ratio');
  await timeInProcess(report, [shipped, range, sixStrands], nextDuties, sizes);
  const emptyBytes = bytesIn(dataFolder);
  const decisions = await timeOverHttp(report, dataFolder, nextDuties, sizes);
  report.row('Disk space per decision, with indexes', (bytesIn(dataFolder) - emptyBytes) / decisions, kilobytes);
}
