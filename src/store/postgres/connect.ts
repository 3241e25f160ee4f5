import { Kysely, PostgresDialect, type PostgresPoolClient } from 'kysely';
import type { PoolClient, QueryResult } from 'pg';
import type { Database, Tables } from '../decisions/tables.js';

export async function postgresDatabase(url: string): Promise<Database> {
  // Loaded only when it is needed, so that the command starts quickly.
  const { default: pg } = await import('pg');
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const pool = new pg.Pool({
    connectionString: url,
    fallback_application_name: 'pitchline',
    types,
    keepAlive: true,
    connectionTimeoutMillis: 3000,
    statement_timeout: 4000,
    // For a server that has stopped answering, and so cannot enforce the limit above.
    query_timeout: 5000,
    // An instance that freezes while it holds a lock must not stop the others for good.
    idle_in_transaction_session_timeout: 15_000,
  });
  // An unheard error event ends the process. The next query reports the failure, or finds a new connection.
  const ignore = (): void => undefined;
  pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));

  const dialect = new PostgresDialect({
    pool: { connect: async () => discardedOnError(await pool.connect()), end: () => pool.end() },
  });
  return { dialect: 'postgres', queries: new Kysely<Tables>({ dialect }) };
}

/** Closing the connection rolls back too, and unlike a rollback it cannot hang or leave a transaction in the pool. */
function discardedOnError(client: PoolClient): PostgresPoolClient {
  let failure: Error | undefined;
  async function query(sql: string, parameters: unknown[]): Promise<QueryResult> {
    if (failure) throw failure;
    try {
      return await client.query(sql, parameters);
    } catch (error) {
      failure = error as Error;
      throw error;
    }
  }
  // The type also has an overload for cursors, which the store does not use.
  return { query: query as unknown as PostgresPoolClient['query'], release: () => client.release(failure) };
}
