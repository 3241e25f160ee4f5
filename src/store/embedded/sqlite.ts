import { isUtf8 } from 'node:buffer';
import { Kysely, SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler } from 'kysely';
import type { CompiledQuery, DatabaseConnection, Driver, QueryResult } from 'kysely';
import type Sqlite from 'libsql';
import { LRUCache } from 'lru-cache';
import type { Database, Tables } from '../decision-log/tables.js';
import { inodeOf, retryWhileBusy, type FileLock } from './file-lock.js';
import { openSqliteFile } from './libsql.js';

/**
 * libsql's SQLite 3.45 can lose commits when one connection checkpoints while another restarts the write-ahead log
 * (the WAL-reset fault, sqlite.org/wal.html). A file that others may open therefore needs `lock`, which is held from
 * the start of each write to the end of the checkpoint that follows it.
 */
export function sqliteDatabase(path: string, lock?: FileLock): Database {
  const queries = new Kysely<Tables>({
    dialect: {
      createDriver: () => new SqliteDriver(path, lock),
      createAdapter: () => new SqliteAdapter(),
      createQueryCompiler: () => new SqliteQueryCompiler(),
      createIntrospector: (kysely) => new SqliteIntrospector(kysely),
    },
  });
  return { dialect: 'sqlite', queries };
}

/** Replaces invalid bytes. Undamaged text never contains it, because the log escapes control characters. */
const SUBSTITUTE = '\x1a';
/** The one column name whose values stay bytes. */
const BINARY_COLUMN = 'body';

/** libsql aborts the process at text that is not UTF-8, so a query is wrapped to return all its text as bytes. */
function withTextAsBytes(sql: string, statement: Sqlite.Statement): string {
  const columns = statement.columns().map(({ name }) => `"${name.replaceAll('"', '""')}"`);
  const casts = columns.map((name) => `iif(typeof(${name}) = 'text', cast(${name} as blob), ${name}) as ${name}`);
  return `select ${casts.join(', ')} from (${sql})`;
}

/** Turns the bytes of such a row into text again, in place. */
function decodeRow(row: Record<string, unknown>): void {
  for (const name in row) {
    const value = row[name];
    if (!(value instanceof ArrayBuffer)) continue;
    const bytes = Buffer.from(value);
    if (name === BINARY_COLUMN) row[name] = bytes;
    else if (isUtf8(bytes) && !bytes.includes(0)) row[name] = bytes.toString();
    else row[name] = bytes.toString().replace(/[\0\uFFFD]/g, SUBSTITUTE);
  }
}

/** Kysely's own driver prepares every query anew, and begins transactions without taking the write lock. */
class SqliteDriver implements Driver, DatabaseConnection {
  readonly #file: Sqlite.Database;
  readonly #inode: bigint | undefined;
  /** libsql frees a statement only when it is collected, and the collector does not see its native size. */
  readonly #statements = new LRUCache<string, Sqlite.Statement>({ max: 500 });
  #lastReleased = Promise.resolve();
  #release: (() => void) | undefined;
  #written = false;

  constructor(
    private readonly path: string,
    private readonly lock: FileLock | undefined,
  ) {
    this.#file = openSqliteFile(path);
    this.#inode = inodeOf(path);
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
    const previousReleased = this.#lastReleased;
    let release: (() => void) | undefined;
    this.#lastReleased = new Promise((resolve) => (release = resolve));
    await previousReleased;
    this.#release = release;
    return this;
  }

  releaseConnection(): Promise<void> {
    try {
      this.lock?.release();
    } finally {
      this.#release?.();
    }
    return Promise.resolve();
  }

  async beginTransaction(): Promise<void> {
    await this.lock?.acquire();
    await this.#exec('begin immediate');
  }

  async commitTransaction(): Promise<void> {
    // SQLite would go on writing to a deleted file, and the data would be lost when the process ends.
    if (inodeOf(this.path) !== this.#inode) throw new Error(`${this.path} was removed or replaced.`);
    await this.#exec('commit');
    this.#written = true;
  }

  async rollbackTransaction(): Promise<void> {
    // After a full disk SQLite has rolled back already.
    if (this.#file.inTransaction) await this.#exec('rollback');
  }

  async executeQuery<Row>({ sql, parameters }: CompiledQuery): Promise<QueryResult<Row>> {
    const isSelect = sql.startsWith('select');
    if (!isSelect && !this.#file.inTransaction) await this.lock?.acquire();
    return retryWhileBusy(() => {
      const statement = this.#statements.get(sql) ?? this.#prepare(sql, isSelect);
      if (!statement.reader) {
        statement.run(parameters);
        return { rows: [] };
      }
      const rows = statement.all(parameters) as Record<string, unknown>[];
      rows.forEach(decodeRow);
      return { rows: rows as Row[] };
    });
  }

  streamQuery(): never {
    throw new Error('The store reads in pages and does not stream.');
  }

  async destroy(): Promise<void> {
    this.#statements.clear();
    try {
      // The connection lasts until its statements are collected, so SQLite's own last checkpoint may never come.
      if (this.#written) {
        await this.lock?.acquire(0);
        this.#file.exec('pragma wal_checkpoint(truncate)');
      }
    } catch {
      // Nothing is lost: the data stays in the write-ahead log until another process checkpoints it.
    }
    this.#file.close();
    this.lock?.close();
  }

  #prepare(sql: string, isSelect: boolean): Sqlite.Statement {
    const plain = this.#file.prepare(sql);
    const statement = isSelect ? this.#file.prepare(withTextAsBytes(sql, plain)) : plain;
    this.#statements.set(sql, statement);
    return statement;
  }

  #exec(sql: string): Promise<void> {
    return retryWhileBusy(() => void this.#file.exec(sql));
  }
}
