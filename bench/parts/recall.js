import { performance } from 'node:perf_hooks';
import { dutySource } from '../duties.js';
import { openFilledLog, sampleRecords } from '../support/decision-log.js';
import { count, megabytes, ms, seconds } from '../support/report.js';
import { startServer } from '../support/server.js';
import { median, timeEach } from '../support/timing.js';

const CHAIN = 'CHE80';

/** Fills a log, then halves one chain's figures. Returns the data folder. */
async function logWithDeratedChain({ decisions, distinct }) {
  const { dataFolder, pitchline } = await openFilledLog(await sampleRecords(dutySource('recall')(distinct)), decisions);
  const { active } = pitchline.revisions;
  const files = JSON.parse(JSON.stringify(active.document.files));
  const chain = files['catalog/chains.json'].chains.find(({ id }) => id === CHAIN);
  chain.allowableTensionKn /= 2;
  chain.ratingFormula.fatigueConstant /= 2;
  await pitchline.revisions.publish(files, { author: 'bench', base: active.revision, acceptChanges: true });
  await pitchline.close();
  return dataFolder;
}

async function recallAllPages(server) {
  const result = { recalled: 0, examined: 0, pagesMs: [] };
  for (let before = ''; before !== undefined;) {
    const start = performance.now();
    const page = JSON.parse(await server.getAsMaintainer(`/v1/decisions/recall?limit=500&before=${before}`));
    result.pagesMs.push(performance.now() - start);
    result.recalled += page.decisions.length;
    result.examined += page.examined;
    before = page.next;
  }
  return result;
}

export async function run(report, sizes) {
  report.heading(`A recall over ${count(sizes.decisions)} decisions, after ${CHAIN}'s figures were halved`);
  const server = await startServer(await logWithDeratedChain(sizes));
  const nextDuties = dutySource('during a recall');
  const trial = (duty) => server.post('/v1/drives/select?trial=true', 'application/json', JSON.stringify(duty));
  await timeEach(nextDuties(sizes.warmUp), trial);

  const { recalled, examined, pagesMs } = await recallAllPages(server);
  let running = true;
  const secondRecall = recallAllPages(server).finally(() => (running = false));
  const selectionsMs = [];
  while (running) selectionsMs.push(...(await timeEach(nextDuties(5), trial)));
  await secondRecall;
  const peakBytes = await server.stop();

  const totalMs = pagesMs.reduce((sum, pageMs) => sum + pageMs);
  report.row(`The whole recall: ${count(recalled)} of ${count(examined)} listed`, totalMs, seconds);
  report.row('The slowest page', Math.max(...pagesMs), ms);
  report.row('A selection during a recall, median', median(selectionsMs), ms);
  report.row('A selection during a recall, slowest', Math.max(...selectionsMs), ms);
  report.row('Peak memory', peakBytes, megabytes);
}
