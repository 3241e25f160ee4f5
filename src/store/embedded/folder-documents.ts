import { existsSync } from 'node:fs';
import { mkdir, open, readFile, rm, readdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Low, type Adapter } from 'lowdb';
import { writeAtomically } from '../../common/atomic-files.js';
import { decodeDocument, encodeDocument, OPTIONAL_GROUPS } from '../documents/documents.js';
import type { DocumentReader, Documents, DocumentWriter } from '../documents/documents.js';
import { FileLock } from './file-lock.js';
import { errorCode, UnusablePartError } from '../errors.js';

export const LOCK = 'lock.sqlite';

/** One lowdb database for each document, because lowdb rewrites a whole file at every change. */
export function folderDocuments(folder: string): Documents {
  const reader: DocumentReader = {
    async read<T>(name: string) {
      const low = new Low<T | null>(durableFile(folder, name), null);
      await low.read();
      return low.data ?? undefined;
    },
    async names(group) {
      const files = existsSync(join(folder, group)) ? await readdir(join(folder, group)) : [];
      return files.filter((file) => /^\w+\.json$/.test(file)).map((file) => `${group}/${file}`);
    },
  };

  const writer: DocumentWriter = {
    ...reader,
    async write(name, data) {
      const group = dirname(name);
      if (OPTIONAL_GROUPS.some((optional) => optional === group)) await makeFolder(join(folder, group));
      await new Low(durableFile(folder, name), data).write();
    },
    remove: (name) => rm(join(folder, name), { force: true }),
    async clear(group) {
      await rm(join(folder, group), { recursive: true, force: true });
      await makeFolder(join(folder, group));
    },
  };

  // Writers of this process queue up, so that only one of them polls for the lock.
  let lastWrite: Promise<unknown> = Promise.resolve();
  return {
    ...reader,
    exclusively(work) {
      const writing = lastWrite.then(async () => {
        const lock = new FileLock(join(folder, LOCK));
        await lock.acquire();
        return work(writer).finally(() => lock.close());
      });
      lastWrite = writing.catch(() => undefined);
      return writing;
    },
  };
}

/** Replaces lowdb's file adapter, which does not fsync. Writers hold a lock, so one temporary name is enough. */
function durableFile<T>(folder: string, name: string): Adapter<T> {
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
      await writeAtomically(path, encodeDocument(data), { mode: 0o600, flush: true });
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
