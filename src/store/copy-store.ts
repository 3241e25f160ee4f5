import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import { Refusal } from '../common/refusal.js';
import type { Backend, Condition } from './backend.js';
import { copyLinks, copyRulebooks, type Step } from './copy-parts.js';
import { readExtent } from './decision-log/entries.js';
import { inTransaction } from './decision-log/tables.js';
import { ARCHIVES, CONDITION, draftName, DRAFTS, GROUPS, HEAD, readRequired, TOKENS } from './documents/documents.js';
import { readArchives } from './documents/archives.js';
import { listDrafts, readDraft } from './documents/drafts.js';
import { readHead } from './documents/revisions.js';
import { openBackend, openWholeBackend, type StoreLocation } from './open-backend.js';
import type { DraftEntry, StoredToken } from './store.js';

export interface Copied {
  readonly decisions: number;
  readonly entries: number;
  readonly tokens: number;
}

/** Copies a store whole, also while it is in use. The target cannot be opened until the copy is complete. */
export async function copyStore(from: StoreLocation, to: StoreLocation): Promise<Copied> {
  const source = await openWholeBackend(from, 'never');
  try {
    const target = await openBackend(to, 'copying');
    try {
      return await copy(source, target, await explained(target, claim(target)));
    } catch (error) {
      throw source.explain(error);
    } finally {
      await target.database.queries.destroy();
    }
  } finally {
    await source.database.queries.destroy();
  }
}

async function copy(source: Backend, target: Backend, step: Step): Promise<Copied> {
  // In this order, whatever a decision or an entry refers to was there before it is looked for.
  const archives = await readArchives(source.documents);
  const log = await readExtent(source.database.queries);
  const drafts = await copyDraftFiles(source, step);
  const tokens = await readRequired<StoredToken[]>(source.documents, TOKENS);
  const { head, entries } = await copyRulebooks(source, step);
  // A draft may have been published since it was copied, and must not take effect again in the copy.
  const publishedBy = new Map(entries.map(({ draft, number }) => [draft, number]));

  let decisions = 0;
  for await (const links of copyLinks(source, target, { after: archives.at(-1)?.last, last: log.last }, step)) {
    decisions += links.length;
  }
  if ((await readArchives(source.documents)).length !== archives.length) {
    throw new Refusal('conflict', 'Decisions were archived while they were being copied. Run the copy again.');
  }

  await step(async (writer) => {
    await inTransaction(target.database, ({ queries }) => queries.updateTable('log_head').set(log.head).execute());
    await writer.write(ARCHIVES, archives);
    await writer.write(TOKENS, tokens);
    await writer.write(
      DRAFTS,
      drafts.map((draft) => ({ ...draft, published: publishedBy.get(draft.id) })),
    );
    await writer.write(HEAD, head ?? {});
    await writer.write(CONDITION, { state: 'ready' } satisfies Condition);
  });
  return { decisions, entries: entries.length, tokens: tokens.length };
}

async function copyDraftFiles({ documents }: Backend, step: Step): Promise<DraftEntry[]> {
  const entries: DraftEntry[] = [];
  for (const { id } of await listDrafts(documents)) {
    const draft = await readDraft(documents, id);
    if (!draft) continue;
    const { files, ...entry } = draft;
    await step((writer) => writer.write(draftName(entry), files));
    entries.push(entry);
  }
  return entries;
}

/** Marks the target as an unfinished copy, and discards what an interrupted one left. Its step fails once another copy claims it. */
async function claim(target: Backend): Promise<Step> {
  const copy = randomUUID();
  await target.documents.exclusively(async (writer) => {
    const { state } = await readRequired<Condition>(writer, CONDITION);
    if (state === 'ready' && (await holdsData(target))) {
      throw new Refusal('conflict', 'The target holds other data. Copy to a new folder or an empty database.');
    }
    await writer.write(CONDITION, { state: 'copying', copy } satisfies Condition);
  });

  const step: Step = async (work) => {
    const written = target.documents.exclusively(async (writer) => {
      if ((await readRequired<Condition>(writer, CONDITION)).copy !== copy) {
        throw new Refusal('conflict', 'Another copy has taken over the target.');
      }
      await work(writer);
    });
    await explained(target, written);
  };

  await step(async (writer) => {
    for (const group of GROUPS) await writer.clear(group);
    await inTransaction(target.database, async ({ dialect, queries }) => {
      const empty = sql.raw(dialect === 'postgres' ? 'truncate' : 'delete from');
      for (const table of ['decisions', 'decision_bodies', 'rejections']) {
        await sql`${empty} ${sql.table(table)}`.execute(queries);
      }
    });
  });
  return step;
}

async function holdsData({ documents, database }: Backend): Promise<boolean> {
  const { head, last } = await readExtent(database.queries);
  const tokens = await readRequired<StoredToken[]>(documents, TOKENS);
  const drafts = await listDrafts(documents);
  return head.seq > 0 || last > 0 || tokens.length + drafts.length > 0 || (await readHead(documents)) !== undefined;
}

function explained<T>(backend: Backend, work: Promise<T>): Promise<T> {
  return work.catch((error: unknown) => Promise.reject(backend.explain(error)));
}
