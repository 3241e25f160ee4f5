// Installs what is missing and builds what is stale, so that `npm start` and `npm test` work on a fresh clone.
// It runs before anything is installed, so it uses Node alone.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const STAMP = join('dist', '.sources');

const readJson = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined);

function run(command) {
  // Output goes to stderr, since `npm pack --json` and the like own stdout.
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

function isInstalled() {
  const { dependencies, devDependencies } = readJson('package.json');
  const locked = readJson('package-lock.json')?.packages ?? {};
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const version = readJson(join('node_modules', name, 'package.json'))?.version;
    return version !== undefined && version === (locked[`node_modules/${name}`]?.version ?? version);
  });
}

function hashOfSources() {
  const sources = ['src', join('locales', 'en')].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((path) => join(folder, path)),
  );
  const hash = createHash('sha256');
  for (const path of [
    'server.ts',
    'package.json',
    'package-lock.json',
    'tsconfig.json',
    'vite.config.js',
    'scripts/bundle.js',
    ...sources.sort(),
  ]) {
    if (statSync(path, { throwIfNoEntry: false })?.isFile()) hash.update(path).update(readFileSync(path));
  }
  return hash.digest('hex');
}

if (!isInstalled()) run('npm ci --include=dev --ignore-scripts --no-audit --no-fund');

const hash = hashOfSources();
if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== hash) {
  // The compiler never deletes the output of a source file that has moved or gone.
  rmSync('dist', { recursive: true, force: true });
  run('npm run --silent build');
  writeFileSync(STAMP, hash);
}
