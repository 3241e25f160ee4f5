import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { sql } from 'kysely';
import { renameFile } from '../common/atomic-files.js';
import { messageOf, Refusal } from '../common/refusal.js';
import { explainErrors, type Backend, type StoreStatus } from './backend.js';
import { copyEntries, copyPrices, copyRulebooks, type WithWriter } from './copy-parts.js';
import { selectNext, readEntries, readExtent, rulesInUse } from './decision-log/entries.js';
import { priceListIn } from './decision-log/rows.js';
import { inTransaction, type Database } from './decision-log/tables.js';
import { addToTotals, parseTotals, serializeTotals } from './decision-log/totals.js';
import { verifyChain } from './decision-log/verify.js';
import { baseOf, readArchives, readBase, type ChainBase, type StoredArchive } from './documents/archives.js';
import { ARCHIVES, STATUS, HEAD, TOKENS } from './documents/documents.js';
import { createArchiveFile, openArchiveFile } from './embedded/archive-file.js';
import { syncFolder } from './embedded/folder-documents.js';
import { unavailable } from './errors.js';
import { isArchive, openReadyBackend, type StoreLocation } from './open-backend.js';
import type { ArchiveEntry } from './store.js';

interface ArchiveOptions {
  /** Decisions made before this time are moved. It has the format of `Date.prototype.toISOString`. */
  readonly before: string;
  /** The archive file to create. It must not exist, unless an interrupted run left it. */
  readonly file: string;
  readonly withFaults?: boolean;
}

/** Rows per statement and per transaction. Both are small enough that no new decision waits long. */
const SEARCH_WINDOW = 10_000;
const DELETE_WINDOW = 500;
/** Vacuuming blocks every writer, so it is done only on a file for which it takes a second or two. */
const MAX_VACUUM_BYTES = 100e6;

/**
 * Moves the oldest decisions to a file, even while the store is in use. Nothing leaves the log until the file is
 * durable and verified. If no decision is old enough, it creates no file and returns undefined.
 */
export async function archiveLog(location: StoreLocation, options: ArchiveOptions): Promise<ArchiveEntry | undefined> {
  if (isArchive(location)) throw new Refusal('conflict', 'This store is an archive already.');
  const source = await openReadyBackend(location, 'never');
  try {
    const earlierArchives = await readArchives(source.documents);
    const base = baseOf(earlierArchives);
    const last = await lastPositionBefore(source.database, base.seq, options.before);
    const archive = last > base.seq ? await moveToFile(source, earlierArchives, last, options) : undefined;
    // This also deletes the rows that an interrupted run archived but did not delete.
    await deleteUpTo(source.database, last);
    return archive;
  } catch (error) {
    throw source.explain(error);
  } finally {
    await source.database.queries.destroy();
  }
}

/** An archive is an unbroken prefix of the hash chain, so an old decision that was logged after a newer one stays. */
async function lastPositionBefore({ queries }: Database, after: number, before: string): Promise<number> {
  const { head } = await readExtent(queries);
  for (let first = after + 1; first <= head.seq; first += SEARCH_WINDOW) {
    const inWindow = selectNext(queries, first - 1).where('seq', '<', first + SEARCH_WINDOW);
    const newer = await inWindow.where('created_at', '>=', before).executeTakeFirst();
    if (newer) return Math.min(newer.seq - 1, head.seq);
  }
  return head.seq;
}

/**
 * Whether the file is an archive of decisions that are all still in the log, so that replacing it loses nothing.
 * A run that is killed between renaming its file and recording it leaves one.
 */
async function isLeftover(path: string, source: Backend, base: ChainBase): Promise<boolean> {
  if (!isArchive({ dataFolder: path })) return false;
  const readEnds = async ({ documents, database }: Backend): Promise<[ChainBase, ChainBase]> => {
    try {
      return [await readBase(documents), (await readExtent(database.queries)).head];
    } finally {
      await database.queries.destroy();
    }
  };
  const [start, end] = await openArchiveFile(path)
    .then(readEnds)
    .catch(() => []);
  if (start?.hash !== base.hash || end === undefined) return false;
  const [entry] = await readEntries(source.database.queries, end.seq, end.seq, []);
  return entry?.hash === end.hash;
}

