import { randomBytes, randomUUID } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import type { Backend } from '../backend.js';
import { revisionName } from '../documents/documents.js';
import { revisionStore } from '../documents/revisions.js';
import { codeOf, unavailable } from '../failures.js';
import type { DecisionRecord, StoredRevision } from '../store.js';
import { insertLinks, lockHead } from './entries.js';
import { hashOf, pack, type Packed } from './rows.js';
import { inTransaction, type Database } from './tables.js';
import { addToTotals, parseTotals, printTotals } from './totals.js';

export interface Appender {
  readonly append: (record: DecisionRecord, revision?: StoredRevision) => Promise<void>;
  readonly probe: () => Promise<void>;
}

interface Waiting {
  readonly packed: Packed;
  readonly revision: string;
  readonly document?: StoredRevision;
  readonly resolve: () => void;
  readonly reject: (error: unknown) => void;
}

const BATCH_LIMIT = 64;
const PROBE_BYTES = 8 * 1024;
/** More than the pages that an append touches, so that room too small for a decision does not pass for recovery. */
const RECOVERY_PROBE_BYTES = 512 * 1024;

/** Appends that arrive together share one transaction, and so one fsync. */
export function appender(backend: Backend): Appender {
  const queue: Waiting[] = [];
  let draining = false;
  let failing = false;
  let probing: Promise<void> | undefined;

  async function commit(batch: readonly Waiting[]): Promise<void> {
    if (batch.length === 0) return;
    try {
      const lacking = await extendChain(backend, batch);
      if (lacking !== undefined) return await commit(await supply(backend, lacking, batch));
      failing = false;
      for (const { resolve } of batch) resolve();
    } catch (error) {
      if (!blamesRecord(error)) {
        failing = true;
        // Those behind would each wait out the same timeout.
        for (const { reject } of [...batch, ...queue.splice(0)]) reject(error);
      } else if (batch.length === 1) {
        batch[0]?.reject(error);
      } else {
        for (const waiting of batch) await commit([waiting]);
      }
    }
  }

  async function drain(): Promise<void> {
    draining = true;
    while (queue.length > 0) {
      await setImmediate();
      await commit(queue.splice(0, BATCH_LIMIT));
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
    append: (record, document) =>
      new Promise((resolve, reject) => {
        queue.push({ packed: pack(record), revision: record.revision, document, resolve, reject });
        if (!draining) void drain();
      }),
    probe: () => (probing ??= probe()),
  };
}

/** A broken constraint, or PostgreSQL's classes for bad data, broken constraints and oversized values. */
function blamesRecord(error: unknown): boolean {
  return /^(SQLITE_CONSTRAINT|SQLITE_TOOBIG|22|23|54)/.test(codeOf(error));
}

/** Stores a revision that the store lacks, or refuses the decisions made by it. Gives those that may be tried again. */
async function supply({ documents }: Backend, lacking: string, batch: readonly Waiting[]): Promise<Waiting[]> {
  const document = batch.find((waiting) => waiting.document?.revision === lacking)?.document;
  if (document) {
    await revisionStore(documents).keep(document);
    return [...batch];
  }
  const refusal = unavailable(`The store does not hold revision ${lacking}, so a decision by it cannot be logged.`);
  for (const { revision, reject } of batch) if (revision === lacking) reject(refusal);
  return batch.filter(({ revision }) => revision !== lacking);
}

/** Stores nothing, and gives that revision, where one is lacking. Asked within the transaction, a failover cannot come between. */
function extendChain(backend: Backend, batch: readonly Waiting[]): Promise<string | undefined> {
  return inTransaction(backend.database, async (transaction) => {
    for (const revision of new Set(batch.map((waiting) => waiting.revision))) {
      if (!(await backend.holds(transaction, revisionName(revision)))) return revision;
    }
    const head = await lockHead(transaction);
    const totals = parseTotals(head.rule_totals);
    let { seq, hash } = head;
    const links = batch.map(({ packed }) => {
      seq += 1;
      hash = hashOf(hash, seq, packed);
      if (totals) addToTotals(totals, packed.columns.rules);
      return { ...packed, seq, hash };
    });
    await insertLinks(transaction.queries, links);
    await transaction.queries
      .updateTable('log_head')
      .set({ seq, hash, rule_totals: totals ? printTotals(totals) : head.rule_totals })
      .execute();
    return undefined;
  });
}

/** Commits rather than rolls back, because SQLite touches the disk only then. No reader ever sees the rows. */
function writeAndRemove(database: Database, bytes: number): Promise<void> {
  const columns = { created_at: '', revision: '', kind: '', reference: '', product: '', result: '', rules: '' };
  const trial: Packed = {
    columns: { ...columns, id: randomUUID(), accepted: 0 },
    rejections: [{ rule: '', products: '' }],
    body: randomBytes(bytes),
  };
  return inTransaction(database, async (transaction) => {
    const seq = (await lockHead(transaction)).seq + 1;
    const { queries } = transaction;
    await insertLinks(queries, [{ ...trial, seq, hash: '' }]);
    await queries.deleteFrom('decisions').where('seq', '=', seq).execute();
    await queries.deleteFrom('decision_bodies').where('seq', '=', seq).execute();
    await queries.deleteFrom('rejections').where('rule', '=', '').where('seq', '=', seq).execute();
  });
}
