import { isAscii } from 'node:buffer';
import { statSync } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { sql } from 'kysely';
import { createLogTables, inTransaction, type Database } from '../decision-log/tables.js';
import { errorCode, damaged, isCorruption, requireFormat, UnusablePartError } from '../errors.js';
import { FileLock } from './file-lock.js';
import { openSqliteFile } from './libsql.js';
import { sqliteDatabase } from './sqlite.js';

export const LOG = 'decisions.sqlite';
/** Separate from the documents' lock, so that a slow publication keeps no decision waiting. */
const LOG_LOCK = 'log-lock.sqlite';

/** Only for a store that is still being created: it discards what an interrupted attempt left. */
export async function createLogFile(folder: string): Promise<void> {
  const path = join(folder, LOG);
  for (const suffix of ['-wal', '-shm', '-journal', '']) await rm(path + suffix, { force: true });
  await writeFile(path, '', { mode: 0o600 });
  const database = sqliteDatabase(path);
  try {
    await sql`pragma journal_mode = wal`.execute(database.queries);
    await inTransaction(database, createLogTables);
  } finally {
    await database.queries.destroy();
  }
}

export async function openLogFile(folder: string): Promise<Database> {
  const path = join(folder, LOG);
  // SQLite would take a missing or empty file for a new database.
  const size = statSync(path, { throwIfNoEntry: false })?.size;
  if (!size) throw damaged(LOG, size === 0 ? 'empty' : 'missing');
  if (!hasSqliteHeader(path)) throw damaged(LOG, 'damaged');

  const database = sqliteDatabase(path, new FileLock(join(folder, LOG_LOCK)));
  try {
    if (!(await hasReadableSchema(database))) throw damaged(LOG, 'damaged');
    const head = await database.queries.selectFrom('log_head').select('format').executeTakeFirst();
    requireFormat(LOG, head?.format);
    // This reads the newest pages, which a truncated file loses first, at a cost that does not grow with the log.
    for (const table of ['decisions', 'decision_bodies'] as const) {
      await database.queries.selectFrom(table).selectAll().orderBy('seq', 'desc').limit(1).execute();
    }
    return database;
  } catch (error) {
    await database.queries.destroy();
    if (error instanceof UnusablePartError) throw error;
    if (isCorruption(error) || errorCode(error) === 'SQLITE_ERROR') throw damaged(LOG, 'damaged', error);
    throw new UnusablePartError(LOG, `cannot be read (${errorCode(error)}).`, error);
  }
}

/** libsql aborts the process on a column name that is not UTF-8, so the schema is first checked as bytes. */
export async function hasReadableSchema({ queries }: Database): Promise<boolean> {
  const definitions = sql<{ body: Buffer }>`select sql as body from sqlite_master where sql is not null`;
  return (await definitions.execute(queries)).rows.every(({ body }) => isAscii(body));
}

/**
 * Reads the file without its write-ahead log, which could hide the damage and then be written over it.
 * It asks SQLite because closing a descriptor of our own would drop every lock this process holds on the file.
 */
function hasSqliteHeader(path: string): boolean {
  const file = openSqliteFile(`${pathToFileURL(path).href}?immutable=1`);
  try {
    file.exec('pragma schema_version');
    return true;
  } catch (error) {
    // Any other error may come from reading, without a lock, while another process writes.
    return errorCode(error) !== 'SQLITE_NOTADB';
  } finally {
    file.close();
  }
}
