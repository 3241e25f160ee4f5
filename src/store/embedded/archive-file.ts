import { writeFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import { messageOf, Refusal } from '../../common/refusal.js';
import { prepareBackend, type Backend } from '../backend.js';
import { createLogTables, inTransaction, type Database } from '../decision-log/tables.js';
import { createDocumentTable, hasDocument, tableDocuments } from '../documents/table-documents.js';
import { errorCode, isCorruption, unavailable, UnusablePartError } from '../errors.js';
import { hasReadableSchema } from './log-file.js';
import { sqliteDatabase } from './sqlite.js';

/** An archive is a whole store in one SQLite file: the tables of the log, and the documents in a further table. */
function archiveBackend(path: string, database: Database, documents = tableDocuments(database)): Backend {
  function explain(error: unknown): Error {
    if (error instanceof UnusablePartError) return unavailable(`In ${path}, ${error.part} ${error.fault}`, error.cause);
    if (error instanceof Refusal) return error;
    if (isCorruption(error) || errorCode(error) === 'SQLITE_ERROR')
      return unavailable(`${path} is damaged, or is not a Pitchline archive.`, error);
    return unavailable(`${path} cannot be used: ${messageOf(error)}`, error);
  }
  return { documents, database, hasDocument, explain };
}

/** Fails if the file exists. */
export async function createArchiveFile(path: string): Promise<Backend> {
  await writeFile(path, '', { mode: 0o600, flag: 'wx' });
  const database = sqliteDatabase(path);
  return prepareBackend(archiveBackend(path, database), () =>
    inTransaction(database, async (transaction) => {
      await createLogTables(transaction);
      await createDocumentTable(transaction);
    }),
  );
}

export async function openArchiveFile(path: string): Promise<Backend> {
  const database = sqliteDatabase(`${pathToFileURL(path).href}?immutable=1`);
  const advice = 'An archive cannot be changed. "pitchline audit unpack" makes a data folder of it.';
  const documents = { ...tableDocuments(database), exclusively: () => Promise.reject(new Refusal('conflict', advice)) };
  return prepareBackend(archiveBackend(path, database, documents), async () => {
    if (!(await hasReadableSchema(database))) throw unavailable(`${path} is damaged.`);
  });
}
