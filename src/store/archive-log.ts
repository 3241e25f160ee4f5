import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { sql } from 'kysely';
import { messageOf, Refusal } from '../common/refusal.js';
import type { Backend, Condition } from './backend.js';
import { copyLinks, copyRulebooks, type Step } from './copy-parts.js';
import { readExtent, rulesInUse } from './decision-log/entries.js';
import { EMPTY_HEAD, inTransaction, type Database } from './decision-log/tables.js';
import { addToTotals, parseTotals, printTotals } from './decision-log/totals.js';
import { verifyChain } from './decision-log/verify.js';
import { baseOf, readArchives, type Base, type StoredArchive } from './documents/archives.js';
import { ARCHIVES, CONDITION, HEAD, TOKENS } from './documents/documents.js';
import { createArchiveFile } from './embedded/archive-file.js';
import { syncFolder } from './embedded/durable-file.js';
import { unavailable } from './failures.js';
import { isArchive, openWholeBackend, type StoreLocation } from './open-backend.js';
import type { ArchiveEntry } from './store.js';

export interface ArchiveOptions {
  /** Decisions made before this moment are moved. Written as `Date.prototype.toISOString` does. */
  readonly before: string;
  /** The archive to make. It must not exist. */
  readonly file: string;
  /** Move them even though they do not verify. The archive then shows the same faults. */
  readonly withFaults?: boolean;
}

/** Positions looked at by one statement, and deleted by one transaction: neither keeps a decision waiting long. */
const SEARCH_WINDOW = 10_000;
const DELETE_WINDOW = 500;
/** Rewriting a SQLite file shuts out its writers, so it is done only where it takes a second or two. */
const COMPACT_UP_TO_BYTES = 100e6;

/**
 * Moves the oldest decisions to a file, also while the store is in use. Nothing leaves the log until the file is
 * durable and has been verified. Gives undefined, and makes no file, where no decision is that old.
 */
export async function archiveLog(location: StoreLocation, options: ArchiveOptions): Promise<ArchiveEntry | undefined> {
  if (isArchive(location)) throw new Refusal('conflict', 'This store is an archive already.');
  const source = await openWholeBackend(location, 'never');
  try {
    const earlier = await readArchives(source.documents);
    const base = baseOf(earlier);
    const last = await lastPositionBefore(source.database, base.seq, options.before);
    const made = last > base.seq ? await moveToFile(source, earlier, last, options) : undefined;
    // Also finishes what an interrupted run left.
    await deleteUpTo(source.database, last);
    if (!made) return undefined;
    const { ruleTotals, ...entry } = made;
    return entry;
  } catch (error) {
    throw source.explain(error);
  } finally {
    await source.database.queries.destroy();
  }
}

/** A chain can be cut only once, so an old decision that stands behind a newer one stays. */
async function lastPositionBefore({ queries }: Database, after: number, before: string): Promise<number> {
  const { head } = await readExtent(queries);
  for (let first = after + 1; first <= head.seq; first += SEARCH_WINDOW) {
    const newer = await queries
      .selectFrom('decisions')
      .select('seq')
      .where(sql<boolean>`seq between ${first} and ${first + SEARCH_WINDOW - 1}`)
      .where('created_at', '>=', before)
      .orderBy('seq')
      .limit(1)
      .executeTakeFirst();
    if (newer) return Math.min(newer.seq - 1, head.seq);
  }
  return head.seq;
}

