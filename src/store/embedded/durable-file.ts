import { mkdir, open, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Adapter } from 'lowdb';
import { decodeDocument, encodeDocument } from '../documents/documents.js';
import { errorCode, UnusablePartError } from '../failures.js';

/** Replaces lowdb's file adapter, which does not fsync. Writers hold a lock, so one temporary name is enough. */
export function durableFile<T>(folder: string, name: string): Adapter<T> {
  const path = join(folder, name);
  return {
    async read() {
      let text: string;
      try {
        text = await readFile(path, 'utf8');
      } catch (cause) {
        if (errorCode(cause) === 'ENOENT') return null;
        throw new UnusablePartError(name, `cannot be read (${errorCode(cause)}).`, cause);
      }
      return decodeDocument<T>(name, text);
    },

    async write(data) {
      const temporary = `${path}.tmp`;
      try {
        await writeFile(temporary, encodeDocument(data), { mode: 0o600, flush: true });
        await rename(temporary, path);
      } catch (error) {
        await rm(temporary, { force: true });
        throw error;
      }
      await syncFolder(dirname(path));
    },
  };
}

export async function makeFolder(path: string): Promise<void> {
  const topmost = await mkdir(path, { recursive: true, mode: 0o700 });
  if (topmost === undefined) return;
  for (let folder = path; folder.length >= topmost.length; folder = dirname(folder)) await syncFolder(dirname(folder));
}

export async function syncFolder(path: string): Promise<void> {
  // Windows cannot sync a folder.
  if (process.platform === 'win32') return;
  const folder = await open(path, 'r');
  await folder.sync().finally(() => folder.close());
}
