import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { PACKAGE_FOLDER } from '../../src/rulebook/shipped.js';
import type { Environment } from '../support/processes.js';

/** Runs an ES module that may import the built library as 'pitchline'. It must end by itself. Returns its output. */
export async function runScript(source: string, env: Environment): Promise<string> {
  const options = { cwd: PACKAGE_FOLDER, env, timeout: 50_000 };
  return (await promisify(execFile)(process.execPath, ['--input-type=module', '--eval', source], options)).stdout;
}
