import { sql } from 'kysely';
import type { Backend } from '../backend.js';
import { baseOf, readArchives, readBase, type Base } from '../documents/archives.js';
import { revisionName, type DocumentReader } from '../documents/documents.js';
import { isCorruption, UnusablePart } from '../failures.js';
import type { AuditReport } from '../store.js';
import { pagesOfLinks, readExtent } from './entries.js';
import { hashOf, idOf, readable, type Link } from './rows.js';
import type { Database } from './tables.js';
import { addToTotals, parseTotals, printTotals } from './totals.js';

/** A log that is broken throughout must not fill the memory with sentences. */
const FAULT_LIMIT = 1000;

export async function verifyChain(backend: Backend, anchor?: string): Promise<AuditReport> {
  for (;;) {
    const archives = await readArchives(backend.documents);
    const base = baseOf(archives);
    const report = await verifyFrom(backend, base, anchor);
    // Decisions that an archive took away meanwhile are not missing.
    if (report.faults.length > 0 && (await readBase(backend.documents)).seq !== base.seq) continue;
    return { ...report, ...(archives.length > 0 && { archives: archives.map(({ ruleTotals, ...entry }) => entry) }) };
  }
}

const named = (link: Link): string => `Decision ${idOf(link)} at position ${link.seq}`;

async function verifyFrom({ database, documents }: Backend, base: Base, anchor?: string): Promise<AuditReport> {
  const { head, last } = await readExtent(database.queries);
  const faults: string[] = [];
  let unlisted = 0;
  const report = (fault: string): void => {
    if (faults.length < FAULT_LIMIT) faults.push(fault);
    else unlisted += 1;
  };

  const totals = parseTotals(base.rule_totals) ?? new Map<string, number>();
  const revisions = new Map<string, { first: string; decisions: number }>();
  /** Where only its hash was damaged, `due` is what that was, and clears the decision after it. */
  let previous = { seq: base.seq, hash: base.hash, due: base.hash };
  let anchored = anchor === undefined || anchor === base.hash;
  let decisions = 0;
  const unreadable = new Set<number>();
  const noteUnreadable = (seq: number, id?: string): void => {
    unreadable.add(seq);
    report(`${id ? `Decision ${id}` : 'The decision'} at position ${seq} cannot be read: the file is damaged there.`);
  };
  const reportGap = (next: number): void => {
    let first = previous.seq + 1;
    while (unreadable.has(first)) first += 1;
    if (first < next) report(missing(first, next - 1));
  };

  const stretch = { after: base.seq === 0 ? undefined : base.seq, last };
  for await (const page of pagesOfLinks(database.queries, stretch, noteUnreadable)) {
    const unindexed = await missingFromIndexes(database, page);
    for (const link of page) {
      decisions += 1;
      if (link.seq < 1 || link.seq > head.seq) {
        report(`${named(link)} lies outside the chain, which ends at position ${head.seq}.`);
        continue;
      }
      const due = hashOf(previous.hash, link.seq, link);
      if (link.seq > previous.seq + 1) reportGap(link.seq);
      else if (link.hash !== due && link.hash !== hashOf(previous.due, link.seq, link)) {
        report(`${named(link)} does not match its hash: it, or the hash before it, was altered or damaged.`);
      } else {
        if (unindexed.has(link.seq))
          report(`${named(link)} is sound, but a damaged index hides it. A backup has sound indexes.`);
        const use = revisions.get(link.columns.revision) ?? { first: named(link), decisions: 0 };
        revisions.set(link.columns.revision, { ...use, decisions: use.decisions + 1 });
      }
      anchored ||= link.hash === anchor;
      addToTotals(totals, link.columns.rules);
      previous = { seq: link.seq, hash: link.hash, due };
    }
  }

  if (previous.seq < head.seq) reportGap(head.seq + 1);
  else if (previous.seq > head.seq || (previous.hash !== head.hash && previous.due !== head.hash)) {
    report(`The head of the log does not match position ${previous.seq}.`);
  }
  if (faults.length === 0 && printTotals(totals) !== head.rule_totals) {
    report(`The rule totals do not match the decisions up to position ${head.seq}.`);
  }
  for (const [stored, use] of revisions) {
    const revision = readable(stored);
    const fault = await revisionFault(documents, revision);
    const others = use.decisions > 1 ? `, nor can ${use.decisions - 1} more` : '';
    if (fault) report(`${use.first} cannot be explained${others}: revision ${revision} is ${fault}.`);
  }
  if (unlisted > 0) faults.push(`There are ${unlisted} more breaks.`);
  if (!anchored) faults.push(unanchored(anchor, base));
  return { decisions, head: previous.hash, faults, ...(anchor !== undefined && { anchored }) };
}

function missing(first: number, last: number): string {
  return first === last
    ? `The decision at position ${first} is missing.`
    : `The decisions at positions ${first} to ${last} are missing.`;
}

function unanchored(anchor: string | undefined, base: Base): string {
  const archived = base.seq > 0 ? ', unless an archive holds it' : '';
  return `No decision has the hash ${anchor}: the log was rewritten or cut short since then${archived}.`;
}

async function revisionFault(documents: DocumentReader, revision: string): Promise<string | undefined> {
  try {
    return (await documents.read(revisionName(revision))) === undefined ? 'missing' : undefined;
  } catch (error) {
    if (error instanceof UnusablePart) return 'damaged';
    throw error;
  }
}

/** SQLite keeps no checksums, and a flipped bit in an index would hide a decision from whoever asks for it. */
async function missingFromIndexes({ dialect, queries }: Database, page: readonly Link[]): Promise<Set<number>> {
  if (dialect !== 'sqlite' || page.length === 0) return new Set();
  const indexes = {
    id: 'sqlite_autoindex_decisions_1',
    reference: 'decisions_by_reference',
    product: 'decisions_by_product',
  };
  const lacks = Object.entries(indexes).map(([column, index]) =>
    sql.raw(`(own.${column} is not null and not exists (select 1 from decisions indexed by ${index}
      where ${column} = own.${column} and seq = own.seq))`),
  );
  const { rows } = await sql<{ seq: number }>`select seq from decisions as own
    where seq between ${page[0]?.seq} and ${page.at(-1)?.seq} and (${sql.join(lacks, sql` or `)})`
    .execute(queries)
    .catch((error: unknown) => (isCorruption(error) ? { rows: page } : Promise.reject(error as Error)));
  return new Set(rows.map(({ seq }) => seq));
}
