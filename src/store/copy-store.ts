import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import { Refusal } from '../common/refusal.js';
import { explainErrors, type Backend, type StoreStatus } from './backend.js';
import { readExtent } from './decision-log/entries.js';
import { inTransaction } from './decision-log/tables.js';
import { ARCHIVES, STATUS, draftName, DRAFTS, GROUPS, HEAD, readRequired, TOKENS } from './documents/documents.js';
import { readArchives } from './documents/archives.js';
import { listDrafts, readDraft } from './documents/drafts.js';
import { readPriceHead } from './documents/prices.js';
import { readHead } from './documents/revisions.js';
import { openBackend, openReadyBackend, type StoreLocation } from './open-backend.js';
import type { DraftEntry, StoredToken } from './store.js';
import { copyEntries, copyPrices, copyRulebooks, type WithWriter } from './copy-parts.js';

type CopyCounts = Readonly<Record<'decisions' | 'entries' | 'tokens', number>>;

/** Copies a whole store, even while it is in use. The target cannot be opened until the copy is complete. */
export async function copyStore(from: StoreLocation, to: StoreLocation): Promise<CopyCounts> {
  const source = await openReadyBackend(from, 'never');
  try {
    const target = await openBackend(to, 'copying');
    try {
      return await copy(source, target, await explainErrors(target, claimTarget(target)));
    } catch (error) {
      throw source.explain(error);
    } finally {
      await target.database.queries.destroy();
    }
  } finally {
    await source.database.queries.destroy();
  }
}

async function copy(source: Backend, target: Backend, withWriter: WithWriter): Promise<CopyCounts> {
  // The order matters: whatever a decision or a history entry refers to was stored before it, and is read after it.
  const archives = await readArchives(source.documents);
  const log = await readExtent(source.database.queries);
  const drafts: DraftEntry[] = [];
  for (const { id } of await listDrafts(source.documents)) {
    const draft = await readDraft(source.documents, id);
    if (!draft) continue;
    const { files, ...entry } = draft;
    await withWriter((writer) => writer.write(draftName(entry), files));
    drafts.push(entry);
  }
  const tokens = await readRequired<StoredToken[]>(source.documents, TOKENS);
  const { head, entries } = await copyRulebooks(source, withWriter);
  await copyPrices(source, withWriter);
  // A draft may have been published since it was copied, and must not take effect again in the copy.
  const publishedBy = new Map(entries.map(({ draft, number }) => [draft, number]));
  const markedDrafts = drafts.map((draft) => ({ ...draft, published: publishedBy.get(draft.id) }));

  let decisions = 0;
  for await (const page of copyEntries(source, target, { after: archives.at(-1)?.last, last: log.last }, withWriter)) {
    decisions += page.length;
  }
  if ((await readArchives(source.documents)).length !== archives.length) {
    throw new Refusal('conflict', 'Decisions were archived while they were being copied. Run the copy again.');
  }

  await withWriter(async (writer) => {
    await inTransaction(target.database, ({ queries }) => queries.updateTable('log_head').set(log.head).execute());
    await writer.write(ARCHIVES, archives);
    await writer.write(TOKENS, tokens);
    await writer.write(DRAFTS, markedDrafts);
    await writer.write(HEAD, head ?? {});
    await writer.write(STATUS, { state: 'ready' } satisfies StoreStatus);
  });
  return { decisions, entries: entries.length, tokens: tokens.length };
}

/**
 * Marks the target as an unfinished copy, and discards what an interrupted copy left there.
 * The returned function fails once another copy has claimed the target.
 */
async function claimTarget(target: Backend): Promise<WithWriter> {
  const copyId = randomUUID();
  await target.documents.exclusively(async (writer) => {
    const { state } = await readRequired<StoreStatus>(writer, STATUS);
    if (state === 'ready' && (await hasData(target))) {
      throw new Refusal('conflict', 'The target holds other data. Copy to a new folder or an empty database.');
    }
    await writer.write(STATUS, { state: 'copying', copy: copyId } satisfies StoreStatus);
  });

  const withWriter: WithWriter = async (work) => {
    const written = target.documents.exclusively(async (writer) => {
      if ((await readRequired<StoreStatus>(writer, STATUS)).copy !== copyId) {
        throw new Refusal('conflict', 'Another copy has taken over the target.');
      }
      await work(writer);
    });
    await explainErrors(target, written);
  };

  await withWriter(async (writer) => {
    for (const group of GROUPS) await writer.clear(group);
    await inTransaction(target.database, async ({ dialect, queries }) => {
      const empty = sql.raw(dialect === 'postgres' ? 'truncate' : 'delete from');
      for (const table of ['decisions', 'decision_bodies', 'rejections']) {
        await sql`${empty} ${sql.table(table)}`.execute(queries);
      }
    });
  });
  return withWriter;
}

async function hasData({ documents, database }: Backend): Promise<boolean> {
  const { head, last } = await readExtent(database.queries);
  const tokens = await readRequired<StoredToken[]>(documents, TOKENS);
  const drafts = await listDrafts(documents);
  const hasHistory = ((await readHead(documents)) ?? (await readPriceHead(documents))) !== undefined;
  return head.seq > 0 || last > 0 || tokens.length + drafts.length > 0 || hasHistory;
}
