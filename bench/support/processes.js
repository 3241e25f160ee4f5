// Every process and folder of a run is made here, so that none outlives it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '..', '..');

/** Node options with which a process writes its peak memory to descriptor 3 as it exits. */
export const REPORT_PEAK_MEMORY = ['--import', import.meta.resolve('./report-peak-memory.js')];

const children = new Set();
const folders = [];

export function scratchFolder() {
  folders.push(mkdtempSync(join(tmpdir(), 'pitchline-bench-')));
  return folders.at(-1);
}

/** The caller's own settings are left out: they could point the load at a real store. */
export function startNode(args, settings, stdio) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(PITCHLINE_|DATABASE_URL$)/i.test(name));
  const child = spawn(process.execPath, args, { env: { ...Object.fromEntries(inherited), ...settings }, stdio });
  children.add(child);
  child.once('exit', () => children.delete(child));
  return child;
}

export async function stop(child, signal = 'SIGTERM') {
  if (!children.has(child)) return;
  child.kill(signal);
  await once(child, 'exit');
}

function removeFolders() {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}

export async function cleanUp() {
  await Promise.all([...children].map((child) => stop(child, 'SIGKILL')));
  removeFolders();
}

process.once('exit', () => {
  for (const child of children) child.kill('SIGKILL');
  removeFolders();
});
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(130));

export function bytesIn(folder) {
  const entries = readdirSync(folder, { recursive: true }).map((path) => statSync(join(folder, path)));
  return entries.reduce((sum, entry) => sum + (entry.isFile() ? entry.size : 0), 0);
}
