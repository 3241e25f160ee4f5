import { sql } from 'kysely';
import type { Database } from '../decision-log/tables.js';
import { unavailable } from '../failures.js';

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

/** What the catalog says, which any role may read. */
export interface Survey {
  readonly role: string;
  readonly database: string;
  readonly mayCreateSchema: boolean;
  /** With the schemas that the role may not use, which PostgreSQL passes over in silence. */
  readonly searchPath: readonly string[];
  readonly schemas: readonly Schema[];
}

export async function survey({ queries }: Database): Promise<Survey> {
  const { rows } = await sql<Omit<Survey, 'searchPath'> & { path: string }>`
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
  const [found] = rows;
  if (!found) throw new Error('PostgreSQL did not describe itself.');
  const searchPath = Array.from(found.path.matchAll(/"((?:[^"]|"")*)"|[^\s,]+/g), ([bare, inQuotes]) =>
    inQuotes === undefined ? bare.toLowerCase() : inQuotes.replaceAll('""', '"'),
  ).map((name) => (name === '$user' ? found.role : name));
  return { ...found, searchPath };
}

export function schemaIn({ schemas }: Survey, name: string): Schema | undefined {
  return schemas.find((schema) => schema.name === name);
}

/** The first schema of the search path that has a store; else the one in which PostgreSQL would create tables. */
export function chooseSchema(found: Survey): string {
  const onPath = found.searchPath.flatMap((name) => schemaIn(found, name) ?? []);
  const stores = onPath.filter(({ hasStore }) => hasStore);
  const chosen = [stores, onPath].map((some) => some.find(({ usable }) => usable) ?? some[0]).find(Boolean);
  if (chosen) return chosen.name;
  throw unavailable(`No schema on the search path of the role ${quoted(found.role)} exists. Set PITCHLINE_SCHEMA.`);
}

function lackingGrant({ role }: Survey, privilege: string, on: string): Error {
  return unavailable(`The role ${quoted(role)} lacks a grant. Run: GRANT ${privilege} ON ${on} TO ${quoted(role)};`);
}

export function requireUsable(found: Survey, name: string): void {
  if (schemaIn(found, name)?.usable === false) throw lackingGrant(found, 'USAGE', `SCHEMA ${quoted(name)}`);
}

export function requireRoomForStore(found: Survey, name: string): void {
  const schema = schemaIn(found, name);
  if (!schema && !found.mayCreateSchema) throw lackingGrant(found, 'CREATE', `DATABASE ${quoted(found.database)}`);
  const [foreign] = schema?.taken ?? [];
  if (foreign !== undefined) {
    throw unavailable(
      `A table or index ${quoted(foreign)} already exists in the schema ${quoted(name)}, and is no part of a whole Pitchline store. Set PITCHLINE_SCHEMA to give the store a schema of its own.`,
    );
  }
  if (schema?.writable === false) throw lackingGrant(found, 'CREATE', `SCHEMA ${quoted(name)}`);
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
