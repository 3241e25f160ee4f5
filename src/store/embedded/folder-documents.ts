import { existsSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { Low } from 'lowdb';
import type { DocumentReader, Documents, DocumentWriter } from '../documents/documents.js';
import { durableFile, makeFolder } from './durable-file.js';
import { FileLock } from './file-lock.js';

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
      if (name.startsWith('drafts/')) await makeFolder(join(folder, 'drafts'));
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
      const writing = lastWrite.then(() => withLock(folder, () => work(writer)));
      lastWrite = writing.catch(() => undefined);
      return writing;
    },
  };
}

async function withLock<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const lock = new FileLock(join(folder, LOCK));
  await lock.acquire();
  return work().finally(() => lock.close());
}
