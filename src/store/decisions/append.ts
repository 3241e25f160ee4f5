import { randomBytes, randomUUID } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { codeOf } from '../failures.js';
import type { DecisionRecord } from '../store.js';
import { insertLinks, lockHead } from './links.js';
import { hashOf, pack, type Packed } from './rows.js';
import { inTransaction, type Database } from './tables.js';
import { addToTotals, parseTotals, printTotals } from './totals.js';

export interface Appender {
  readonly append: (record: DecisionRecord) => Promise<void>;
  readonly probe: () => Promise<void>;
}

interface Waiting {
  readonly packed: Packed;
  readonly resolve: () => void;
  readonly reject: (error: unknown) => void;
}

const BATCH_LIMIT = 64;
const PROBE_BYTES = 8 * 1024;
/** More than the pages that an append touches, so that room too small for a decision does not pass for recovery. */
const RECOVERY_PROBE_BYTES = 512 * 1024;

/** Appends that arrive together share one transaction, and so one fsync. */
export function appender(database: Database): Appender {
  const queue: Waiting[] = [];
  let draining = false;
  let failing = false;
  let probing: Promise<void> | undefined;

  async function commit(batch: readonly Waiting[]): Promise<void> {
    try {
      await extendChain(database, batch);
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
      await writeAndRemove(database, failing ? RECOVERY_PROBE_BYTES : PROBE_BYTES);
      failing = false;
    } catch (error) {
      failing = true;
      throw error;
    } finally {
      probing = undefined;
    }
  }

  return {
    append: (record) =>
      new Promise((resolve, reject) => {
        queue.push({ packed: pack(record), resolve, reject });
        if (!draining) void drain();
      }),
    probe: () => (probing ??= probe()),
  };
}

/** A broken constraint, or PostgreSQL's classes for bad data, broken constraints and oversized values. */
function blamesRecord(error: unknown): boolean {
  return /^(SQLITE_CONSTRAINT|SQLITE_TOOBIG|22|23|54)/.test(codeOf(error));
}

function extendChain(database: Database, batch: readonly Waiting[]): Promise<void> {
  return inTransaction(database, async (transaction) => {
    const head = await lockHead(transaction);
    const totals = parseTotals(head.rule_totals);
    let { seq, hash } = head;
    const links = batch.map(({ packed }) => {
      seq += 1;
      hash = hashOf(hash, seq, packed);
      addToTotals(totals, packed.columns.rules);
      return { ...packed, seq, hash };
    });
    await insertLinks(transaction.queries, links);
    await transaction.queries
      .updateTable('log_head')
      .set({ seq, hash, rule_totals: printTotals(totals) })
      .execute();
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