async function moveToFile(
  source: Backend,
  earlierArchives: readonly StoredArchive[],
  last: number,
  { before, file, withFaults }: ArchiveOptions,
): Promise<ArchiveEntry> {
  const path = resolve(file);
  // With faults allowed, a damaged copy could replace a sound one.
  const isReplaceable = !withFaults && (await isLeftover(path, source, baseOf(earlierArchives)));
  const requireNoFile = (): void => {
    if (existsSync(path) && !isReplaceable) throw new Refusal('conflict', `${path} exists already. Name a new file.`);
  };
  requireNoFile();
  const partial = `${path}.${randomBytes(4).toString('hex')}.partial`;
  try {
    const { end, faults } = await writeArchive(source, partial, earlierArchives, last);
    if (faults.length > 0 && !withFaults) {
      const errors = faults.slice(0, 20).map((message) => ({ field: 'log', message }));
      throw new Refusal('conflict', 'These decisions do not verify, so nothing was archived.', errors);
    }
    const entry: ArchiveEntry = {
      file: basename(path),
      before,
      createdAt: new Date().toISOString(),
      first: baseOf(earlierArchives).seq + 1,
      last,
      head: end.hash,
      faults: faults.length,
    };
    await source.documents.exclusively(async (writer) => {
      if ((await readArchives(writer)).length !== earlierArchives.length) {
        throw new Refusal('conflict', 'Another archive was made meanwhile. Run this one again.');
      }
      requireNoFile();
      await renameFile(partial, path);
      await syncFolder(dirname(path));
      await writer.write(ARCHIVES, [...earlierArchives, { ...entry, ruleTotals: end.rule_totals }]);
    });
    return entry;
  } finally {
    for (const suffix of ['', '-journal']) await rm(partial + suffix, { force: true });
  }
}

async function writeArchive(
  source: Backend,
  path: string,
  earlierArchives: readonly StoredArchive[],
  last: number,
): Promise<{ end: ChainBase; faults: string[] }> {
  const target = await createArchiveFile(path).catch((error: unknown) => {
    throw unavailable(`The archive cannot be made: ${messageOf(error)}`, error);
  });
  const withWriter: WithWriter = (work) => explainErrors(target, target.documents.exclusively(work));
  try {
    const { head } = await copyRulebooks(source, withWriter);
    const base = baseOf(earlierArchives);
    const totals = parseTotals(base.rule_totals) ?? new Map<string, number>();
    let { hash } = base;
    const priceLists = new Set<string>();
    const range = { after: base.seq, last };
    for await (const logEntries of copyEntries(source, target, range, (write) => explainErrors(target, write()))) {
      for (const entry of logEntries) addToTotals(totals, entry.columns.rules);
      for (const version of logEntries.map(priceListIn)) if (version) priceLists.add(version);
      hash = logEntries.at(-1)?.hash ?? hash;
    }
    await copyPrices(source, withWriter, priceLists);
    const end = { seq: last, hash, rule_totals: serializeTotals(totals) };
    await explainErrors(target, target.database.queries.updateTable('log_head').set(end).execute());
    await withWriter(async (writer) => {
      await writer.write(ARCHIVES, earlierArchives);
      await writer.write(TOKENS, []);
      await writer.write(HEAD, head ?? {});
      await writer.write(STATUS, { state: 'ready' } satisfies StoreStatus);
    });
    return { end, faults: (await verifyChain(target)).faults };
  } finally {
    await target.database.queries.destroy();
  }
}

async function deleteUpTo(database: Database, last: number): Promise<void> {
  const oldest = await selectNext(database.queries, 0).executeTakeFirst();
  if (!oldest || oldest.seq > last) return;
  const rules = await rulesInUse(database.queries);
  for (let first = oldest.seq; first <= last; first += DELETE_WINDOW) {
    const inRange = sql<boolean>`seq between ${first} and ${Math.min(first + DELETE_WINDOW - 1, last)}`;
    await inTransaction(database, async ({ queries }) => {
      if (rules.length > 0) await queries.deleteFrom('rejections').where('rule', 'in', rules).where(inRange).execute();
      await queries.deleteFrom('decision_bodies').where(inRange).execute();
      await queries.deleteFrom('decisions').where(inRange).execute();
    });
    // The pause is longer than a blocked writer's retry interval, so that writer gets the lock.
    await setTimeout(10);
  }
  if (database.dialect === 'sqlite') await vacuumIfSmall(database);
}

async function vacuumIfSmall({ queries }: Database): Promise<void> {
  const { rows } = await sql<{ bytes: number }>`select (page_count - freelist_count) * page_size as bytes
    from pragma_page_count, pragma_freelist_count, pragma_page_size`.execute(queries);
  if ((rows[0]?.bytes ?? Infinity) > MAX_VACUUM_BYTES) return;
  // Vacuuming needs disk space for a copy. If it fails, the file keeps its size and new decisions reuse the space.
  await sql`vacuum`.execute(queries).catch(() => undefined);
}
