import { Refusal } from '../../common/refusal.js';
import { damaged } from '../errors.js';
import type { DraftEntry, DraftStore, HistoryEntry, StoredDraft, Head } from '../store.js';
import { draftName, DRAFTS, HEAD, readRequired } from './documents.js';
import type { DocumentReader, Documents, DocumentWriter } from './documents.js';

/**
 * One small document lists the drafts, and the files of each version are a separate document. The list is written
 * last, and writing it commits the change.
 */
export function draftStore(documents: Documents): DraftStore {
  return {
    list: () => listDrafts(documents),
    get: (id) => readDraft(documents, id),

    put: ({ id, format, details, files }, after) =>
      documents.exclusively(async (writer) => {
        const previous = await requireUnpublishedDraft(writer, id, after);
        const entry: DraftEntry = { id, version: after + 1, format, details };
        const drafts = (await writer.read<DraftEntry[]>(DRAFTS)) ?? [];
        // The list is created before the first draft, so that drafts without a list always mean damage.
        if (drafts.length === 0) await writer.write(DRAFTS, []);
        await writer.write(draftName(entry), files);
        const index = drafts.findIndex((draft) => draft.id === id);
        await writer.write(DRAFTS, index < 0 ? [...drafts, entry] : drafts.with(index, entry));
        if (previous) await writer.remove(draftName(previous));
        return { ...entry, files };
      }),

    remove: (id, version) =>
      documents.exclusively(async (writer) => {
        const entry = await findDraft(writer, id);
        if (!entry) return false;
        if (version !== undefined && version !== entry.version) throw staleDraft(entry);
        const others = (await readRequired<DraftEntry[]>(writer, DRAFTS)).filter((draft) => draft.id !== id);
        await writer.write(DRAFTS, others);
        await writer.remove(draftName(entry));
        return true;
      }),
  };
}

/**
 * The latest published draft is marked only in the head. The next publication moves that mark to the list, so the
 * head must be read first.
 */
export async function listDrafts(reader: DocumentReader): Promise<DraftEntry[]> {
  const { entry } = await readRequired<Partial<Head>>(reader, HEAD);
  const drafts = await reader.read<DraftEntry[]>(DRAFTS);
  if (drafts === undefined) return (await reader.names('drafts')).length > 0 ? readRequired(reader, DRAFTS) : [];
  return drafts.map((draft) => (draft.id === entry?.draft ? { ...draft, published: entry.number } : draft));
}

const findDraft = async (reader: DocumentReader, id: string): Promise<DraftEntry | undefined> =>
  (await listDrafts(reader)).find((draft) => draft.id === id);

export async function readDraft(reader: DocumentReader, id: string): Promise<StoredDraft | undefined> {
  for (let triedVersion: number | undefined; ;) {
    const entry = await findDraft(reader, id);
    if (!entry) return undefined;
    if (entry.version === triedVersion) throw damaged(draftName(entry), 'missing');
    // The files are gone if a writer has just replaced this version.
    const files = await reader.read<StoredDraft['files']>(draftName(entry));
    if (files) return { ...entry, files };
    triedVersion = entry.version;
  }
}

/** Refuses unless the draft is unpublished and at that version, where 0 means that there is none. */
export async function requireUnpublishedDraft(
  reader: DocumentReader,
  id: string,
  version: number,
): Promise<DraftEntry | undefined> {
  const entry = await findDraft(reader, id);
  if (entry?.published !== undefined) {
    throw new Refusal('stale', 'This draft has been published. Start a new one.', [], { published: entry.published });
  }
  if ((entry?.version ?? 0) === version) return entry;
  throw entry ? staleDraft(entry) : new Refusal('stale', 'This draft has been deleted.');
}

/** Marks the entry's draft as published in the list. Call it before the head that has this entry is replaced. */
export async function markPublished(writer: DocumentWriter, entry: HistoryEntry | undefined): Promise<void> {
  if (entry?.draft === undefined) return;
  const listed = (await writer.read<DraftEntry[]>(DRAFTS)) ?? [];
  const draft = listed.find(({ id, published }) => id === entry.draft && published === undefined);
  if (draft) await writer.write(DRAFTS, listed.with(listed.indexOf(draft), { ...draft, published: entry.number }));
}

function staleDraft({ version }: DraftEntry): Refusal {
  const message = 'The draft has changed since you read it. Read it again and repeat your edit.';
  return new Refusal('stale', message, [], { version });
}
