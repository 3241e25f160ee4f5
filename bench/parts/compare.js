// This build beside release 1.0.0, in turns, on the same duties.
import { join } from 'node:path';
import { dutySource } from '../duties.js';
import { runBatch, runCommand } from '../support/command.js';
import { ROOT, scratchFolder } from '../support/processes.js';
import { COMMIT, releasedBuild } from '../support/released-build.js';
import { atLeast, atMost, count, figure, megabytes, ms, seconds, times } from '../support/report.js';
import { selectTogether, startServer } from '../support/server.js';
import { mean, median, timeEach, timeInTurns } from '../support/timing.js';

const SELECT = ['select', '--power', '3.7', '--driver-speed', '1000', '--ratio', '2'];
const ROUNDS = 5;

function compare(report, label, [then, now], format, ratioLabel, target) {
  report.row(`${label}, release 1.0.0`, then, format);
  report.row(`${label}, now`, now, format);
  report.row(`  ${ratioLabel}`, ratioLabel === 'times as quick' ? then / now : now / then, times, target);
}

async function commands(report, roots, starts) {
  const builds = roots.map((root) => ({ root, data: join(scratchFolder(), 'data') }));
  for (const { root, data } of builds) await runCommand(root, SELECT, data);
  for (const [args, wanted] of [
    [['--help'], 5],
    [SELECT, 2],
  ]) {
    const timings = await timeInTurns(builds, starts, ({ root, data }) => runCommand(root, args, data));
    compare(report, `pitchline ${args[0]}, median`, timings.map(median), ms, 'times as quick', atLeast(wanted));
  }
}

async function services(report, roots, take, { warmUp, alone, together, clients }) {
  const servers = [];
  const warming = take(warmUp);
  for (const root of roots) {
    servers.push(await startServer(undefined, { root }));
    await timeEach(warming, servers.at(-1).select);
  }
  const duties = take(alone);
  const timings = await timeInTurns(servers, alone, (server, round) => server.select(duties[round]));
  compare(report, 'One selection over HTTP, median', timings.map(median), ms, 'times as quick', atLeast(1));
  compare(report, 'One selection over HTTP, mean', timings.map(mean), ms, 'times as quick', atLeast(1));

  // The first round starts the worker threads and warms them, and does not count.
  const rounds = Array.from({ length: ROUNDS + 1 }, () => take(Math.ceil(together / ROUNDS)));
  const failures = [];
  const loads = await timeInTurns(servers, ROUNDS + 1, async (server, round) =>
    failures.push(...(await selectTogether(server, rounds[round], clients))),
  );
  const rates = loads.map((one) => (1000 * rounds[0].length) / mean(one.slice(1)));
  compare(report, `Selections a second, ${clients} clients`, rates, figure, 'times the rate', atLeast(1.5));
  report.faults('Failed requests', failures);
  for (const server of servers) await server.stop();
}

export async function released(report, sizes) {
  report.heading(`Beside release 1.0.0 (commit ${COMMIT})`);
  const [roots, take] = [[releasedBuild(), ROOT], dutySource('released')];
  await commands(report, roots, sizes.starts);
  await services(report, roots, take, sizes);
  const duties = take(sizes.rows);
  const runs = [await runBatch(duties, roots[0]), await runBatch(duties, roots[1])];
  const label = `A batch of ${count(sizes.rows)} rows`;
  compare(
    report,
    label,
    runs.map(({ totalMs }) => totalMs),
    seconds,
    'times as quick',
    atLeast(1.5),
  );
  compare(
    report,
    'Its peak memory',
    runs.map(({ peakBytes }) => peakBytes),
    megabytes,
    'times the memory',
    atMost(1),
  );
}
