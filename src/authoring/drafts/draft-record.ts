/** A draft as it is stored. The member names are part of the stored format. */
import { hash } from 'node:crypto';
import { fingerprint } from '../../rulebook/merging/json.js';
import type { Conflict, Side } from '../../rulebook/merging/merge.js';
import type { DraftEntry, StoredDraft } from '../../store/store.js';
import type { DraftSummary } from './schemas.js';

export const DRAFT_FORMAT = 1;

export interface DraftDetails extends Pick<
  DraftSummary,
  'name' | 'comment' | 'author' | 'writers' | 'createdAt' | 'updatedAt' | 'approval' | 'accepted' | 'failure'
> {
  /** The revision that its files were edited from. */
  readonly base: string;
  /** The chosen side of each resolved conflict, by `conflictKey`, while other conflicts are still open. */
  readonly settled: Readonly<Record<string, Side>>;
  /** `approved` says that the time was already set when the draft was approved. */
  readonly schedule: { readonly at: string; readonly by: string; readonly approved: boolean } | null;
  /** Absent until the draft is first scheduled, and in drafts of earlier releases. */
  readonly unscheduled?: DraftSummary['unscheduled'];
  /** The keys of the `accepted` questions. Releases up to 1.4 did not store them. */
  readonly acceptedKeys?: readonly string[];
  /** True if a release before 1.3.0 approved or scheduled this content. Those releases did not store the member. */
  readonly acceptedByEarlierGuard?: boolean;
}

export type DraftRecord = StoredDraft<DraftDetails>;

/** Later releases always store the member, so it can be inferred only until one of them saves the draft. */
export function withAcceptanceOrigin(draft: DraftRecord): DraftRecord {
  const { approval, schedule, acceptedByEarlierGuard = Boolean(approval ?? schedule) } = draft.details;
  return { ...draft, details: { ...draft.details, acceptedByEarlierGuard } };
}

/** Includes both sides' values, so that a choice lapses when either of them changes. */
export const conflictKey = ({ id, mine, theirs }: Conflict): string =>
  hash('sha256', fingerprint([id, mine, theirs])).slice(0, 16);

/** The time that the draft had when it was approved. */
export const approvedTime = ({ approval, schedule }: DraftDetails): string | undefined =>
  approval && schedule?.approved ? schedule.at : undefined;

function stateOf({ failure, schedule, approval }: DraftDetails, inConflict: boolean): DraftSummary['state'] {
  if (inConflict) return 'conflict';
  if (failure !== null) return 'failed';
  if (schedule) return 'scheduled';
  return approval ? 'approved' : 'open';
}

export function summarizeDraft({ id, version, details }: DraftEntry<DraftDetails>, inConflict: boolean): DraftSummary {
  const {
    base,
    settled,
    schedule,
    unscheduled = null,
    acceptedKeys,
    acceptedByEarlierGuard,
    ...publicDetails
  } = details;
  const state = stateOf(details, inConflict);
  const publishAt = schedule?.at ?? null;
  return { id, version, ...publicDetails, link: `/#/rules?draft=${id}`, state, publishAt, unscheduled };
}
