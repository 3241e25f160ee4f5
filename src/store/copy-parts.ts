import type { Backend } from './backend.js';
import { insertLinks, pagesOfLinks, type Stretch } from './decision-log/entries.js';
import type { Link } from './decision-log/rows.js';
import { inTransaction } from './decision-log/tables.js';
import { entryName, readRequired, revisionName, type DocumentWriter } from './documents/documents.js';
import { readHead } from './documents/revisions.js';
import type { Head, HistoryEntry } from './store.js';

/** Writes to the target of a copy. */
export type Step = (work: (writer: DocumentWriter) => Promise<unknown>) => Promise<void>;

/** Copies the history and every revision. The head is left for the caller to write last. */
export async function copyRulebooks(
  { documents }: Backend,
  step: Step,
): Promise<{ head: Head | undefined; entries: HistoryEntry[] }> {
  const head = await readHead(documents);
  const revisions = new Set(await documents.names('revisions'));
  const entries: HistoryEntry[] = [];
  for (let number = 1; number <= (head?.entry.number ?? 0); number++) {
    const entry = await readRequired<HistoryEntry>(documents, entryName(number));
    // So that a revision which has gone missing fails the copy.
    revisions.add(revisionName(entry.revision));
    await step((writer) => writer.write(entryName(number), entry));
    entries.push(entry);
  }
  for (const name of revisions) {
    const document = await readRequired<object>(documents, name);
    await step((writer) => writer.write(name, document));
  }
  return { head, entries };
}

/** Copies decisions as they are stored, and gives each page once it is written. `guarded` runs each write. */
export async function* copyLinks(
  source: Backend,
  target: Backend,
  stretch: Stretch,
  guarded: (write: () => Promise<void>) => Promise<void>,
): AsyncGenerator<Link[]> {
  for await (const links of pagesOfLinks(source.database.queries, stretch)) {
    await guarded(() => inTransaction(target.database, ({ queries }) => insertLinks(queries, links)));
    yield links;
  }
}
