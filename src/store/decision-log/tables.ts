import { sql, type Kysely } from 'kysely';
import { FORMAT } from '../errors.js';

/** The row is kept small, so that a search which matches nothing still reads little. Text is escaped; see rows.ts. */
export interface DecisionRow {
  seq: number;
  id: string;
  created_at: string;
  revision: string;
  kind: string;
  reference: string | null;
  product: string | null;
  result: string;
  accepted: number;
  /** The rules that have a row in `rejections` for this decision. Counting by rule needs only this column. */
  rules: string;
}

/** The table's only row. Locking it orders the appends, and its hash reveals a removal of the latest decisions. */
export interface HeadRow {
  format: number;
  seq: number;
  hash: string;
  /** JSON: pairs of a rule and the number of decisions in which it rejected something. */
  rule_totals: string;
}

export interface Tables {
  decisions: DecisionRow;
  decision_bodies: { seq: number; hash: string; body: Uint8Array };
  rejections: { rule: string; seq: number; products: string };
  log_head: HeadRow;
  /** Exists only in PostgreSQL and in archives. SQLite returns the body as bytes. */
  documents: { name: string; body: string | Uint8Array };
}

export type Queries = Kysely<Tables>;

export interface Database {
  readonly dialect: 'sqlite' | 'postgres';
  readonly queries: Queries;
}

export const EMPTY_HEAD: HeadRow = { format: FORMAT, seq: 0, hash: '0'.repeat(64), rule_totals: '[]' };

export function inTransaction<T>(database: Database, work: (transaction: Database) => Promise<T>): Promise<T> {
  return database.queries.transaction().execute((queries) => work({ ...database, queries }));
}

export async function createLogTables({ dialect, queries }: Database): Promise<void> {
  const [seq, text, bytes, clustered] =
    dialect === 'sqlite' ? ['integer', 'text', 'blob', 'without rowid'] : ['bigint', 'text collate "C"', 'bytea', ''];
  const statements = [
    `create table log_head (
      format integer not null, seq ${seq} not null, hash ${text} not null, rule_totals ${text} not null)`,
    `create table decisions (
      seq ${seq} primary key, id ${text} not null unique, created_at ${text} not null, revision ${text} not null,
      kind ${text} not null, reference ${text}, product ${text}, result ${text} not null, accepted integer not null,
      rules ${text} not null)`,
    `create table decision_bodies (seq ${seq} primary key, hash ${text} not null, body ${bytes} not null)`,
    `create table rejections (
      rule ${text} not null, seq ${seq} not null, products ${text} not null, primary key (rule, seq)) ${clustered}`,
    'create index decisions_by_reference on decisions (reference, seq) where reference is not null',
    'create index decisions_by_product on decisions (product, seq)',
  ];
  for (const statement of statements) await sql.raw(statement).execute(queries);
  await queries.insertInto('log_head').values(EMPTY_HEAD).execute();
}
