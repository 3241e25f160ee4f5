/** A draft as the store keeps it, and how it follows the active revision. */
import { createHash } from 'node:crypto';
import { fingerprint } from '../../rulebook/merging/json.js';
import type { Conflict, Merged, Side } from '../../rulebook/merging/merge.js';
import { carryOver } from '../publishing/carry-over.js';
import type { Revisions } from '../publishing/revisions.js';
import type { Files } from '../../rulebook/schemas/files.js';
import type { DraftEntry, StoredDraft } from '../../store/store.js';
import type { DraftSummary } from './schemas.js';

export const DRAFT_FORMAT = 1;

export interface Details extends Pick<
  DraftSummary,
  'name' | 'comment' | 'author' | 'writers' | 'createdAt' | 'updatedAt' | 'approval' | 'accepted' | 'failure'
> {
  /** The revision that its files were edited from. */
  readonly base: string;
  /** The conflicts that were settled while others stayed open. */
  readonly settled: Readonly<Record<string, Side>>;
  /** `approved`: the approver saw this time. */
  readonly schedule: { readonly at: string; readonly by: string; readonly approved: boolean } | null;
}

export type Draft = StoredDraft<Details>;

/** A choice holds only for as long as both sides say what they said. */
export const markOf = ({ id, mine, theirs }: Conflict): string =>
  createHash('sha256')
    .update(fingerprint([id, mine, theirs]))
    .digest('hex')
    .slice(0, 16);

/** The draft's edits on another revision, and the conflicts that are still open, where the draft's side stands. */
export async function follow(
  revisions: Revisions,
  { files, details }: Draft,
  onto: { revision: string; files: Files },
): Promise<Merged> {
  if (details.base === onto.revision) return { files, conflicts: [] };
  const base = (await revisions.document(details.base)).files;
  const merged = carryOver({ base, mine: files, theirs: onto.files }, (one) => details.settled[markOf(one)] ?? 'mine');
  return { files: merged.files, conflicts: merged.conflicts.filter((one) => !(markOf(one) in details.settled)) };
}

/** The time that the draft had when it was approved. */
export const approvedTime = ({ approval, schedule }: Details): string | undefined =>
  approval && schedule?.approved ? schedule.at : undefined;

function stateOf({ failure, schedule, approval }: Details, inConflict: boolean): DraftSummary['state'] {
  if (inConflict) return 'conflict';
  if (failure !== null) return 'failed';
  if (schedule) return 'scheduled';
  return approval ? 'approved' : 'open';
}

export function summaryOf({ id, version, details }: DraftEntry<Details>, inConflict: boolean): DraftSummary {
  const { base, settled, schedule, ...shown } = details;
  return {
    id,
    version,
    ...shown,
    link: `/#/rules?draft=${id}`,
    state: stateOf(details, inConflict),
    publishAt: schedule?.at ?? null,
  };
}
