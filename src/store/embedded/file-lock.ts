import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type Sqlite from 'libsql';
import { errorCode, UnusablePartError } from '../errors.js';
import { openSqliteFile } from './libsql.js';

const LOCK_WAIT_MS = 10_000;

/** Retries while another process has the lock. SQLite's own busy timeout would block the event loop. */
export async function retryWhileBusy<T>(attempt: () => T, waitMs = LOCK_WAIT_MS): Promise<T> {
  const deadline = performance.now() + waitMs;
  for (;;) {
    try {
      return attempt();
    } catch (error) {
      if (!errorCode(error).startsWith('SQLITE_BUSY') || performance.now() >= deadline) throw error;
      await setTimeout(1 + Math.random() * 4);
    }
  }
}

export const inodeOf = (path: string): bigint | undefined =>
  statSync(path, { bigint: true, throwIfNoEntry: false })?.ino;

/**
 * A lock between processes, built on the write lock of an empty SQLite file. Unlike a lock file, it is freed by the
 * operating system when its holder is killed.
 * One caller at a time may use a `FileLock`.
 */
export class FileLock {
  #file: Sqlite.Database | undefined;
  #inode: bigint | undefined;

  constructor(private readonly path: string) {}

  async acquire(waitMs?: number): Promise<void> {
    try {
      await retryWhileBusy(() => this.#open().exec('pragma journal_mode = memory; begin immediate'), waitMs);
    } catch (error) {
      this.close();
      if (errorCode(error) !== 'SQLITE_NOTADB') throw error;
      throw new UnusablePartError(basename(this.path), 'is damaged. It holds no data: stop Pitchline and delete it.');
    }
  }

  release(): void {
    if (this.#file?.inTransaction) this.#file.exec('rollback');
  }

  /** Closing also releases the lock, which can be acquired again afterwards. */
  close(): void {
    this.#file?.close();
    this.#file = undefined;
  }

  #open(): Sqlite.Database {
    // A lock on a deleted file would exclude nobody, so a replaced file is opened again.
    if (this.#file && inodeOf(this.path) === this.#inode) return this.#file;
    this.close();
    this.#file = openSqliteFile(this.path);
    this.#inode = inodeOf(this.path);
    return this.#file;
  }
}
