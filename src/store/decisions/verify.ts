import type { AuditReport } from '../store.js';
import { pagesOfLinks, readExtent } from './links.js';
import { hashOf } from './rows.js';
import { EMPTY_HEAD, type Database } from './tables.js';
import { addToTotals, printTotals, type Totals } from './totals.js';

/** A log that is broken throughout must not fill the memory with sentences. */
const FAULT_LIMIT = 1000;

export async function verifyChain({ queries }: Database, anchor?: string): Promise<AuditReport> {
  const { head, last } = await readExtent(queries);
  const faults: string[] = [];
  let unlisted = 0;
  const report = (fault: string): void => {
    if (faults.length < FAULT_LIMIT) faults.push(fault);
    else unlisted += 1;
  };

  const totals: Totals = new Map();
  let previous = { seq: EMPTY_HEAD.seq, hash: EMPTY_HEAD.hash };
  let anchored = anchor === undefined || anchor === EMPTY_HEAD.hash;
  let decisions = 0;
  for await (const page of pagesOfLinks(queries, last)) {
    for (const link of page) {
      const decision = `Decision ${link.columns.id} at position ${link.seq}`;
      decisions += 1;
      if (link.seq < 1 || link.seq > head.seq) {
        report(`${decision} lies outside the chain, which ends at position ${head.seq}.`);
        continue;
      }
      if (link.seq > previous.seq + 1) report(missing(previous.seq + 1, link.seq - 1));
      else if (link.hash !== hashOf(previous.hash, link.seq, link)) {
        report(`${decision} does not match its hash: it, or the hash before it, was altered.`);
      }
      anchored ||= link.hash === anchor;
      addToTotals(totals, link.columns.rules);
      previous = link;
    }
  }

  if (previous.seq < head.seq) report(missing(previous.seq + 1, head.seq));
  else if (previous.hash !== head.hash) report(`The head of the log does not match position ${previous.seq}.`);
  if (faults.length === 0 && printTotals(totals) !== head.rule_totals) {
    report(`The rule totals do not match the decisions up to position ${head.seq}.`);
  }
  if (unlisted > 0) faults.push(`There are ${unlisted} more breaks.`);
  if (!anchored) faults.push(`No decision has the hash ${anchor}: the log was rewritten or cut short since then.`);
  return { decisions, head: previous.hash, faults };
}

function missing(first: number, last: number): string {
  return first === last
    ? `The decision at position ${first} is missing.`
    : `The decisions at positions ${first} to ${last} are missing.`;
}
