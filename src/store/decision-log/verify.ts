import { sql } from 'kysely';
import { countText } from '../../common/quantities/quote.js';
import type { Backend } from '../backend.js';
import { baseOf, readArchives, readBase, toEntry, type ChainBase } from '../documents/archives.js';
import { revisionName } from '../documents/documents.js';
import { readPriceList } from '../documents/prices.js';
import { isCorruption, UnusablePartError } from '../errors.js';
import type { AuditReport } from '../store.js';
import { readEntryPages, readExtent } from './entries.js';
import { hashOf, idOf, priceListIn, type LogEntry } from './rows.js';
import { decodeText } from './stored-text.js';
import { addToTotals, parseTotals, serializeTotals } from './totals.js';
import type { Database } from './tables.js';

/** A log that is broken throughout must not fill the memory with fault messages. */
const MAX_FAULTS = 1000;

export async function verifyChain(backend: Backend, anchor?: string): Promise<AuditReport> {
  const archives = await readArchives(backend.documents);
  const base = baseOf(archives);
  const report = await verifyFrom(backend, base, anchor);
  // Decisions that were archived during the run would be reported as missing, so it starts again.
  if (report.faults.length > 0 && (await readBase(backend.documents)).seq !== base.seq)
    return verifyChain(backend, anchor);
  return { ...report, ...(archives.length > 0 && { archives: archives.map(toEntry) }) };
}

const describeEntry = (entry: LogEntry): string => `Decision ${idOf(entry)} at position ${entry.seq}`;

async function verifyFrom({ database, documents }: Backend, base: ChainBase, anchor?: string): Promise<AuditReport> {
  const { head, last } = await readExtent(database.queries);
  const faults: string[] = [];
  let unlisted = 0;
  const report = (fault: string): void => {
    if (faults.length < MAX_FAULTS) faults.push(fault);
    else unlisted += 1;
  };

  const totals = parseTotals(base.rule_totals) ?? new Map<string, number>();
  const revisions: Usages = new Map();
  const priceLists: Usages = new Map();
  // `expectedHash` is the recomputed hash. If only a stored hash is damaged, the next entry still verifies against it.
  let previous = { seq: base.seq, hash: base.hash, expectedHash: base.hash };
  let anchored = anchor === undefined || anchor === base.hash;
  let decisions = 0;
  const unreadable = new Set<number>();
  const reportUnreadable = (seq: number, id?: string): void => {
    unreadable.add(seq);
    report(`${id ? `Decision ${id}` : 'The decision'} at position ${seq} cannot be read: the file is damaged there.`);
  };
  const reportGap = (next: number): void => {
    let first = previous.seq + 1;
    while (unreadable.has(first)) first += 1;
    if (first === next - 1) report(`The decision at position ${first} is missing.`);
    else if (first < next) report(`The decisions at positions ${first} to ${next - 1} are missing.`);
  };

  const range = { after: base.seq === 0 ? undefined : base.seq, last };
  for await (const page of readEntryPages(database.queries, range, reportUnreadable)) {
    const unindexed = await missingFromIndexes(database, page);
    for (const entry of page) {
      decisions += 1;
      if (entry.seq < 1 || entry.seq > head.seq) {
        report(`${describeEntry(entry)} lies outside the chain, which ends at position ${head.seq}.`);
        continue;
      }
      const expectedHash = hashOf(previous.hash, entry.seq, entry);
      if (entry.seq > previous.seq + 1) reportGap(entry.seq);
      else if (entry.hash !== expectedHash && entry.hash !== hashOf(previous.expectedHash, entry.seq, entry)) {
        report(`${describeEntry(entry)} does not match its hash: it, or the hash before it, was altered or damaged.`);
      } else {
        if (unindexed.has(entry.seq))
          report(`${describeEntry(entry)} is sound, but a damaged index hides it. A backup has sound indexes.`);
        countUse(revisions, decodeText(entry.columns.revision), entry);
        countUse(priceLists, priceListIn(entry), entry);
      }
      anchored ||= entry.hash === anchor;
      addToTotals(totals, entry.columns.rules);
      previous = { seq: entry.seq, hash: entry.hash, expectedHash };
    }
  }

  if (previous.seq < head.seq) reportGap(head.seq + 1);
  else if (previous.seq > head.seq || (previous.hash !== head.hash && previous.expectedHash !== head.hash)) {
    report(`The head of the log does not match position ${previous.seq}.`);
  }
  if (faults.length === 0 && serializeTotals(totals) !== head.rule_totals) {
    report(`The rule totals do not match the decisions up to position ${head.seq}.`);
  }
  (await findUnreadable('revision', revisions, (revision) => documents.read(revisionName(revision)))).forEach(report);
  (await findUnreadable('price list', priceLists, (version) => readPriceList(documents, version))).forEach(report);
  if (unlisted > 0) faults.push(`This list leaves out ${countText(unlisted, 'more break')}.`);
  if (!anchored) {
    const archived = base.seq > 0 ? ', unless an archive holds it' : '';
    faults.push(`No decision has the hash ${anchor}: the log was rewritten or cut short since then${archived}.`);
  }
  return { decisions, head: previous.hash, faults, ...(anchor !== undefined && { anchored }) };
}

/** For each revision or price list, the first decision that was made with it, and how many were. */
type Usages = Map<string, { readonly first: string; decisions: number }>;

function countUse(usages: Usages, name: string | undefined, entry: LogEntry): void {
  if (name === undefined) return;
  const usage = usages.get(name) ?? { first: describeEntry(entry), decisions: 0 };
  usage.decisions += 1;
  usages.set(name, usage);
}

async function findUnreadable(
  kind: string,
  usages: Usages,
  read: (name: string) => Promise<unknown>,
): Promise<string[]> {
  const faults: string[] = [];
  for (const [name, { first, decisions }] of usages) {
    const fault = await read(name).then(
      (document) => (document === undefined ? 'missing' : undefined),
      (error: Error) => (error instanceof UnusablePartError ? 'damaged' : Promise.reject(error)),
    );
    const others = decisions > 1 ? `, nor can ${decisions - 1} more` : '';
    if (fault) faults.push(`${first} cannot be explained${others}: ${kind} ${name} is ${fault}.`);
  }
  return faults;
}

/** SQLite keeps no checksums, and a flipped bit in an index would hide a decision from searches. */
async function missingFromIndexes({ dialect, queries }: Database, page: readonly LogEntry[]): Promise<Set<number>> {
  if (dialect !== 'sqlite' || page.length === 0) return new Set();
  const indexes = {
    id: 'sqlite_autoindex_decisions_1',
    reference: 'decisions_by_reference',
    product: 'decisions_by_product',
  };
  const notIndexed = Object.entries(indexes).map(([column, index]) =>
    sql.raw(`(own.${column} is not null and not exists (select 1 from decisions indexed by ${index}
      where ${column} = own.${column} and seq = own.seq))`),
  );
  const { rows } = await sql<{ seq: number }>`select seq from decisions as own
    where seq between ${page[0]?.seq} and ${page.at(-1)?.seq} and (${sql.join(notIndexed, sql` or `)})`
    .execute(queries)
    .catch((error: unknown) => (isCorruption(error) ? { rows: page } : Promise.reject(error as Error)));
  return new Set(rows.map(({ seq }) => seq));
}
