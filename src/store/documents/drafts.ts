import { Refusal } from '../../common/refusal.js';
import { damaged } from '../failures.js';
import type { DraftEntry, DraftStore, HistoryEntry, StoredDraft } from '../store.js';
import { draftName, DRAFTS, HEAD, readRequired } from './documents.js';
import type { DocumentReader, Documents, DocumentWriter, HeadDocument } from './documents.js';

/**
 * One small document lists the drafts, and each version's files lie beside it. The list is written last and alone
 * makes a change count.
 */
export function draftStore(documents: Documents): DraftStore {
  return {
    list: () => listDrafts(documents),
    get: (id) => readDraft(documents, id),

    put: ({ id, format, details, files }, after) =>
      documents.exclusively(async (writer) => {
        const before = await requireOpenDraft(writer, id, after);
        const entry: DraftEntry = { id, version: after + 1, format, details };
        // From here on a missing list means damage, also in a store that was made without one.
        if ((await writer.read(DRAFTS)) === undefined) await writer.write(DRAFTS, []);
        await writer.write(draftName(entry), files);
        await writer.update<DraftEntry>(DRAFTS, (drafts) => {
          drafts[before ? drafts.findIndex((draft) => draft.id === id) : drafts.length] = entry;
        });
        if (before) await writer.remove(draftName(before));
        return { ...entry, files };
      }),

    remove: (id, version) =>
      documents.exclusively(async (writer) => {
        const listed = await listDrafts(writer);
        const index = listed.findIndex((draft) => draft.id === id);
        const entry = listed[index];
        if (!entry) return false;
        if (version !== undefined && version !== entry.version) throw changedSince(entry);
        await writer.update<DraftEntry>(DRAFTS, (drafts) => drafts.splice(index, 1));
        await writer.remove(draftName(entry));
        return true;
      }),
  };
}

/** The head alone says that its draft is published. It is read first, since the next publication moves that mark. */
export async function listDrafts(reader: DocumentReader): Promise<DraftEntry[]> {
  const { entry } = await readRequired<HeadDocument>(reader, HEAD);
  const drafts = await reader.read<DraftEntry[]>(DRAFTS);
  if (drafts === undefined) return (await reader.names('drafts')).length > 0 ? readRequired(reader, DRAFTS) : [];
  return drafts.map((draft) => (draft.id === entry?.draft ? { ...draft, published: entry.number } : draft));
}

export async function readDraft(reader: DocumentReader, id: string): Promise<StoredDraft | undefined> {
  for (let tried: number | undefined; ;) {
    const entry = (await listDrafts(reader)).find((draft) => draft.id === id);
    if (!entry) return undefined;
    if (entry.version === tried) throw damaged(draftName(entry), 'missing');
    // The files are gone if a writer has just replaced this version.
    const files = await reader.read<StoredDraft['files']>(draftName(entry));
    if (files) return { ...entry, files };
    tried = entry.version;
  }
}

/** Refuses unless the draft is unpublished and at that version, where 0 means that there is none. */
export async function requireOpenDraft(
  reader: DocumentReader,
  id: string,
  version: number,
): Promise<DraftEntry | undefined> {
  const entry = (await listDrafts(reader)).find((draft) => draft.id === id);
  if (entry?.published !== undefined) {
    throw new Refusal('stale', 'This draft has been published. Start a new one.', [], { published: entry.published });
  }
  if ((entry?.version ?? 0) === version) return entry;
  throw entry ? changedSince(entry) : new Refusal('stale', 'This draft has been deleted.');
}

/** Writes into the list that this entry published its draft, before a later head can forget it. */
export async function markPublished(writer: DocumentWriter, entry: HistoryEntry | undefined): Promise<void> {
  if (entry?.draft === undefined) return;
  const listed = (await writer.read<DraftEntry[]>(DRAFTS)) ?? [];
  const index = listed.findIndex((draft) => draft.id === entry.draft && draft.published === undefined);
  const draft = listed[index];
  if (draft) await writer.update<DraftEntry>(DRAFTS, (all) => (all[index] = { ...draft, published: entry.number }));
}

function changedSince({ version }: DraftEntry): Refusal {
  return new Refusal('stale', 'The draft has changed since you read it. Read it again and repeat your edit.', [], {
    version,
  });
}
