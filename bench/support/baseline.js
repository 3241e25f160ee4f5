import { execSync } from 'node:child_process';
import { resolve } from 'node:path';
import { ROOT, scratchFolder } from './processes.js';

export const COMMIT = '5b09896';

/** The folder of release 1.0.0. BENCH_RELEASED names a built checkout of that commit, which saves building one. */
export function releasedBuild() {
  if (process.env.BENCH_RELEASED) return resolve(process.env.BENCH_RELEASED);
  const folder = scratchFolder();
  execSync('tar -x', { cwd: folder, input: execSync(`git archive ${COMMIT}`, { cwd: ROOT, maxBuffer: 2 ** 26 }) });
  execSync('npm ci --include=dev --no-audit --no-fund', { cwd: folder, stdio: 'ignore' });
  return folder;
}
