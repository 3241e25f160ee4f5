import { unescape } from 'node:querystring';
import { sql } from 'kysely';
import { messageOf, Refusal } from '../../problems/refusal.js';
import type { Backend, Condition, Creation } from '../backend.js';
import { createLogTables, type Database } from '../decisions/tables.js';
import { CONDITION, writeBlankDocuments } from '../documents/documents.js';
import { codeOf, noStore, unavailable } from '../failures.js';
import { postgresDatabase } from './connect.js';
import { createDocumentTable, holdsDocument, tableDocuments, withLock, writerOn } from './table-documents.js';

export async function openPostgres(url: string, creation: Creation): Promise<Backend> {
  // An @ after the host means a password with a bare / ? or #, whose pieces would be shown as host and database.
  if (!/^postgres(ql)?:\/\/[^/?#]*([/?][^@]*)?$/.test(url)) {
    throw new Refusal(
      'invalid',
      'The database URL must look like postgres://user:password@host/database, with / ? # and @ in its parts percent-encoded.',
    );
  }

  function explain(error: unknown): Error {
    if (error instanceof Refusal) return error;
    return unavailable(`The database cannot be used: ${withoutPassword(messageOf(error) || codeOf(error), url)}`);
  }

  const database = await postgresDatabase(url);
  try {
    if (!(await hasStore(database))) {
      if (creation === 'never') throw noStore('the database');
      await withLock(database, (transaction) => create(transaction, creation));
    }
    return { documents: tableDocuments(database), database, holds: holdsDocument, explain };
  } catch (error) {
    await database.queries.destroy();
    throw explain(error);
  }
}

async function hasStore({ queries }: Database): Promise<boolean> {
  const { rows } = await sql`
    select from pg_tables where schemaname = current_schema() and tablename = 'log_head'`.execute(queries);
  return rows.length > 0;
}

async function create(transaction: Database, state: Condition['state']): Promise<void> {
  // Another instance may have done it while this one waited for the lock.
  if (await hasStore(transaction)) return;
  await createLogTables(transaction);
  await createDocumentTable(transaction.queries);
  const writer = writerOn(transaction.queries);
  await writeBlankDocuments(writer);
  await writer.write(CONDITION, { state } satisfies Condition);
}

function withoutPassword(text: string, url: string): string {
  return [/\/\/[^:/]*:([^/]+)@/, /[?&]password=([^&]+)/]
    .flatMap((pattern) => pattern.exec(url)?.[1] ?? [])
    .flatMap((password) => [password, unescape(password)])
    .reduce((rest, password) => rest.replaceAll(password, '***'), text);
}
