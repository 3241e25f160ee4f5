import { createRequire } from 'node:module';
import type Sqlite from 'libsql';
import { unavailable } from '../errors.js';

/** libsql has no binary for some platforms. It is loaded on demand, so that everything else still works there. */
export function openSqliteFile(path: string): Sqlite.Database {
  let Database: typeof Sqlite;
  try {
    Database = createRequire(import.meta.url)('libsql') as typeof Sqlite;
  } catch (error) {
    throw unavailable(
      `The embedded store and archives need the package libsql, which cannot be loaded on ${process.platform}-${process.arch}. ` +
        'Install Pitchline again on this machine or, if libsql has no binary for it, set DATABASE_URL to use PostgreSQL.',
      error,
    );
  }
  return new Database(path);
}
