// Measures this checkout and another build in turns, on the same duties.
import { dutySource } from '../duties.js';
import { baselineBuild } from '../support/baseline.js';
import { runBatch, timeCommands } from '../support/command.js';
import { ROOT } from '../support/processes.js';
import { count, megabytes, ms, seconds, times } from '../support/report.js';
import { selectConcurrently, startServer } from '../support/server.js';
import { inTurns, mean, median, timeInTurns } from '../support/timing.js';
import { compareAnswers } from './answers.js';

const LOAD_ROUNDS = 6;

function reportPair(report, label, [baseline, checkout], format) {
  report.columns(label, format(baseline), format(checkout), times(checkout / baseline));
}

async function compareServices(report, roots, nextDuties, { warmUp, sequential, concurrent, clients }) {
  const servers = [];
  for (const root of roots) servers.push(await startServer(undefined, { root }));
  const selectInTurns = (duties) =>
    timeInTurns(servers, duties.length, (server, round) => server.select(duties[round]));
  await selectInTurns(nextDuties(warmUp));
  const timings = await selectInTurns(nextDuties(sequential));
  reportPair(report, `One selection over HTTP, median of ${count(sequential)}`, timings.map(median), ms);
  reportPair(report, 'One selection over HTTP, mean', timings.map(mean), ms);

  // The first round starts and warms the worker threads, and does not count.
  const perRound = Math.ceil(concurrent / LOAD_ROUNDS);
  const rounds = Array.from({ length: LOAD_ROUNDS + 1 }, () => nextDuties(perRound));
  const failures = [];
  const roundTimings = await timeInTurns(servers, rounds.length, async (server, round) =>
    failures.push(...(await selectConcurrently(server, rounds[round], clients))),
  );
  const msPerSelection = roundTimings.map((all) => mean(all.slice(1)) / perRound);
  reportPair(report, `${clients} clients, time per selection`, msPerSelection, ms);

  const peaks = await Promise.all(servers.map((server) => server.stop()));
  reportPair(report, 'Peak memory of the service', peaks, megabytes);
  report.failures('Failed requests', failures);
}

async function compareBatches(report, roots, duties, rounds) {
  const runs = await inTurns(roots, rounds, (root) => runBatch(duties, root));
  const meanOf = (member) => runs.map((ofBuild) => mean(ofBuild.map((batch) => batch[member])));
  reportPair(report, `A batch of ${count(duties.length)} rows, mean of ${rounds}`, meanOf('totalMs'), seconds);
  reportPair(report, 'Peak memory of the batch', meanOf('peakBytes'), megabytes);
}

export async function run(report, sizes) {
  const roots = [baselineBuild(sizes.against), ROOT];
  const nextDuties = dutySource('compare');
  report.heading(`This checkout against ${sizes.against}. A ratio above 1 means slower or larger.`);
  report.columns('', 'Baseline', 'Checkout', 'Ratio');
  for (const [label, timings] of await timeCommands(roots, sizes.starts)) {
    reportPair(report, `${label}, median of ${sizes.starts}`, timings.map(median), ms);
  }
  await compareServices(report, roots, nextDuties, sizes);
  await compareBatches(report, roots, nextDuties(sizes.rows), sizes.batches);
  await compareAnswers(report, roots[0], sizes.requests);
}
