import { Refusal } from '../../common/refusal.js';
import type { Head, HistoryEntry, Publication, RevisionStore, StoredRevision } from '../store.js';
import { entryName, HEAD, readHistory, readRequired, revisionName } from './documents.js';
import type { DocumentReader, Documents, DocumentWriter } from './documents.js';
import { markPublished, requireUnpublishedDraft } from './drafts.js';

export function revisionStore(documents: Documents): RevisionStore {
  return {
    head: () => readHead(documents),

    async document(revision) {
      const head = await readHead(documents);
      const name = revisionName(revision);
      return revisionsIn(head).includes(revision)
        ? readRequired<StoredRevision>(documents, name)
        : documents.read<StoredRevision>(name);
    },

    history: async (page) => readHistory(documents, entryName, (await readHead(documents))?.entry.number ?? 0, page),

    publish: (publication) => documents.exclusively((writer) => publish(writer, publication)),

    keep: (document) => documents.exclusively((writer) => writeIfMissing(writer, document)),

    markFolder: ({ key, document }) =>
      documents.exclusively(async (writer) => {
        const head = await readHead(writer);
        if (!head) throw new Refusal('conflict', 'A folder cannot be marked before the first publication.');
        await writeIfMissing(writer, document);
        await writer.write(HEAD, { ...head, folders: { ...head.folders, [key]: document.revision } });
      }),
  };
}

/** The head document has no entry before the first publication. */
export async function readHead(reader: DocumentReader): Promise<Head | undefined> {
  const { entry, folders = {} } = await readRequired<Partial<Head>>(reader, HEAD);
  return entry && { entry, folders };
}

export function revisionsIn(head: Head | undefined): string[] {
  return head ? [head.entry.revision, ...Object.values(head.folders)] : [];
}

/** Writing the head commits the publication. A history entry newer than the head is left from a crash, and ignored. */
async function publish(writer: DocumentWriter, publication: Publication): Promise<HistoryEntry> {
  const { document, after, folder, draft, author, comment, via, writers, draftName, approver, accepted, kept } =
    publication;
  if (draft) await requireUnpublishedDraft(writer, draft.id, draft.version);
  const head = await readHead(writer);
  if (after !== (head?.entry.number ?? 0)) {
    throw new Refusal('stale', 'The rulebook has changed since you read it. Read it again and repeat your edit.');
  }
  const notes = Object.entries({ writers, draftName, approver, accepted, kept, draft: draft?.id });
  const entry: HistoryEntry = {
    number: after + 1,
    revision: document.revision,
    ...(head && { previous: head.entry.revision }),
    createdAt: new Date().toISOString(),
    author,
    comment,
    via,
    ...Object.fromEntries(notes.filter(([, note]) => note !== undefined)),
  };
  await markPublished(writer, head?.entry);
  await writeIfMissing(writer, document);
  if (folder) await writeIfMissing(writer, folder.document);
  await writer.write(entryName(entry.number), entry);
  const folders = { ...head?.folders, ...(folder && { [folder.key]: folder.document.revision }) };
  await writer.write(HEAD, { entry, folders });
  return entry;
}

async function writeIfMissing(writer: DocumentWriter, document: StoredRevision): Promise<void> {
  const name = revisionName(document.revision);
  if ((await writer.read(name)) === undefined) await writer.write(name, document);
}
