import { setImmediate } from 'node:timers/promises';
import { sql } from 'kysely';
import { damaged, requireFormat } from '../failures.js';
import type { Link } from './rows.js';
import type { Database, HeadRow, Queries } from './tables.js';

/** Few statement shapes, so that all of them stay prepared. */
const ROWS_PER_INSERT = 32;
const LINKS_PER_PAGE = 200;

function requireHead<T extends HeadRow>(rows: readonly T[]): T {
  const [head] = rows;
  if (!head || rows.length > 1) throw damaged('table log_head', 'damaged');
  requireFormat('decision log', head.format);
  return head;
}

/** The head, and the highest position in use at the same instant. They differ only in a log that was altered. */
export async function readExtent(queries: Queries): Promise<{ head: HeadRow; last: number }> {
  const highest = sql<number>`(select coalesce(max(seq), 0) from decisions)`.as('last');
  const { last, ...head } = requireHead(await queries.selectFrom('log_head').selectAll().select(highest).execute());
  return { head, last };
}

export async function readSpan(queries: Queries): Promise<{ first: number; last: number }> {
  return { first: 1, last: (await readExtent(queries)).head.seq };
}

/** A SQLite transaction already holds the whole file. */
export async function lockHead({ dialect, queries }: Database): Promise<HeadRow> {
  const head = queries.selectFrom('log_head').selectAll();
  return requireHead(await (dialect === 'postgres' ? head.forUpdate() : head).execute());
}

export async function insertLinks(queries: Queries, links: readonly Link[]): Promise<void> {
  for (const some of chunks(links)) {
    const decisions = some.map(({ seq, columns }) => ({ seq, ...columns }));
    const bodies = some.map(({ seq, hash, body }) => ({ seq, hash, body }));
    await queries.insertInto('decisions').values(decisions).execute();
    await queries.insertInto('decision_bodies').values(bodies).execute();
  }
  for (const some of chunks(links.flatMap(({ seq, rejections }) => rejections.map((row) => ({ seq, ...row }))))) {
    await queries.insertInto('rejections').values(some).execute();
  }
}

/**
 * The links from one position to another, both included, with their rejections by the given rules.
 * One whose body was removed has an empty body and hash.
 */
export async function readLinks(queries: Queries, first: number, last: number, rules: string[]): Promise<Link[]> {
  const within = sql<boolean>`seq between ${first} and ${last}`;
  const decisions = await queries.selectFrom('decisions').selectAll().where(within).orderBy('seq').execute();
  const bodies = await queries.selectFrom('decision_bodies').selectAll().where(within).execute();
  const rejections =
    rules.length === 0
      ? []
      : await queries.selectFrom('rejections').selectAll().where('rule', 'in', rules).where(within).execute();
  const bodyAt = new Map(bodies.map((row) => [row.seq, row]));
  return decisions.map(({ seq, ...columns }) => ({
    seq,
    columns,
    hash: bodyAt.get(seq)?.hash ?? '',
    // libsql gives an ArrayBuffer, pg a Buffer.
    body: Buffer.from(bodyAt.get(seq)?.body ?? []),
    rejections: rejections.filter((row) => row.seq === seq).map(({ rule, products }) => ({ rule, products })),
  }));
}

/** Every link up to a position, oldest first. Links never change, so the pages are consistent without a snapshot. */
export async function* pagesOfLinks(queries: Queries, last: number): AsyncGenerator<Link[]> {
  const rules = await rulesInUse(queries);
  for (let after = Number.MIN_SAFE_INTEGER; after < last;) {
    const next = await queries
      .selectFrom('decisions')
      .select('seq')
      .where('seq', '>', after)
      .orderBy('seq')
      .limit(1)
      .executeTakeFirst();
    if (!next || next.seq > last) return;
    after = Math.min(next.seq + LINKS_PER_PAGE - 1, last);
    yield await readLinks(queries, next.seq, after, rules);
    await setImmediate();
  }
}

/** Taken from the rejection rows themselves, so that a planted row is read too. One index probe for each rule. */
async function rulesInUse(queries: Queries): Promise<string[]> {
  const rules: string[] = [];
  const first = queries.selectFrom('rejections').select('rule').orderBy('rule').limit(1);
  for (
    let row = await first.executeTakeFirst();
    row;
    row = await first.where('rule', '>', row.rule).executeTakeFirst()
  ) {
    rules.push(row.rule);
  }
  return rules;
}

function* chunks<T>(rows: readonly T[]): Generator<T[]> {
  for (let start = 0; start < rows.length; start += ROWS_PER_INSERT) yield rows.slice(start, start + ROWS_PER_INSERT);
}
