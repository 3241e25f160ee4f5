import { Refusal } from '../common/refusal.js';
import { createAppender } from './decision-log/append.js';
import { countBy, countRules, getDecision, readSpan, scanDecisions, searchDecisions } from './decision-log/search.js';
import { verifyChain } from './decision-log/verify.js';
import { readArchives, toEntry } from './documents/archives.js';
import { draftStore } from './documents/drafts.js';
import { keyStore } from './documents/keys.js';
import { priceStore } from './documents/prices.js';
import { revisionStore } from './documents/revisions.js';
import { tokenStore } from './documents/tokens.js';
import { isCorruption, unavailable } from './errors.js';
import { openReadyBackend, type StoreLocation } from './open-backend.js';
import type { DecisionStore, Store } from './store.js';

export type { StoreLocation };

/** Creates a missing store unless `create` is false. Its refusals are for the operator, and may name a path or host. */
export async function openStore(location: StoreLocation, { create = true } = {}): Promise<Store> {
  const backend = await openReadyBackend(location, create ? 'ready' : 'never');
  const { documents, database } = backend;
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
      if (isCorruption(error))
        throw unavailable('The decision log is damaged. "pitchline audit verify" says where.', error);
      const message = backend.describeMissingGrant?.(error) ?? 'The store is not available. Try again shortly.';
      throw unavailable(message, error);
    } finally {
      pending.delete(running);
    }
  }

  /** Makes every method go through `run`. */
  function wrap<T extends object>(methods: T): T {
    const entries = Object.entries(methods) as [string, (...args: unknown[]) => Promise<unknown>][];
    return Object.fromEntries(
      entries.map(([name, method]) => [name, (...args: unknown[]) => run(() => method(...args))]),
    ) as T;
  }

  const revisions = revisionStore(documents);
  return {
    revisions: wrap(revisions),
    drafts: wrap(draftStore(documents)),
    prices: wrap(priceStore(documents)),
    tokens: wrap(tokenStore(documents)),
    decisions: wrap<DecisionStore>({
      ...keyStore(documents),
      append,
      get: (id) => getDecision(database, id),
      search: (filter, page) => searchDecisions(backend, filter, page),
      scan: (filter, page) => scanDecisions(backend, filter, page),
      span: () => readSpan(backend),
      archives: async () => (await readArchives(documents)).map(toEntry),
      countRules: (filter) => countRules(backend, filter),
      countBy: (column, after) => countBy(backend, column, after),
      revision: (revision) => revisions.document(revision),
      verify: (anchor) => verifyChain(backend, anchor),
    }),
    probe: () => run(probe),
    close: () => (closing ??= Promise.allSettled(pending).then(() => database.queries.destroy())),
  };
}
