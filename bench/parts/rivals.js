import { loadRulebook, selectDrive } from '../../dist/src/index.js';
import { dutySource } from '../duties.js';
import { loadZen } from '../rivals/load-zen.js';
import { plainLoop } from '../rivals/plain-loop.js';
import { disagreements, workloadOf } from '../rivals/workload.js';
import { zenWays } from '../rivals/zen-ways.js';
import { count, ms, times } from '../support/report.js';
import { startServer } from '../support/server.js';
import { mean, timeEach, timeMs } from '../support/timing.js';

/** One pass is too short to time reliably. Answers are not cached, so the duties can be repeated. */
const PASSES = 10;

async function timePitchline(rulebook, warmUps, distinct) {
  const duties = Array.from({ length: PASSES }, () => distinct).flat();
  const select = (duty) => selectDrive(duty, { rulebook });
  await timeEach(warmUps, select);
  const inProcess = mean(await timeEach(duties, select));
  const server = await startServer();
  await timeEach(warmUps, server.select);
  const overHttp = mean(await timeEach(duties, server.select));
  await server.stop();
  return { inProcess, overHttp };
}

async function timeRival({ prepare = (workload) => workload, judge, read }, checks, workloads) {
  const timings = [];
  const mismatches = [];
  for (const workload of workloads) {
    const input = prepare(workload);
    let replies;
    timings.push(await timeMs(async () => (replies = await judge(input))));
    mismatches.push(disagreements(checks, workload, read(replies)));
  }
  return { meanMs: mean(timings), mismatches: mismatches.flat() };
}

export async function run(report, sizes) {
  const { zen, version } = await loadZen();
  const rulebook = await loadRulebook();
  const { checks } = rulebook.drive;
  const nextDuties = dutySource('rivals');
  const [warmUps, duties] = [nextDuties(sizes.warmUp), nextDuties(sizes.duties)];

  // Pitchline is timed first, because building the workloads would warm it up on these duties and fill its heap.
  const { inProcess, overHttp } = await timePitchline(rulebook, warmUps, duties);
  const workloadsOf = (requests) => Promise.all(requests.map((duty) => workloadOf(rulebook, duty)));
  const [trials, workloads] = [await workloadsOf(warmUps.slice(0, 1 + sizes.trials)), await workloadsOf(duties)];
  const nothingFits = workloads.filter(({ candidates }) => candidates.every(({ rejecting }) => rejecting.length > 0));
  const size = `${count(mean(workloads.map(({ facts }) => facts.length)))} candidates × ${checks.length} checks`;
  report.heading(`Side by side: the mean of ${duties.length} duties (nothing fits ${nothingFits.length}), ${size}`);
  report.note('Pitchline reads the duty, computes facts, judges, ranks, finds remedies and words the answer.');
  report.note('A rival is handed every fact ready-made and only judges. Its warm-up is one duty.');
  report.row('Pitchline in process', inProcess, ms);
  report.row('Pitchline over HTTP, logged and stored', overHttp, ms);

  const warmThenTime = async (rival, timed) => {
    await timeRival(rival, checks, trials.slice(0, 1));
    return timeRival(rival, checks, timed);
  };
  const plain = await warmThenTime(plainLoop(rulebook), workloads);
  report.row('Plain json-rules-engine loop', plain.meanMs, ms);

  const tried = [];
  for (const way of zenWays(zen, checks, [...trials, ...workloads])) {
    tried.push({ way, ...(await warmThenTime(way, trials.slice(1))) });
    report.row(`  ZEN trial: ${way.name}`, tried.at(-1).meanMs, ms);
  }
  const ranked = tried.toSorted((a, b) => a.meanMs - b.meanMs).map(({ way }) => way);
  const usualWay = ranked.find(({ callEach }) => callEach);
  const usual = await timeRival(usualWay, checks, workloads);
  const best = await timeRival(ranked[0], checks, workloads);
  report.row(`ZEN ${version}, ${usualWay.name}`, usual.meanMs, ms);
  report.row(`ZEN at its best: ${ranked[0].name}`, best.meanMs, ms);

  report.row('Plain loop ÷ Pitchline in process', plain.meanMs / inProcess, times);
  report.row('Plain loop ÷ Pitchline over HTTP', plain.meanMs / overHttp, times);
  report.row('ZEN with a call a candidate ÷ Pitchline in process', usual.meanMs / inProcess, times);
  report.row('ZEN with a call a candidate ÷ Pitchline over HTTP', usual.meanMs / overHttp, times);
  report.row('ZEN at its best ÷ Pitchline in process', best.meanMs / inProcess, times);
  report.row('ZEN at its best ÷ Pitchline over HTTP', best.meanMs / overHttp, times);
  report.failures('Candidates that the plain loop judges differently', plain.mismatches);
  report.failures(
    'Candidates that ZEN judges differently',
    [usual, best, ...tried].flatMap(({ mismatches }) => mismatches),
  );
}
