import { statSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { Kysely, SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler } from 'kysely';
import type { CompiledQuery, DatabaseConnection, Driver, QueryResult } from 'kysely';
import Sqlite from 'libsql';
import { LRUCache } from 'lru-cache';
import type { Database, Tables } from '../decisions/tables.js';
import { codeOf } from '../failures.js';

const LOCK_WAIT_MS = 10_000;

/** Waits for another process here and not inside SQLite, which would block the event loop. */
export async function whenFree<T>(attempt: () => T): Promise<T> {
  const deadline = performance.now() + LOCK_WAIT_MS;
  for (;;) {
    try {
      return attempt();
    } catch (error) {
      if (!codeOf(error).startsWith('SQLITE_BUSY') || performance.now() > deadline) throw error;
      await setTimeout(1 + Math.random() * 4);
    }
  }
}

export function sqliteDatabase(path: string): Database {
  const queries = new Kysely<Tables>({
    dialect: {
      createDriver: () => new SqliteDriver(path),
      createAdapter: () => new SqliteAdapter(),
      createQueryCompiler: () => new SqliteQueryCompiler(),
      createIntrospector: (kysely) => new SqliteIntrospector(kysely),
    },
  });
  return { dialect: 'sqlite', queries };
}

/** Kysely's own driver prepares every query anew, and begins transactions without taking the write lock. */
class SqliteDriver implements Driver, DatabaseConnection {
  readonly #path: string;
  readonly #file: Sqlite.Database;
  readonly #inode: bigint;
  /** libsql frees a statement only when it is collected, and the collector does not see its native size. */
  readonly #statements = new LRUCache<string, Sqlite.Statement>({ max: 500 });
  #lastTurn = Promise.resolve();
  #endTurn: (() => void) | undefined;
  #written = false;

  constructor(path: string) {
    this.#path = path;
    this.#file = new Sqlite(path);
    this.#inode = statSync(path, { bigint: true }).ino;
  }

  async init(): Promise<void> {
    try {
      await this.#exec('pragma synchronous = full; pragma fullfsync = on');
    } catch (error) {
      // Kysely does not destroy a driver that failed to start.
      this.#file.close();
      throw error;
    }
  }

  async acquireConnection(): Promise<DatabaseConnection> {
    const turnBefore = this.#lastTurn;
    let endTurn: (() => void) | undefined;
    this.#lastTurn = new Promise((resolve) => (endTurn = resolve));
    await turnBefore;
    this.#endTurn = endTurn;
    return this;
  }

  releaseConnection(): Promise<void> {
    this.#endTurn?.();
    return Promise.resolve();
  }

  beginTransaction(): Promise<void> {
    return this.#exec('begin immediate');
  }

  async commitTransaction(): Promise<void> {
    // SQLite would go on writing to a deleted file, and all of it would vanish with the process.
    if (statSync(this.#path, { bigint: true }).ino !== this.#inode) throw new Error(`${this.#path} was replaced.`);
    await this.#exec('commit');
    this.#written = true;
  }

  async rollbackTransaction(): Promise<void> {
    // After a full disk SQLite has rolled back already.
    if (this.#file.inTransaction) await this.#exec('rollback');
  }

  executeQuery<Row>({ sql, parameters }: CompiledQuery): Promise<QueryResult<Row>> {
    return whenFree(() => {
      const statement = this.#statements.get(sql) ?? this.#file.prepare(sql);
      this.#statements.set(sql, statement);
      if (statement.reader) return { rows: statement.all(parameters) as Row[] };
      statement.run(parameters);
      return { rows: [] };
    });
  }

  streamQuery(): never {
    throw new Error('The store reads in pages and does not stream.');
  }

  destroy(): Promise<void> {
    this.#statements.clear();
    try {
      // The connection lasts until its statements are collected, so SQLite's own last checkpoint may never come.
      if (this.#written) this.#file.exec('pragma wal_checkpoint(truncate)');
    } catch {
      // The write-ahead log keeps what could not be moved.
    }
    this.#file.close();
    return Promise.resolve();
  }

  #exec(sql: string): Promise<void> {
    return whenFree(() => void this.#file.exec(sql));
  }
}
