import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const NAME = '@gorules/zen-engine';
const FOLDER = join(import.meta.dirname, '..');

const manifestIn = (...path) => {
  const file = join(FOLDER, ...path, 'package.json');
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
};

/** Installs the version that bench/package.json names, if it is not there. */
export async function loadZen() {
  const version = manifestIn().dependencies[NAME];
  if (manifestIn('node_modules', NAME)?.version !== version) {
    const command = 'npm install --prefix . --no-package-lock --ignore-scripts --no-audit --no-fund';
    const { status } = spawnSync(command, { cwd: FOLDER, shell: true, stdio: ['ignore', 2, 2] });
    if (status !== 0) throw new Error(`Cannot install ${NAME} ${version}.`);
  }
  return { version, zen: await import(NAME) };
}
