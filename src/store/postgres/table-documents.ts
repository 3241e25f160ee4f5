import { sql } from 'kysely';
import { inTransaction, type Database, type Queries } from '../decisions/tables.js';
import { decodeDocument, encodeDocument, type Documents, type DocumentWriter } from '../documents/documents.js';

/** "ptch" in ASCII. An advisory lock needs no table, so it also orders the instances that find the database empty. */
const LOCK_KEY = 0x70746368;

export function tableDocuments(database: Database): Documents {
  const { queries } = database;
  return {
    read: (name) => writerOn(queries).read(name),
    async names(group) {
      const rows = await queries.selectFrom('documents').select('name').where('name', 'like', `${group}/%`).execute();
      return rows.map(({ name }) => name);
    },
    exclusively: (work) => withLock(database, (transaction) => work(writerOn(transaction.queries))),
  };
}

export function withLock<T>(database: Database, work: (transaction: Database) => Promise<T>): Promise<T> {
  return inTransaction(database, async (transaction) => {
    await sql`select pg_advisory_xact_lock(${LOCK_KEY})`.execute(transaction.queries);
    return work(transaction);
  });
}

/** Text and not jsonb, which would reorder keys and refuse an escaped NUL. */
export async function createDocumentTable(queries: Queries): Promise<void> {
  await sql`create table documents (name text collate "C" primary key, body text not null)`.execute(queries);
}

export function writerOn(queries: Queries): DocumentWriter {
  return {
    async read<T>(name: string) {
      const row = await queries.selectFrom('documents').select('body').where('name', '=', name).executeTakeFirst();
      return row && decodeDocument<T>(name, row.body);
    },
    async write(name, data) {
      await queries
        .insertInto('documents')
        .values({ name, body: encodeDocument(data) })
        .onConflict((conflict) => conflict.column('name').doUpdateSet({ body: sql`excluded.body` }))
        .execute();
    },
    async clear(group) {
      await queries.deleteFrom('documents').where('name', 'like', `${group}/%`).execute();
    },
  };
}
