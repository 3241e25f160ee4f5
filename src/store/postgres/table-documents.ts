import { sql } from 'kysely';
import { inTransaction, type Database, type Queries } from '../decisions/tables.js';
import {
  decodeDocument,
  encodeDocument,
  readRequired,
  type Documents,
  type DocumentWriter,
} from '../documents/documents.js';

/** "ptch" in ASCII. An advisory lock needs no table, so it also orders the instances that find the database empty. */
const LOCK_KEY = 0x70746368;

export function tableDocuments(database: Database): Documents {
  const reader = writerOn(database.queries);
  return {
    read: (name) => reader.read(name),
    names: (group) => reader.names(group),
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

export async function holdsDocument({ queries }: Database, name: string): Promise<boolean> {
  return (await queries.selectFrom('documents').select('name').where('name', '=', name).execute()).length > 0;
}

export function writerOn(queries: Queries): DocumentWriter {
  const writer: DocumentWriter = {
    async read<T>(name: string) {
      const row = await queries.selectFrom('documents').select('body').where('name', '=', name).executeTakeFirst();
      return row && decodeDocument<T>(name, row.body);
    },
    async names(group) {
      const rows = await queries.selectFrom('documents').select('name').where('name', 'like', `${group}/%`).execute();
      return rows.map(({ name }) => name);
    },
    async write(name, data) {
      await queries
        .insertInto('documents')
        .values({ name, body: encodeDocument(data) })
        .onConflict((conflict) => conflict.column('name').doUpdateSet({ body: sql`excluded.body` }))
        .execute();
    },
    async update<Item>(name: string, change: (items: Item[]) => unknown) {
      const items = await readRequired<Item[]>(writer, name);
      change(items);
      await writer.write(name, items);
    },
    async remove(name) {
      await queries.deleteFrom('documents').where('name', '=', name).execute();
    },
    async clear(group) {
      await queries.deleteFrom('documents').where('name', 'like', `${group}/%`).execute();
    },
  };
  return writer;
}
