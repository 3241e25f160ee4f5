// `npm test` of this build beside that of release 1.0.0, whose browser tests need `chromium` on PATH.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, scratchFolder } from '../support/processes.js';
import { COMMIT, releasedBuild } from '../support/released-build.js';
import { atLeast, count, seconds, times } from '../support/report.js';
import { timeMs } from '../support/timing.js';

/** Runs the tests whose full titles match the pattern. */
async function runSuite(root, pattern) {
  const output = join(scratchFolder(), 'report.json');
  const flags = ['--reporter', 'json', '--reporter-option', `output=${output}`, '--grep', pattern];
  const options = { cwd: root, env: { ...process.env, PITCHLINE_NO_SKIP: '1' }, encoding: 'utf8' };
  let ended;
  const totalMs = await timeMs(() => (ended = spawnSync('npm', ['test', '--', ...flags], options)));
  if (!existsSync(output)) throw new Error(`npm test did not run in ${root}.\n${ended.error ?? ended.stderr}`);
  const { passes, failures } = JSON.parse(readFileSync(output, 'utf8'));
  return { totalMs, passes, failures };
}

const exactly = (tests) =>
  `^(?:${tests.map(({ fullTitle }) => fullTitle.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')).join('|')})$`;

export async function suites(report, { matching }) {
  report.heading(`npm test, beside release 1.0.0 (commit ${COMMIT})`);
  const then = await runSuite(releasedBuild(), matching);
  const now = await runSuite(ROOT, matching);
  report.row(`Release 1.0.0, ${count(then.passes.length)} tests`, then.totalMs, seconds);
  report.row(`Now, ${count(now.passes.length)} tests`, now.totalMs, seconds);
  report.row('  times as quick', then.totalMs / now.totalMs, times, atLeast(2));

  const same = await runSuite(ROOT, exactly(then.passes));
  // Release 1.0.0 runs one test at a time, so the time of those that have been renamed since can be taken off.
  const titles = new Set(same.passes.map(({ fullTitle }) => fullTitle));
  const renamed = then.passes.filter(({ fullTitle }) => !titles.has(fullTitle));
  const thenMs = renamed.reduce((left, { duration = 0 }) => left - duration, then.totalMs);
  report.row(`The ${count(same.passes.length)} tests that both have, release 1.0.0`, thenMs, seconds);
  report.row('The same tests, now', same.totalMs, seconds);
  report.row('  times as quick', thenMs / same.totalMs, times, atLeast(2));
  report.faults(
    'Failed tests',
    [then, now, same].flatMap(({ failures }) => failures.map(({ fullTitle }) => fullTitle)),
  );
}
