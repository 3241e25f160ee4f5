import { execFileSync, execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ROOT, scratchFolder } from './processes.js';

/** The folder of the build to compare with. `against` is a built checkout, or a commit, which is built in a scratch folder. */
export function baselineBuild(against) {
  // npm runs a script in the package's folder, and INIT_CWD is where the user called it.
  const given = resolve(process.env.INIT_CWD ?? '.', against);
  if (existsSync(join(given, 'package.json'))) {
    if (!existsSync(join(given, 'dist', 'server.js'))) throw new Error(`${given} is not built. Run npm ci there.`);
    return given;
  }
  const folder = scratchFolder();
  const archive = execFileSync('git', ['archive', '--end-of-options', against], { cwd: ROOT, maxBuffer: 2 ** 28 });
  execFileSync('tar', ['-x'], { cwd: folder, input: archive });
  // The package's `prepare` script builds it.
  execSync('npm ci --include=dev --no-audit --no-fund', { cwd: folder, stdio: ['ignore', 2, 2] });
  return folder;
}
