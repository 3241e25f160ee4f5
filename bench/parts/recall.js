import { randomUUID } from 'node:crypto';
import { performance } from 'node:perf_hooks';
import { recordOf } from '../../dist/src/decisions/audit/record.js';
import { selectDrive } from '../../dist/src/selection/drives/select-drive.js';
import { openPitchline } from '../../dist/src/index.js';
import { dutySource } from '../duties.js';
import { scratchFolder } from '../support/processes.js';
import { atMost, count, megabytes, ms, seconds, times, under } from '../support/report.js';
import { startServer } from '../support/server.js';
import { mean, median, timeEach } from '../support/timing.js';

const APPENDS_AT_ONCE = 500;
const CHAIN = 'CHE80';

/** Real answers, each many times under an id and a reference of its own; then one chain's figures are halved. */
async function logWithWeakChain({ decisions, answers: distinct }) {
  const dataFolder = scratchFolder();
  const pitchline = await openPitchline({ dataFolder });
  const { active } = pitchline.revisions;
  const answers = [];
  for (const duty of dutySource('recall')(distinct)) answers.push(await selectDrive(active, duty));
  const append = (number) => {
    const { answer, given } = answers[number % distinct];
    const record = recordOf({ ...answer, id: randomUUID() }, { ...given, reference: `order-${number}` });
    return pitchline.decisions.store.append(record);
  };
  for (let done = 0; done < decisions; done += APPENDS_AT_ONCE) {
    await Promise.all(Array.from({ length: Math.min(APPENDS_AT_ONCE, decisions - done) }, (_, n) => append(done + n)));
  }

  const files = JSON.parse(JSON.stringify(active.document.files));
  const chain = files['catalog/chains.json'].chains.find(({ id }) => id === CHAIN);
  chain.allowableTensionKn /= 2;
  chain.ratingFormula.fatigueConstant /= 2;
  await pitchline.revisions.publish(files, { author: 'bench', base: active.revision, acceptChanges: true });
  await pitchline.close();
  return dataFolder;
}

async function recallThrough(server) {
  const run = { recalled: 0, examined: 0, pagesMs: [], resident: [] };
  for (let before = ''; before !== undefined;) {
    const start = performance.now();
    const page = JSON.parse(await server.getAsMaintainer(`/v1/decisions/recall?limit=500&before=${before}`));
    run.pagesMs.push(performance.now() - start);
    run.resident.push(Number(/^process_resident_memory_bytes (\S+)/m.exec(await server.get('/metrics'))[1]));
    run.recalled += page.decisions.length;
    run.examined += page.examined;
    before = page.next;
  }
  return run;
}

export async function recall(report, sizes) {
  report.heading(`A recall over ${count(sizes.decisions)} decisions, after ${CHAIN}'s figures were halved`);
  const server = await startServer(await logWithWeakChain(sizes));
  const take = dutySource('beside a recall');
  const trial = (duty) => server.post('/v1/drives/select?trial=true', 'application/json', JSON.stringify(duty));
  await timeEach(take(sizes.warmUp), trial);
  const alone = await timeEach(take(sizes.warmUp), trial);

  const run = await recallThrough(server);
  let running = true;
  const again = recallThrough(server).finally(() => (running = false));
  const beside = [];
  while (running) beside.push(...(await timeEach(take(5), trial)));
  await again;
  await server.stop();

  const total = run.pagesMs.reduce((sum, one) => sum + one);
  report.row(`The whole recall: ${count(run.recalled)} of ${count(run.examined)} listed`, total, seconds);
  report.row('The longest wait for progress', Math.max(...run.pagesMs), ms, under(5000));
  report.row(`A selection beside it, median (alone ${ms(median(alone))})`, median(beside), ms, under(100));
  report.row('A selection beside it, slowest', Math.max(...beside), ms, under(1000));
  const third = Math.ceil(run.resident.length / 3);
  const growth = mean(run.resident.slice(-third)) / mean(run.resident.slice(-2 * third).slice(0, third));
  report.row('Resident memory, highest sample', Math.max(...run.resident), megabytes);
  report.row('Its last third ÷ the third before', growth, times, atMost(1.1));
}
