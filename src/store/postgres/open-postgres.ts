import { createHash } from 'node:crypto';
import { sql } from 'kysely';
import type { Log } from '../../common/log.js';
import { messageOf, Refusal } from '../../common/refusal.js';
import type { Backend, StoreStatus, CreateMode } from '../backend.js';
import { createLogTables, inTransaction, type Database } from '../decision-log/tables.js';
import { STATUS, writeBlankDocuments } from '../documents/documents.js';
import { createDocumentTable, hasDocument, tableDocuments, tableWriter } from '../documents/table-documents.js';
import { errorCode, noStore, unavailable } from '../errors.js';
import { postgresDatabase } from './connect.js';
import { chooseSchema, missingTableGrant, quoted, requireCreatable, findSchema, readOverview } from './schemas.js';
import type { DatabaseOverview } from './schemas.js';
import { readDatabaseUrl, withoutPassword } from './url.js';

/** "ptch" in ASCII. Release 1.0.0 used this key for every store, so a store in the public schema still does. */
const PUBLIC_LOCK_KEY = 0x70746368n;
const INSUFFICIENT_PRIVILEGE = '42501';
const BAD_CERTIFICATE = /CERT|UNABLE_TO_VERIFY|UNABLE_TO_GET_ISSUER/;

export async function openPostgres(
  url: string,
  createMode: CreateMode,
  configuredSchema?: string,
  log?: Pick<Log, 'warn'>,
): Promise<Backend> {
  const database = await postgresDatabase(readDatabaseUrl(url));
  let grant: string | undefined;

  function describeMissingGrant(error: unknown): string | undefined {
    if (errorCode(error) !== INSUFFICIENT_PRIVILEGE) return undefined;
    return `The database role lacks a grant: ${grant ? `it needs ${grant}` : messageOf(error)}.`;
  }

  function explain(error: unknown): Error {
    if (error instanceof Refusal) return error;
    const reason = withoutPassword(messageOf(error) || errorCode(error), url);
    return unavailable(describeMissingGrant(error) ?? `The database cannot be used: ${reason}${adviceOn(error)}`);
  }

  try {
    const overview = await readOverview(database);
    const schema = chooseSchema(overview, configuredSchema);
    database.useSchema(schema);
    const withLock = schemaLock(schema);
    if (!findSchema(overview, schema)?.hasStore) {
      if (createMode === 'never') throw noStore(`the schema ${quoted(schema)} of the database`);
      await withLock(database, (transaction) => create(transaction, schema, createMode));
    }
    if (configuredSchema === undefined) warnOfOtherStores(overview, schema, log);
    grant = await missingTableGrant(database, schema);
    return { documents: tableDocuments(database, withLock), database, hasDocument, describeMissingGrant, explain };
  } catch (error) {
    await database.queries.destroy();
    throw explain(error);
  }
}

function adviceOn(error: unknown): string {
  if (BAD_CERTIFICATE.test(errorCode(error))) {
    return ". Unlike psql, Pitchline checks the server's certificate and name with sslmode=require too. In DATABASE_URL, name the host as the certificate does and add sslrootcert=/path/to/ca.pem; or set sslmode=no-verify to encrypt without the check.";
  }
  if (!/unsupported startup parameter/.test(messageOf(error))) return '';
  return '. A pooler refuses it: take it out of DATABASE_URL, and choose a schema with PITCHLINE_SCHEMA.';
}

/** An advisory lock needs no table, so it also orders the instances that find the schema empty. */
function schemaLock(schema: string): typeof inTransaction {
  const hashedKey = createHash('sha256').update(`pitchline ${schema}`).digest().readBigInt64BE();
  const key = schema === 'public' ? PUBLIC_LOCK_KEY : hashedKey;
  return (database, work) =>
    inTransaction(database, async (transaction) => {
      await sql`select pg_advisory_xact_lock(${String(key)}::bigint)`.execute(transaction.queries);
      return work(transaction);
    });
}

async function create(transaction: Database, schema: string, state: StoreStatus['state']): Promise<void> {
  const overview = await readOverview(transaction);
  // Another instance may have done it while this one waited for the lock.
  if (findSchema(overview, schema)?.hasStore) return;
  requireCreatable(overview, schema);
  if (!findSchema(overview, schema)) await sql`create schema ${sql.id(schema)}`.execute(transaction.queries);
  await createLogTables(transaction);
  await createDocumentTable(transaction);
  const writer = tableWriter(transaction.queries);
  await writeBlankDocuments(writer);
  await writer.write(STATUS, { state } satisfies StoreStatus);
}

/** Warns of a store later on the search path or, if this store is new, of any other that may have been meant. */
function warnOfOtherStores(overview: DatabaseOverview, schema: string, log?: Pick<Log, 'warn'>): void {
  const isNew = !findSchema(overview, schema)?.hasStore;
  const others = overview.schemas
    .filter(({ name, hasStore }) => hasStore && name !== schema && (isNew || overview.searchPath.includes(name)))
    .map(({ name }) => quoted(name));
  if (others.length === 0) return;
  const store = `${isNew ? 'a new' : 'the'} store in the schema ${quoted(schema)}`;
  log?.warn(`Using ${store}, though there is one in ${others.join(' and ')} too. Set PITCHLINE_SCHEMA to choose`);
}
