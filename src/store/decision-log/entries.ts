import { setImmediate } from 'node:timers/promises';
import { sql, type SelectQueryBuilder } from 'kysely';
import { damaged, isCorruption, requireFormat } from '../errors.js';
import type { LogEntry } from './rows.js';
import { decodeText, splitList } from './stored-text.js';
import { parseTotals } from './totals.js';
import type { Database, HeadRow, Queries, Tables } from './tables.js';

/** This bounds the number of distinct insert statements, so that all of them stay prepared. */
const ROWS_PER_INSERT = 32;
const ENTRIES_PER_PAGE = 200;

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

/** Locks the head row in PostgreSQL. A SQLite transaction already locks the whole file. */
export async function lockHead({ dialect, queries }: Database): Promise<HeadRow> {
  const head = queries.selectFrom('log_head').selectAll();
  return requireHead(await (dialect === 'postgres' ? head.forUpdate() : head).execute());
}

export async function insertEntries(queries: Queries, entries: readonly LogEntry[]): Promise<void> {
  for (const chunk of chunks(entries)) {
    const decisions = chunk.map(({ seq, columns }) => ({ seq, ...columns }));
    const bodies = chunk.map(({ seq, hash, body }) => ({ seq, hash, body }));
    await queries.insertInto('decisions').values(decisions).execute();
    await queries.insertInto('decision_bodies').values(bodies).execute();
  }
  for (const chunk of chunks(entries.flatMap(({ seq, rejections }) => rejections.map((row) => ({ seq, ...row }))))) {
    await queries.insertInto('rejections').values(chunk).execute();
  }
}

/**
 * The entries from one position to another, inclusive, with their rejections by the given rules.
 * An entry whose body row is missing gets an empty body and hash.
 */
export async function readEntries(queries: Queries, first: number, last: number, rules: string[]): Promise<LogEntry[]> {
  const inRange = sql<boolean>`seq between ${first} and ${last}`;
  const decisions = await queries.selectFrom('decisions').selectAll().where(inRange).orderBy('seq').execute();
  const bodies = await queries.selectFrom('decision_bodies').selectAll().where(inRange).execute();
  const rejections =
    rules.length === 0
      ? []
      : await queries.selectFrom('rejections').selectAll().where('rule', 'in', rules).where(inRange).execute();
  const bodyAt = new Map(bodies.map((row) => [row.seq, row]));
  return decisions.map(({ seq, ...columns }) => ({
    seq,
    columns,
    hash: bodyAt.get(seq)?.hash ?? '',
    body: bytesOf(bodyAt.get(seq)?.body),
    rejections: rejections.filter((row) => row.seq === seq).map(({ rule, products }) => ({ rule, products })),
  }));
}

export function selectNext(queries: Queries, after: number): SelectQueryBuilder<Tables, 'decisions', { seq: number }> {
  return queries.selectFrom('decisions').select('seq').where('seq', '>', after).orderBy('seq').limit(1);
}

/** The positions from `after`, exclusive, to `last`, inclusive. Without `after`, it starts at the lowest in use. */
export interface PositionRange {
  readonly after?: number;
  readonly last: number;
}

/**
 * Every entry of a range, oldest first. Entries never change, so the pages are consistent without a snapshot.
 * If `onUnreadable` is given, a corrupt position is reported to it and reading continues.
 */
export async function* readEntryPages(
  queries: Queries,
  { after = Number.MIN_SAFE_INTEGER, last }: PositionRange,
  onUnreadable?: (seq: number, id?: string) => void,
): AsyncGenerator<LogEntry[]> {
  function unlessCorrupt<T, F = undefined>(reading: Promise<T>, fallback?: () => F): Promise<T | F | undefined> {
    return reading.catch((error: Error) =>
      onUnreadable && isCorruption(error) ? fallback?.() : Promise.reject(error),
    );
  }
  const rules = await unlessCorrupt(rulesInUse(queries));

  async function readOneByOne(first: number, end: number): Promise<LogEntry[]> {
    const entries: LogEntry[] = [];
    for (let seq = first; seq <= end; seq++) {
      const query = queries.selectFrom('decisions').select(['id', 'rules']).where('seq', '=', seq).executeTakeFirst();
      const row = await unlessCorrupt(query);
      const found = await unlessCorrupt(readEntries(queries, seq, seq, splitList(row?.rules ?? '')));
      if (found) entries.push(...found);
      else onUnreadable?.(seq, row && decodeText(row.id));
    }
    return entries;
  }

  while (after < last) {
    const lookup = selectNext(queries, after).executeTakeFirst();
    const next = await unlessCorrupt(lookup, () => ({ seq: Math.max(after, 0) + 1 }));
    if (!next || next.seq > last) return;
    // A damaged position may be out of order, and must not move the cursor backwards.
    const first = Math.max(next.seq, after + 1);
    const end = (after = Math.min(first + ENTRIES_PER_PAGE - 1, last));
    const page = rules && (await unlessCorrupt(readEntries(queries, first, end, rules)));
    yield page ?? (await readOneByOne(first, end));
    await setImmediate();
  }
}

/** Reads the rejections table too, with one index lookup per rule, so that verification also sees a forged row. */
export async function rulesInUse(queries: Queries): Promise<string[]> {
  const rules = new Set<string>();
  const first = queries.selectFrom('rejections').select('rule').orderBy('rule').limit(1);
  let row = await first.executeTakeFirst();
  // A damaged name decodes to text that sorts differently, so the same row could be found for ever.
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
