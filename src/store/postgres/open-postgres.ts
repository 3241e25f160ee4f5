import { createHash } from 'node:crypto';
import { sql } from 'kysely';
import type { Log } from '../../common/log.js';
import { messageOf, Refusal } from '../../common/refusal.js';
import type { Backend, Condition, Creation } from '../backend.js';
import { createLogTables, inTransaction, type Database } from '../decision-log/tables.js';
import { CONDITION, writeBlankDocuments } from '../documents/documents.js';
import { createDocumentTable, holdsDocument, tableDocuments, writerOn } from '../documents/table-documents.js';
import { codeOf, noStore, unavailable } from '../failures.js';
import { postgresDatabase } from './connect.js';
import {
  chooseSchema,
  missingTableGrant,
  quoted,
  requireRoomForStore,
  requireUsable,
  schemaIn,
  survey,
} from './schemas.js';
import type { Survey } from './schemas.js';
import { readDatabaseUrl, withoutPassword } from './url.js';

/** "ptch" in ASCII: the one key of release 1.0.0, which a store in the usual schema keeps. */
const PUBLIC_LOCK_KEY = 0x70746368n;
const INSUFFICIENT_PRIVILEGE = '42501';
const BAD_CERTIFICATE = /CERT|UNABLE_TO_VERIFY|UNABLE_TO_GET_ISSUER/;

export async function openPostgres(
  url: string,
  creation: Creation,
  setting?: string,
  log?: Pick<Log, 'warn'>,
): Promise<Backend> {
  const database = await postgresDatabase(readDatabaseUrl(url));
  let grant: string | undefined;

  function lacks(error: unknown): string | undefined {
    if (codeOf(error) !== INSUFFICIENT_PRIVILEGE) return undefined;
    return `The database role lacks a grant: ${grant ? `it needs ${grant}` : messageOf(error)}.`;
  }

  function explain(error: unknown): Error {
    if (error instanceof Refusal) return error;
    const reason = withoutPassword(messageOf(error) || codeOf(error), url);
    return unavailable(lacks(error) ?? `The database cannot be used: ${reason}${adviceOn(error)}`);
  }

  try {
    const found = await survey(database);
    const schema = setting ?? chooseSchema(found);
    requireUsable(found, schema);
    database.pin(schema);
    const withLock = lockOn(schema);
    if (!schemaIn(found, schema)?.hasStore) {
      if (creation === 'never') throw noStore(`the schema ${quoted(schema)} of the database`);
      await withLock(database, (transaction) => create(transaction, schema, creation));
    }
    if (setting === undefined) warnOfOtherStores(found, schema, log);
    grant = await missingTableGrant(database, schema);
    return { documents: tableDocuments(database, withLock), database, holds: holdsDocument, lacks, explain };
  } catch (error) {
    await database.queries.destroy();
    throw explain(error);
  }
}

function adviceOn(error: unknown): string {
  if (BAD_CERTIFICATE.test(codeOf(error))) {
    return ". Unlike psql, Pitchline checks the server's certificate and name with sslmode=require too. In DATABASE_URL, name the host as the certificate does and add sslrootcert=/path/to/ca.pem; or set sslmode=no-verify to encrypt without the check.";
  }
  const refusedOptions = /unsupported startup parameter/.test(messageOf(error));
  return refusedOptions
    ? '. A pooler refuses it: take it out of DATABASE_URL, and choose a schema with PITCHLINE_SCHEMA.'
    : '';
}

/** An advisory lock needs no table, so it also orders the instances that find the schema empty. */
function lockOn(schema: string): typeof inTransaction {
  const key =
    schema === 'public'
      ? PUBLIC_LOCK_KEY
      : createHash('sha256').update(`pitchline ${schema}`).digest().readBigInt64BE();
  return (database, work) =>
    inTransaction(database, async (transaction) => {
      await sql`select pg_advisory_xact_lock(${String(key)}::bigint)`.execute(transaction.queries);
      return work(transaction);
    });
}

async function create(transaction: Database, schema: string, state: Condition['state']): Promise<void> {
  const found = await survey(transaction);
  // Another instance may have done it while this one waited for the lock.
  if (schemaIn(found, schema)?.hasStore) return;
  requireRoomForStore(found, schema);
  if (!schemaIn(found, schema)) await sql`create schema ${sql.id(schema)}`.execute(transaction.queries);
  await createLogTables(transaction);
  await createDocumentTable(transaction);
  const writer = writerOn(transaction.queries);
  await writeBlankDocuments(writer);
  await writer.write(CONDITION, { state } satisfies Condition);
}

/** One that this store hides on the search path, or, when this one is new, any that may have been meant. */
function warnOfOtherStores(found: Survey, schema: string, log?: Pick<Log, 'warn'>): void {
  const isNew = !schemaIn(found, schema)?.hasStore;
  const others = found.schemas
    .filter(({ name, hasStore }) => hasStore && name !== schema && (isNew || found.searchPath.includes(name)))
    .map(({ name }) => quoted(name));
  if (others.length === 0) return;
  const store = `${isNew ? 'a new' : 'the'} store in the schema ${quoted(schema)}`;
  log?.warn(`Using ${store}, though there is one in ${others.join(' and ')} too. Set PITCHLINE_SCHEMA to choose`);
}
