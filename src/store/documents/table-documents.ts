import { sql } from 'kysely';
import { inTransaction, type Database, type Queries } from '../decision-log/tables.js';
import { decodeDocument, encodeDocument, type Documents, type DocumentWriter } from './documents.js';

/** Stores documents as table rows. `transact` must exclude every other writer. */
export function tableDocuments(database: Database, transact = inTransaction): Documents {
  return {
    ...tableWriter(database.queries),
    exclusively: (work) => transact(database, (transaction) => work(tableWriter(transaction.queries))),
  };
}

/** The body is text, because jsonb would reorder keys and refuse an escaped NUL. */
export async function createDocumentTable({ dialect, queries }: Database): Promise<void> {
  const name = sql.raw(dialect === 'postgres' ? 'text collate "C"' : 'text');
  await sql`create table documents (name ${name} primary key, body text not null)`.execute(queries);
}

export async function hasDocument({ queries }: Database, name: string): Promise<boolean> {
  return (await queries.selectFrom('documents').select('name').where('name', '=', name).execute()).length > 0;
}

export function tableWriter(queries: Queries): DocumentWriter {
  return {
    async read<T>(name: string) {
      const row = await queries.selectFrom('documents').select('body').where('name', '=', name).executeTakeFirst();
      return row && decodeDocument<T>(name, Buffer.from(row.body).toString());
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
    async remove(name) {
      await queries.deleteFrom('documents').where('name', '=', name).execute();
    },
    async clear(group) {
      await queries.deleteFrom('documents').where('name', 'like', `${group}/%`).execute();
    },
  };
}
