import { setImmediate } from 'node:timers/promises';
import { sql } from 'kysely';
import { damaged, isCorruption, requireFormat } from '../failures.js';
import { readable, splitList, type Link } from './rows.js';
import type { Database, HeadRow, Queries } from './tables.js';
import { parseTotals } from './totals.js';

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
    body: bytesOf(bodyAt.get(seq)?.body),
    rejections: rejections.filter((row) => row.seq === seq).map(({ rule, products }) => ({ rule, products })),
  }));
}

/** The positions after one, or from the lowest in use, up to and including another. */
export interface Stretch {
  readonly after?: number;
  readonly last: number;
}

/**
 * Every link of a stretch, oldest first. Links never change, so the pages are consistent without a snapshot.
 * With `unreadable`, it is told of each position where the file is damaged, and the walk goes on.
 */
export async function* pagesOfLinks(
  queries: Queries,
  { after = Number.MIN_SAFE_INTEGER, last }: Stretch,
  unreadable?: (seq: number, id?: string) => void,
): AsyncGenerator<Link[]> {
  const unlessCorrupt = <T>(reading: Promise<T>, otherwise: () => T | Promise<T>): Promise<T> =>
    reading.catch((error: unknown) =>
      unreadable && isCorruption(error) ? otherwise() : Promise.reject(error as Error),
    );
  const rules = await unlessCorrupt<string[] | undefined>(rulesInUse(queries), () => undefined);

  async function readOneByOne(first: number, end: number): Promise<Link[]> {
    const links: Link[] = [];
    for (let seq = first; seq <= end; seq++) {
      const own = queries.selectFrom('decisions').select(['id', 'rules']).where('seq', '=', seq).executeTakeFirst();
      const row = await unlessCorrupt(own, () => undefined);
      const found = await unlessCorrupt<Link[] | undefined>(
        readLinks(queries, seq, seq, splitList(row?.rules ?? '')),
        () => undefined,
      );
      if (found) links.push(...found);
      else unreadable?.(seq, row && readable(row.id));
    }
    return links;
  }

  while (after < last) {
    const lowest = queries.selectFrom('decisions').select('seq').where('seq', '>', after).orderBy('seq').limit(1);
    const next = await unlessCorrupt(lowest.executeTakeFirst(), () => ({ seq: Math.max(after, 0) + 1 }));
    if (!next || next.seq > last) return;
    // A damaged position may be out of order, and must not turn the walk back.
    const first = Math.max(next.seq, after + 1);
    const end = (after = Math.min(first + LINKS_PER_PAGE - 1, last));
    const oneByOne = (): Promise<Link[]> => readOneByOne(first, end);
    yield await (rules ? unlessCorrupt(readLinks(queries, first, end, rules), oneByOne) : oneByOne());
    await setImmediate();
  }
}

/** Taken from the rejection rows too, by one index probe for each rule, so that a planted row is read. */
export async function rulesInUse(queries: Queries): Promise<string[]> {
  const rules = new Set<string>();
  const first = queries.selectFrom('rejections').select('rule').orderBy('rule').limit(1);
  let row = await first.executeTakeFirst();
  // A damaged name does not sort as it reads, and would come again and again.
  while (row && !rules.has(row.rule)) {
    rules.add(row.rule);
    row = await first.where('rule', '>', row.rule).executeTakeFirst();
  }
  const { head } = await readExtent(queries);
  return [...new Set([...rules, ...(parseTotals(head.rule_totals)?.keys() ?? [])])];
}

/** Damage can leave a value of any type in a column. */
export function bytesOf(body: unknown): Uint8Array {
  return body instanceof Uint8Array ? body : Buffer.alloc(0);
}

function* chunks<T>(rows: readonly T[]): Generator<T[]> {
  for (let start = 0; start < rows.length; start += ROWS_PER_INSERT) yield rows.slice(start, start + ROWS_PER_INSERT);
}
