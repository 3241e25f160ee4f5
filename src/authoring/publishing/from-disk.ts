/** Publishes files from a disk: the rulebook folder, an exported copy of it, or a downloaded document. */
import { documentOf } from '../../rulebook/document.js';
import type { Files } from '../../rulebook/schemas/files.js';
import { rebaseEdits } from './rebase.js';
import { writeBaseFile } from './export.js';
import type { FolderEdit } from './folder-edit.js';
import type { FolderAcceptance, FolderSync } from './folder-sync.js';
import type { Published, Revisions } from './revisions.js';

export interface DiskSource {
  readonly files: Files;
  /** Absent if the files come from a single document. */
  readonly folder?: string;
  /** The revision that the files were edited from, if they name one. */
  readonly base?: string;
}

interface Proposal extends Pick<FolderEdit, 'files' | 'conflicts'> {
  /** Whether the source is the folder that the service watches. */
  readonly inFolder: boolean;
  /** Present for an edit of that folder, which has its own review because the guard skips a new release. */
  readonly review?: FolderEdit['review'];
}

interface Services {
  readonly revisions: Revisions;
  readonly folder: FolderSync;
}

/** Rebases the source's edits onto the active revision, which is also the base if the source names no stored one. */
export async function proposalOf(
  { revisions, folder }: Services,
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
  return { ...rebaseEdits({ base, mine, theirs }, () => (keep === 'files' ? 'mine' : 'theirs')), inFolder: false };
}

export async function publishFrom(
  services: Services,
  source: DiskSource,
  { keep, ...options }: FolderAcceptance,
): Promise<Published> {
  const { revisions, folder } = services;
  if (source.folder !== undefined && (await folder.isAt(source.folder))) return folder.accept({ ...options, keep });
  const base = revisions.published.revision;
  const proposal = await proposalOf(services, source, keep);
  const conflicts = keep === 'published' ? [] : proposal.conflicts;
  const published = await revisions.publish(proposal.files, { ...options, base, conflicts });
  if (source.folder !== undefined && source.base !== undefined) {
    // The copy's next edit starts from here, so that it does not restore a figure that was rolled back meanwhile.
    const document = documentOf(source.files);
    await revisions.store.keep(document);
    await writeBaseFile(source.folder, document.revision);
  }
  return published;
}
