/** Publishing what lies on a disk: the rulebook folder, a copy of it, or a document that was fetched. */
import type { Conflict } from '../../rulebook/merging/merge.js';
import { documentOf } from '../../rulebook/document.js';
import type { Files } from '../../rulebook/schemas/files.js';
import { carryOver } from './carry-over.js';
import { noteBase } from './export.js';
import type { FolderAcceptance, FolderSync } from './folder-sync.js';
import type { Review } from './review.js';
import type { Published, Revisions } from './revisions.js';

export interface DiskSource {
  readonly files: Files;
  /** Absent for a single document. */
  readonly folder?: string;
  /** The revision that it was edited from, where it says so. */
  readonly base?: string;
}

export interface Proposal {
  /** What would become active. */
  readonly files: Files;
  readonly conflicts: readonly Conflict[];
  /** It is the folder that the service follows. */
  readonly inFolder: boolean;
  /** Present for an edit of that folder, where an upgrade is not asked about. */
  readonly review?: Review;
}

interface Parts {
  readonly revisions: Revisions;
  readonly folder: FolderSync;
}

/** The source's edits, carried over to the active revision. One that names no stored base counts as made on that. */
export async function proposalOf(
  { revisions, folder }: Parts,
  source: DiskSource,
  keep: FolderAcceptance['keep'] = 'files',
): Promise<Proposal> {
  const theirs = revisions.published.document.files;
  if (source.folder !== undefined && (await folder.isAt(source.folder))) {
    const { files = theirs, conflicts = [], review } = (await folder.pending()) ?? {};
    return { files, conflicts, inFolder: true, review };
  }
  const base = (source.base === undefined ? undefined : await revisions.store.document(source.base))?.files ?? theirs;
  const mine = documentOf(source.files).files;
  return { ...carryOver({ base, mine, theirs }, () => (keep === 'files' ? 'mine' : 'theirs')), inFolder: false };
}

export async function publishFrom(
  parts: Parts,
  source: DiskSource,
  { keep, ...options }: FolderAcceptance,
): Promise<Published> {
  const { revisions, folder } = parts;
  if (source.folder !== undefined && (await folder.isAt(source.folder))) return folder.accept({ ...options, keep });
  const base = revisions.published.revision;
  const { files, conflicts } = await proposalOf(parts, source, keep);
  const published = await revisions.publish(files, {
    ...options,
    base,
    conflicts: keep === 'published' ? [] : conflicts,
  });
  if (source.folder !== undefined && source.base !== undefined) {
    // Its next edit counts from here, so that a figure that is rolled back meanwhile does not come back with it.
    const document = documentOf(source.files);
    await revisions.store.keep(document);
    await noteBase(source.folder, document.revision);
  }
  return published;
}
