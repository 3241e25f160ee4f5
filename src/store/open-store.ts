import { Refusal } from '../common/refusal.js';
import { createAppender } from './decision-log/append.js';
import { countRules, getDecision, readSpan, scanDecisions, searchDecisions } from './decision-log/search.js';
import { verifyChain } from './decision-log/verify.js';
import { draftStore } from './documents/drafts.js';
import { revisionStore } from './documents/revisions.js';
import { tokenStore } from './documents/tokens.js';
import { isCorruption, unavailable } from './failures.js';
import { openReadyBackend, type StoreLocation } from './open-backend.js';
import type { Store } from './store.js';

export type { StoreLocation };

/** Creates a missing store unless `create` is false. Its refusals are for the operator, and may name a path or host. */
export async function openStore(location: StoreLocation, { create = true } = {}): Promise<Store> {
  const backend = await openReadyBackend(location, create ? 'ready' : 'never');
  const { documents, database } = backend;
  const revisions = revisionStore(documents);
  const drafts = draftStore(documents);
  const tokens = tokenStore(documents);
  const { append, probe } = createAppender(backend);
  const pending = new Set<Promise<unknown>>();
  let closing: Promise<void> | undefined;

  /** Lets `close` wait for the operation, and hides the database drivers' error messages from clients. */
  async function run<T>(operation: () => Promise<T>): Promise<T> {
    if (closing) throw unavailable('The store is closed.');
    const running = operation();
    pending.add(running);
    try {
      return await running;
    } catch (error) {
      if (error instanceof Refusal) throw error;
      const damage = isCorruption(error)
        ? 'The decision log is damaged. "pitchline audit verify" says where.'
        : undefined;
      throw unavailable(
        damage ?? backend.describeMissingGrant?.(error) ?? 'The store is not available. Try again shortly.',
        error,
      );
    } finally {
      pending.delete(running);
    }
  }

  return {
    revisions: {
      head: () => run(() => revisions.head()),
      document: (revision) => run(() => revisions.document(revision)),
      history: (page) => run(() => revisions.history(page)),
      publish: (publication) => run(() => revisions.publish(publication)),
      markFolder: (mark) => run(() => revisions.markFolder(mark)),
      keep: (document) => run(() => revisions.keep(document)),
    },
    drafts: {
      list: () => run(() => drafts.list()),
      get: (id) => run(() => drafts.get(id)),
      put: (draft, after) => run(() => drafts.put(draft, after)),
      remove: (id, version) => run(() => drafts.remove(id, version)),
    },
    tokens: {
      list: () => run(() => tokens.list()),
      add: (token) => run(() => tokens.add(token)),
      revoke: (name, revokedAt) => run(() => tokens.revoke(name, revokedAt)),
    },
    decisions: {
      append: (record, revision) => run(() => append(record, revision)),
      get: (id) => run(() => getDecision(database, id)),
      search: (filter, page) => run(() => searchDecisions(backend, filter, page)),
      scan: (filter, page) => run(() => scanDecisions(backend, filter, page)),
      span: () => run(() => readSpan(backend)),
      countRules: (filter) => run(() => countRules(backend, filter)),
      verify: (anchor) => run(() => verifyChain(backend, anchor)),
    },
    probe: () => run(probe),
    close: () => (closing ??= Promise.allSettled(pending).then(() => database.queries.destroy())),
  };
}
