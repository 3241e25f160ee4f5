import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import Sqlite from 'libsql';
import { Low } from 'lowdb';
import type { Documents, DocumentWriter } from '../documents/documents.js';
import { codeOf, UnusablePart } from '../failures.js';
import { durableFile, makeFolder } from './durable-file.js';
import { whenFree } from './sqlite.js';

export const LOCK = 'lock.sqlite';

/** One lowdb database for each document, because lowdb rewrites a whole file at every change. */
export function folderDocuments(folder: string): Documents {
  async function read<T>(name: string): Promise<T | undefined> {
    const low = new Low<T | null>(durableFile(folder, name), null);
    await low.read();
    return low.data ?? undefined;
  }

  const writer: DocumentWriter = {
    read,
    write: (name, data) => new Low(durableFile(folder, name), data).write(),
    async clear(group) {
      await rm(join(folder, group), { recursive: true, force: true });
      await makeFolder(join(folder, group));
    },
  };

  // Writers of this process queue up, so that only one of them polls for the lock.
  let lastTurn: Promise<unknown> = Promise.resolve();
  return {
    read,
    async names(group) {
      const files = await readdir(join(folder, group));
      return files.filter((file) => /^\w+\.json$/.test(file)).map((file) => `${group}/${file}`);
    },
    exclusively(work) {
      const turn = lastTurn.then(() => withLock(folder, () => work(writer)));
      lastTurn = turn.catch(() => undefined);
      return turn;
    },
  };
}

/** The write lock of an empty SQLite file. Unlike a lock file, the system frees it when its holder is killed. */
async function withLock<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const lock = new Sqlite(join(folder, LOCK));
  try {
    await whenFree(() => lock.exec('pragma journal_mode = memory; begin immediate')).catch((error: unknown) => {
      if (codeOf(error) !== 'SQLITE_NOTADB') throw error;
      throw new UnusablePart(LOCK, 'is damaged. It holds no data: stop Pitchline and delete it.');
    });
    return await work();
  } finally {
    lock.close();
  }
}
