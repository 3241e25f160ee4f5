import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type Sqlite from 'libsql';
import { codeOf, UnusablePart } from '../failures.js';
import { openSqliteFile } from './libsql.js';

const LOCK_WAIT_MS = 10_000;

/** Waits for another process here and not inside SQLite, which would block the event loop. */
export async function whenFree<T>(attempt: () => T, waitMs = LOCK_WAIT_MS): Promise<T> {
  const deadline = performance.now() + waitMs;
  for (;;) {
    try {
      return attempt();
    } catch (error) {
      if (!codeOf(error).startsWith('SQLITE_BUSY') || performance.now() >= deadline) throw error;
      await setTimeout(1 + Math.random() * 4);
    }
  }
}

export const inodeOf = (path: string): bigint | undefined =>
  statSync(path, { bigint: true, throwIfNoEntry: false })?.ino;

/**
 * The write lock of an empty SQLite file. Unlike a lock file, the system frees it when its holder is killed.
 * One caller at a time may use a `FileLock`.
 */
export class FileLock {
  #file: Sqlite.Database | undefined;
  #inode: bigint | undefined;

  constructor(private readonly path: string) {}

  async take(waitMs?: number): Promise<void> {
    try {
      await whenFree(() => this.#open().exec('pragma journal_mode = memory; begin immediate'), waitMs);
    } catch (error) {
      this.close();
      if (codeOf(error) !== 'SQLITE_NOTADB') throw error;
      throw new UnusablePart(basename(this.path), 'is damaged. It holds no data: stop Pitchline and delete it.');
    }
  }

  release(): void {
    if (this.#file?.inTransaction) this.#file.exec('rollback');
  }

  /** Releases it too. It can be taken again. */
  close(): void {
    this.#file?.close();
    this.#file = undefined;
  }

  #open(): Sqlite.Database {
    // The lock of a file that was deleted would shut out nobody.
    if (this.#file && inodeOf(this.path) === this.#inode) return this.#file;
    this.close();
    this.#file = openSqliteFile(this.path);
    this.#inode = inodeOf(this.path);
    return this.#file;
  }
}
