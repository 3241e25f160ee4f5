import { Kysely, PostgresDialect } from 'kysely';
import type { CompiledQuery, DatabaseConnection, Driver, QueryResult } from 'kysely';
import type { PoolClient } from 'pg';
import type { Database, Tables } from '../decision-log/tables.js';
import { quoted } from './schemas.js';
import type { Connection } from './url.js';

interface PostgresDatabase extends Database {
  /** Restricts every later statement to this schema. */
  readonly useSchema: (schema: string) => void;
}

/** The client waits this much longer than the statement timeout, which a hung server cannot enforce. */
const CLIENT_TIMEOUT_MARGIN_MS = 1000;

/**
 * A pooler gives each transaction whichever connection is free, so nothing may be set for a session. Every statement
 * runs in a transaction that sets the time limits and the schema for itself.
 */
export async function postgresDatabase({ url, limits }: Connection): Promise<PostgresDatabase> {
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
    query_timeout: limits.statement_timeout && limits.statement_timeout + CLIENT_TIMEOUT_MARGIN_MS,
  });
  // An unhandled error event ends the process. The next query reports the failure, or finds a new connection.
  const ignore = (): void => undefined;
  pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));

  // Read committed overrides the server's default: a writer that waited for a lock must see the last holder's writes.
  const settings = Object.entries(limits).map(([name, ms]) => `set local ${name} = ${ms}`);
  const beginWithLimits = ['begin isolation level read committed', ...settings].join('; ');
  let beginSql = beginWithLimits;

  const driver: Driver = {
    init: () => Promise.resolve(),
    acquireConnection: async () => new PooledConnection(await pool.connect(), beginSql),
    beginTransaction: (connection: PooledConnection) => connection.begin(),
    commitTransaction: (connection: PooledConnection) => connection.commit(),
    // Releasing it closes a connection whose transaction is open. Unlike a rollback, that cannot hang.
    rollbackTransaction: () => Promise.resolve(),
    releaseConnection: (connection: PooledConnection) => Promise.resolve(connection.release()),
    destroy: () => pool.end(),
  };
  const dialect = new PostgresDialect({ pool });
  dialect.createDriver = () => driver;
  const queries = new Kysely<Tables>({ dialect });
  const useSchema = (schema: string): void => {
    beginSql = `${beginWithLimits}; set local search_path = ${quoted(schema)}, pg_temp`;
  };
  return { dialect: 'postgres', queries, useSchema };
}

class PooledConnection implements DatabaseConnection {
  #inTransaction = false;

  constructor(
    private readonly client: PoolClient,
    private readonly beginSql: string,
  ) {}

  async begin(): Promise<void> {
    this.#inTransaction = true;
    await this.client.query(this.beginSql);
  }

  async commit(): Promise<void> {
    // After a failed statement, PostgreSQL answers a commit by rolling back, and reports no error.
    if ((await this.client.query('commit')).command !== 'COMMIT') throw new Error('The transaction was rolled back.');
    this.#inTransaction = false;
  }

  async executeQuery<Row>({ sql, parameters }: CompiledQuery): Promise<QueryResult<Row>> {
    const autoCommit = !this.#inTransaction;
    if (autoCommit) await this.begin();
    const { rows } = await this.client.query(sql, [...parameters]);
    if (autoCommit) await this.commit();
    return { rows: rows as Row[] };
  }

  streamQuery(): never {
    throw new Error('The store reads in pages and does not stream.');
  }

  release(): void {
    this.client.release(this.#inTransaction);
  }
}
