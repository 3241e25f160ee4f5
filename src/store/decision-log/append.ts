import { randomBytes, randomUUID } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import type { PriceList } from '../../rulebook/catalog/price-list.js';
import type { Backend } from '../backend.js';
import { priceListName, revisionName } from '../documents/documents.js';
import { writePriceList } from '../documents/prices.js';
import { revisionStore } from '../documents/revisions.js';
import { errorCode, unavailable } from '../errors.js';
import type { DecisionStore, Store, StoredRevision } from '../store.js';
import { insertEntries, lockHead } from './entries.js';
import { hashOf, pack, type PackedDecision } from './rows.js';
import { addToTotals, parseTotals, serializeTotals } from './totals.js';
import { inTransaction, type Database } from './tables.js';

interface PendingAppend {
  readonly packed: PackedDecision;
  readonly revision: string;
  readonly document?: StoredRevision;
  readonly prices?: PriceList;
  readonly resolve: () => void;
  readonly reject: (error: unknown) => void;
}

const MAX_BATCH_SIZE = 64;
const PROBE_BYTES = 8 * 1024;
/** More than an append writes, so that a disk with too little space for a decision does not count as recovered. */
const RECOVERY_PROBE_BYTES = 512 * 1024;

/** Appends that arrive together share one transaction, and so one fsync. */
export function createAppender(backend: Backend): Pick<DecisionStore, 'append'> & Pick<Store, 'probe'> {
  const queue: PendingAppend[] = [];
  let draining = false;
  let failing = false;
  let probing: Promise<void> | undefined;

  async function commit(batch: readonly PendingAppend[]): Promise<void> {
    if (batch.length === 0) return;
    try {
      const missing = await extendChain(backend, batch);
      if (typeof missing === 'string') return await commit(await supplyRevision(backend, missing, batch));
      if (missing) {
        await backend.documents.exclusively((writer) => writePriceList(writer, missing));
        return await commit(batch);
      }
      failing = false;
      for (const { resolve } of batch) resolve();
    } catch (error) {
      if (!isRecordError(error)) {
        failing = true;
        // The queued appends fail too, because each would otherwise wait for the same timeout.
        for (const { reject } of [...batch, ...queue.splice(0)]) reject(error);
      } else if (batch.length === 1) {
        batch[0]?.reject(error);
      } else {
        for (const pending of batch) await commit([pending]);
      }
    }
  }

  async function drain(): Promise<void> {
    draining = true;
    while (queue.length > 0) {
      await setImmediate();
      await commit(queue.splice(0, MAX_BATCH_SIZE));
    }
    draining = false;
  }

  async function probe(): Promise<void> {
    try {
      await writeAndRemove(backend.database, failing ? RECOVERY_PROBE_BYTES : PROBE_BYTES);
      failing = false;
    } catch (error) {
      failing = true;
      throw error;
    } finally {
      probing = undefined;
    }
  }

  return {
    append: (record, document, prices) =>
      new Promise((resolve, reject) => {
        queue.push({ packed: pack(record), revision: record.revision, document, prices, resolve, reject });
        if (!draining) void drain();
      }),
    probe: () => (probing ??= probe()),
  };
}

/** Whether a record, not the store, is at fault. 22, 23 and 54 are PostgreSQL's bad data, constraints and limits. */
function isRecordError(error: unknown): boolean {
  return /^(SQLITE_CONSTRAINT|SQLITE_TOOBIG|22|23|54)/.test(errorCode(error));
}

/** Stores the missing revision if an append brought it, or else rejects its decisions. Returns the appends to retry. */
async function supplyRevision(
  { documents }: Backend,
  missingRevision: string,
  batch: readonly PendingAppend[],
): Promise<PendingAppend[]> {
  const document = batch.find((pending) => pending.document?.revision === missingRevision)?.document;
  if (document) {
    await revisionStore(documents).keep(document);
    return [...batch];
  }
  const refusal = unavailable(
    `The store does not hold revision ${missingRevision}, so a decision by it cannot be logged.`,
  );
  for (const { revision, reject } of batch) if (revision === missingRevision) reject(refusal);
  return batch.filter(({ revision }) => revision !== missingRevision);
}

/**
 * Appends the batch, unless the store lacks one of its revisions or price lists: then it stores nothing and returns
 * that one. The check is inside the transaction, so that a failover cannot come between it and the write.
 */
function extendChain(backend: Backend, batch: readonly PendingAppend[]): Promise<string | PriceList | undefined> {
  return inTransaction(backend.database, async (transaction) => {
    for (const revision of new Set(batch.map((pending) => pending.revision))) {
      if (!(await backend.hasDocument(transaction, revisionName(revision)))) return revision;
    }
    for (const prices of new Set(batch.map((pending) => pending.prices))) {
      if (prices && !(await backend.hasDocument(transaction, priceListName(prices.version)))) return prices;
    }
    const head = await lockHead(transaction);
    const totals = parseTotals(head.rule_totals);
    let { seq, hash } = head;
    const entries = batch.map(({ packed }) => {
      seq += 1;
      hash = hashOf(hash, seq, packed);
      if (totals) addToTotals(totals, packed.columns.rules);
      return { ...packed, seq, hash };
    });
    await insertEntries(transaction.queries, entries);
    await transaction.queries
      .updateTable('log_head')
      .set({ seq, hash, rule_totals: totals ? serializeTotals(totals) : head.rule_totals })
      .execute();
    return undefined;
  });
}

/** Commits rather than rolls back, because SQLite writes to disk only on commit. No reader ever sees the rows. */
function writeAndRemove(database: Database, bytes: number): Promise<void> {
  const columns = { created_at: '', revision: '', kind: '', reference: '', product: '', result: '', rules: '' };
  const dummy: PackedDecision = {
    columns: { ...columns, id: randomUUID(), accepted: 0 },
    rejections: [{ rule: '', products: '' }],
    body: randomBytes(bytes),
  };
  return inTransaction(database, async (transaction) => {
    const seq = (await lockHead(transaction)).seq + 1;
    const { queries } = transaction;
    await insertEntries(queries, [{ ...dummy, seq, hash: '' }]);
    await queries.deleteFrom('decisions').where('seq', '=', seq).execute();
    await queries.deleteFrom('decision_bodies').where('seq', '=', seq).execute();
    await queries.deleteFrom('rejections').where('rule', '=', '').where('seq', '=', seq).execute();
  });
}
