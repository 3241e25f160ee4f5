import type { Backend } from './backend.js';
import { insertEntries, readEntryPages, type PositionRange } from './decision-log/entries.js';
import type { LogEntry } from './decision-log/rows.js';
import { inTransaction } from './decision-log/tables.js';
import { entryName, FORMER_PRICES, PRICE_HEAD, priceEntryName, priceListName } from './documents/documents.js';
import { readRequired, revisionName, type DocumentWriter } from './documents/documents.js';
import { readPriceHead } from './documents/prices.js';
import { readHead } from './documents/revisions.js';
import type { Head, HistoryEntry } from './store.js';

/** Runs `work` under the write lock of a copy's target. */
export type WithWriter = (work: (writer: DocumentWriter) => Promise<unknown>) => Promise<unknown>;

/** Copies the history and every revision. The caller writes the head, as its last step. */
export async function copyRulebooks(
  { documents }: Backend,
  withWriter: WithWriter,
): Promise<{ head: Head | undefined; entries: HistoryEntry[] }> {
  const head = await readHead(documents);
  const revisions = new Set(await documents.names('revisions'));
  const entries: HistoryEntry[] = [];
  for (let number = 1; number <= (head?.entry.number ?? 0); number++) {
    const entry = await readRequired<HistoryEntry>(documents, entryName(number));
    // A revision that the history names is required, so that a missing one fails the copy.
    revisions.add(revisionName(entry.revision));
    await withWriter((writer) => writer.write(entryName(number), entry));
    entries.push(entry);
  }
  for (const name of revisions) {
    const document = await readRequired<object>(documents, name);
    await withWriter((writer) => writer.write(name, document));
  }
  return { head, entries };
}

/**
 * Copies the history of prices and every list. With `versions`, it copies the current list and those of them that the
 * store has, and leaves it to verification to report the rest.
 */
export async function copyPrices(
  { documents }: Backend,
  withWriter: WithWriter,
  versions?: ReadonlySet<string>,
): Promise<void> {
  const copy = async (name: string, isRequired = true): Promise<void> => {
    const document = await (isRequired ? readRequired<object>(documents, name) : documents.read<object>(name));
    if (document) await withWriter((writer) => writer.write(name, document));
  };
  const head = await readPriceHead(documents);
  for (let number = 1; number <= (head?.number ?? 0); number++) await copy(priceEntryName(number));
  const current = head && priceListName(head.version);
  if (current) await copy(current);
  const others = versions ? [FORMER_PRICES, ...[...versions].map(priceListName)] : await documents.names('prices');
  for (const name of others) if (name !== PRICE_HEAD && name !== current) await copy(name, false);
  if (head) await withWriter((writer) => writer.write(PRICE_HEAD, head));
}

/** Copies decisions in their stored form, and yields each page once it is written. `runWrite` wraps each write. */
export async function* copyEntries(
  source: Backend,
  target: Backend,
  range: PositionRange,
  runWrite: (write: () => Promise<void>) => Promise<unknown>,
): AsyncGenerator<LogEntry[]> {
  for await (const logEntries of readEntryPages(source.database.queries, range)) {
    await runWrite(() => inTransaction(target.database, ({ queries }) => insertEntries(queries, logEntries)));
    yield logEntries;
  }
}
