import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import { Refusal } from '../problems/refusal.js';
import type { Backend, Condition } from './backend.js';
import { insertLinks, pagesOfLinks, readExtent } from './decisions/links.js';
import { inTransaction } from './decisions/tables.js';
import {
  CONDITION,
  draftName,
  DRAFTS,
  entryName,
  GROUPS,
  HEAD,
  readRequired,
  revisionName,
  TOKENS,
} from './documents/documents.js';
import type { DocumentWriter } from './documents/documents.js';
import { listDrafts, readDraft } from './documents/drafts.js';
import { readHead } from './documents/revisions.js';
import { openBackend, openWholeBackend, type StoreLocation } from './open-backend.js';
import type { DraftEntry, HistoryEntry, StoredToken } from './store.js';

export interface Copied {
  readonly decisions: number;
  readonly entries: number;
  readonly tokens: number;
}

/** Writes to the target, unless another copy has claimed it since. */
type Step = (work: (writer: DocumentWriter) => Promise<unknown>) => Promise<void>;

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
  const log = await readExtent(source.database.queries);
  const drafts = await copyDraftFiles(source, step);
  const head = await readHead(source.documents);
  const tokens = await readRequired<StoredToken[]>(source.documents, TOKENS);
  const revisions = new Set(await source.documents.names('revisions'));

  const entries = head?.entry.number ?? 0;
  // A draft may have been published since it was copied, and must not take effect again in the copy.
  const publishedBy = new Map<string | undefined, number>();
  for (let number = 1; number <= entries; number++) {
    const entry = await readRequired<HistoryEntry>(source.documents, entryName(number));
    publishedBy.set(entry.draft, number);
    // So that a revision which has gone missing fails the copy.
    revisions.add(revisionName(entry.revision));
    await step((writer) => writer.write(entryName(number), entry));
  }
  for (const name of revisions) {
    const document = await readRequired<object>(source.documents, name);
    await step((writer) => writer.write(name, document));
  }

  let decisions = 0;
  for await (const links of pagesOfLinks(source.database.queries, log.last)) {
    await step(() => inTransaction(target.database, ({ queries }) => insertLinks(queries, links)));
    decisions += links.length;
  }

  await step(async (writer) => {
    await inTransaction(target.database, ({ queries }) => queries.updateTable('log_head').set(log.head).execute());
    await writer.write(TOKENS, tokens);
    await writer.write(
      DRAFTS,
      drafts.map((draft) => ({ ...draft, published: publishedBy.get(draft.id) })),
    );
    await writer.write(HEAD, head ?? {});
    await writer.write(CONDITION, { state: 'ready' } satisfies Condition);
  });
  return { decisions, entries, tokens: tokens.length };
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

/** Marks the target as an unfinished copy, and discards what an earlier, interrupted one left. */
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