async function moveToFile(
  source: Backend,
  earlier: readonly StoredArchive[],
  last: number,
  { before, file, withFaults }: ArchiveOptions,
): Promise<StoredArchive> {
  const path = resolve(file);
  const requireVacant = (): void => {
    if (existsSync(path)) throw new Refusal('conflict', `${path} exists already. Name a new file.`);
  };
  requireVacant();
  const partial = `${path}.${randomBytes(4).toString('hex')}.partial`;
  try {
    const { end, faults } = await writeArchive(source, partial, earlier, last);
    if (faults.length > 0 && !withFaults) {
      const errors = faults.slice(0, 20).map((message) => ({ field: 'log', message }));
      throw new Refusal('conflict', 'These decisions do not verify, so nothing was archived.', errors);
    }
    const entry: StoredArchive = {
      file: basename(path),
      before,
      createdAt: new Date().toISOString(),
      first: baseOf(earlier).seq + 1,
      last,
      head: end.hash,
      faults: faults.length,
      ruleTotals: end.rule_totals,
    };
    await source.documents.exclusively(async (writer) => {
      if ((await readArchives(writer)).length !== earlier.length) {
        throw new Refusal('conflict', 'Another archive was made meanwhile. Run this one again.');
      }
      requireVacant();
      await rename(partial, path);
      await syncFolder(dirname(path));
      await writer.write(ARCHIVES, [...earlier, entry]);
    });
    return entry;
  } finally {
    for (const suffix of ['', '-journal']) await rm(partial + suffix, { force: true });
  }
}

async function writeArchive(
  source: Backend,
  path: string,
  earlier: readonly StoredArchive[],
  last: number,
): Promise<{ end: Base; faults: string[] }> {
  const target = await createArchiveFile(path).catch((error: unknown) => {
    throw unavailable(`The archive cannot be made: ${messageOf(error)}`, error);
  });
  const explained = (work: Promise<unknown>): Promise<void> =>
    work.then(
      () => undefined,
      (error: unknown) => Promise.reject(target.explain(error)),
    );
  const step: Step = (work) => explained(target.documents.exclusively(work));
  try {
    const { head } = await copyRulebooks(source, step);
    const base = baseOf(earlier);
    const totals = parseTotals(base.rule_totals) ?? new Map<string, number>();
    let { hash } = base;
    for await (const links of copyLinks(source, target, { after: base.seq, last }, (work) => explained(work()))) {
      for (const link of links) addToTotals(totals, link.columns.rules);
      hash = links.at(-1)?.hash ?? hash;
    }
    const end = { seq: last, hash, rule_totals: printTotals(totals) };
    await explained(
      target.database.queries
        .updateTable('log_head')
        .set({ ...EMPTY_HEAD, ...end })
        .execute(),
    );
    await step(async (writer) => {
      await writer.write(ARCHIVES, earlier);
      await writer.write(TOKENS, []);
      await writer.write(HEAD, head ?? {});
      await writer.write(CONDITION, { state: 'ready' } satisfies Condition);
    });
    return { end, faults: (await verifyChain(target)).faults };
  } finally {
    await target.database.queries.destroy();
  }
}

async function deleteUpTo(database: Database, last: number): Promise<void> {
  const oldest = await database.queries
    .selectFrom('decisions')
    .select('seq')
    .where('seq', '>', 0)
    .orderBy('seq')
    .limit(1)
    .executeTakeFirst();
  if (!oldest || oldest.seq > last) return;
  const rules = await rulesInUse(database.queries);
  for (let first = oldest.seq; first <= last; first += DELETE_WINDOW) {
    const within = sql<boolean>`seq between ${first} and ${Math.min(first + DELETE_WINDOW - 1, last)}`;
    await inTransaction(database, async ({ queries }) => {
      if (rules.length > 0) await queries.deleteFrom('rejections').where('rule', 'in', rules).where(within).execute();
      await queries.deleteFrom('decision_bodies').where(within).execute();
      await queries.deleteFrom('decisions').where(within).execute();
    });
    // Longer than a waiting writer sleeps between its tries.
    await setTimeout(10);
  }
  if (database.dialect === 'sqlite') await compact(database);
}

async function compact({ queries }: Database): Promise<void> {
  const { rows } = await sql<{ bytes: number }>`select (page_count - freelist_count) * page_size as bytes
    from pragma_page_count, pragma_freelist_count, pragma_page_size`.execute(queries);
  if ((rows[0]?.bytes ?? Infinity) > COMPACT_UP_TO_BYTES) return;
  // It needs room for a copy. Without that the file keeps its size, and new decisions fill it.
  await sql`vacuum`.execute(queries).catch(() => undefined);
}
