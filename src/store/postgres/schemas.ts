import { sql } from 'kysely';
import type { Database } from '../decision-log/tables.js';
import { unavailable } from '../errors.js';

const TABLES = ['log_head', 'decisions', 'decision_bodies', 'rejections', 'documents'];
const INDEXES = ['decisions_by_reference', 'decisions_by_product'];
const PRIVILEGES = ['SELECT', 'INSERT', 'UPDATE', 'DELETE'];

export const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

interface Schema {
  readonly name: string;
  readonly usable: boolean;
  readonly writable: boolean;
  readonly hasStore: boolean;
  /** The tables and indexes in it that have the name of one of the store's. */
  readonly taken: string[];
}

/** The role's view of the database, from the system catalog, which any role may read. */
export interface DatabaseOverview {
  readonly role: string;
  readonly database: string;
  readonly mayCreateSchema: boolean;
  /** Includes the schemas that the role may not use, which PostgreSQL silently skips. */
  readonly searchPath: readonly string[];
  readonly schemas: readonly Schema[];
}

export async function readOverview({ queries }: Database): Promise<DatabaseOverview> {
  const { rows } = await sql<Omit<DatabaseOverview, 'searchPath'> & { path: string }>`
    select current_user as role, current_database() as database, current_setting('search_path') as path,
      has_database_privilege(current_database(), 'CREATE') as "mayCreateSchema",
      (select json_agg(json_build_object(
        'name', nspname,
        'usable', has_schema_privilege(n.oid, 'USAGE'),
        'writable', has_schema_privilege(n.oid, 'CREATE'),
        'hasStore', exists (
          select from pg_class c join pg_attribute on attrelid = c.oid
          where relnamespace = n.oid and relname = 'log_head' and attname = 'rule_totals'),
        'taken', array(
          select relname from pg_class where relnamespace = n.oid and relname = any(${[...TABLES, ...INDEXES]})
          order by relname)
      ) order by nspname) from pg_namespace n) as schemas`.execute(queries);
  const [overview] = rows;
  if (!overview) throw new Error('PostgreSQL did not describe itself.');
  const searchPath = Array.from(overview.path.matchAll(/"((?:[^"]|"")*)"|[^\s,]+/g), ([bare, inQuotes]) =>
    inQuotes === undefined ? bare.toLowerCase() : inQuotes.replaceAll('""', '"'),
  ).map((name) => (name === '$user' ? overview.role : name));
  return { ...overview, searchPath };
}

export function findSchema({ schemas }: DatabaseOverview, name: string): Schema | undefined {
  return schemas.find((schema) => schema.name === name);
}

/** The configured schema; else the first on the search path with a store; else where PostgreSQL would create tables. */
export function chooseSchema(overview: DatabaseOverview, configured?: string): string {
  const onPath = overview.searchPath.flatMap((name) => findSchema(overview, name) ?? []);
  const candidates = onPath.some(({ hasStore }) => hasStore) ? onPath.filter(({ hasStore }) => hasStore) : onPath;
  const name = configured ?? (candidates.find(({ usable }) => usable) ?? candidates[0])?.name;
  if (name === undefined)
    throw unavailable(
      `No schema on the search path of the role ${quoted(overview.role)} exists. Set PITCHLINE_SCHEMA.`,
    );
  if (findSchema(overview, name)?.usable === false)
    throw missingGrantError(overview, 'USAGE', `SCHEMA ${quoted(name)}`);
  return name;
}

function missingGrantError({ role }: DatabaseOverview, privilege: string, on: string): Error {
  return unavailable(`The role ${quoted(role)} lacks a grant. Run: GRANT ${privilege} ON ${on} TO ${quoted(role)};`);
}

export function requireCreatable(overview: DatabaseOverview, name: string): void {
  const schema = findSchema(overview, name);
  if (!schema && !overview.mayCreateSchema)
    throw missingGrantError(overview, 'CREATE', `DATABASE ${quoted(overview.database)}`);
  const [clashingName] = schema?.taken ?? [];
  if (clashingName !== undefined) {
    throw unavailable(
      `A table or index ${quoted(clashingName)} already exists in the schema ${quoted(name)}, and is no part of a whole Pitchline store. Set PITCHLINE_SCHEMA to give the store a schema of its own.`,
    );
  }
  if (schema?.writable === false) throw missingGrantError(overview, 'CREATE', `SCHEMA ${quoted(name)}`);
}

/** The grant that the role needs on the store's tables, if any. A role that may only read can still verify and copy. */
export async function missingTableGrant({ queries }: Database, schema: string): Promise<string | undefined> {
  const { rows } = await sql<{ name: string; privilege: string }>`
    select relname as name, privilege from pg_class c join pg_namespace n on n.oid = relnamespace,
      unnest(${PRIVILEGES}::text[]) as privilege
    where nspname = ${schema} and relname = any(${TABLES}) and not has_table_privilege(c.oid, privilege)`.execute(
    queries,
  );
  if (rows.length === 0) return undefined;
  const privileges = PRIVILEGES.filter((privilege) => rows.some((row) => row.privilege === privilege));
  const tables = TABLES.filter((name) => rows.some((row) => row.name === name));
  return `${privileges.join(', ')} ON ${tables.map((name) => `${quoted(schema)}.${name}`).join(', ')}`;
}
