import type { Conflict, Side } from '../../rulebook/merging/merge.js';
import { Refusal } from '../../common/refusal.js';
import { refuseRulebook } from '../../rulebook/problem.js';
import { diffRulebooks } from '../../rulebook/diff.js';
import { documentOf, type RulebookDocument } from '../../rulebook/document.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Files } from '../../rulebook/schemas/files.js';
import type { Head } from '../../store/store.js';
import { carryOver } from './carry-over.js';
import { baseOf, holdsOnlyStandIn, THIS_RELEASE, type FolderKind } from './folder-marks.js';
import { reviewDraft, type Review } from './review.js';
import type { Revisions } from './revisions.js';

/** What taking the folder in would publish. */
export interface FolderEdit {
  readonly files: Files;
  readonly review: Review;
  readonly conflicts: readonly Conflict[];
  /** What an upgrade keeps of the user's own. */
  readonly kept: readonly string[];
  readonly comment: string;
}

export interface Reading {
  readonly kind: FolderKind;
  readonly document: RulebookDocument;
  /** The stored revision that it was exported from, if it was. */
  readonly noted: string | undefined;
  /** The files have not changed since this process started. */
  readonly asAtStart: boolean;
}

const CHANGES_IN_A_COMMENT = 3;
const NAMES_IN_A_COMMENT = 15;

function summarize(lines: readonly string[], most = CHANGES_IN_A_COMMENT): string {
  const more = lines.length - most;
  return lines.slice(0, most).join('; ') + (more > 0 ? `; and ${more} more` : '');
}

const changes = (active: Rulebook, files: Files): string =>
  summarize(diffRulebooks(active.document.files, files).map(({ text }) => text));

/** With nothing to compare it with, only the gate and the guard's ranges and invariants stand in its way. */
async function firstEdit({ kind, document: { files } }: Reading): Promise<FolderEdit> {
  const review = await reviewDraft(undefined, files, { guard: kind === 'own' });
  return { files, review, conflicts: [], kept: [], comment: 'The first revision, from the files.' };
}

/** A new release's rulebook is not asked about. Shipped files that differ under the same release were edited. */
async function upgrade(active: Rulebook, base: Files, shipped: Files, newRelease: boolean): Promise<FolderEdit> {
  const { mergeUpgrade } = await import('./upgrade/merge-upgrade.js');
  const { files, kept, keptNames, partial } = await mergeUpgrade({
    base,
    theirs: active.document.files,
    mine: shipped,
  });
  const review = await reviewDraft(active, files, { guard: !newRelease || partial });
  if (newRelease && review.problems.length > 0) {
    const { errors, extra } = refuseRulebook(review.problems);
    const advice = 'Publish a correction of these places, and the upgrade is tried again.';
    throw new Refusal(
      'invalid',
      `The shipped rulebook of ${THIS_RELEASE} cannot be joined with what was published. ${advice}`,
      errors,
      extra,
    );
  }
  const what = newRelease
    ? `The shipped rulebook of ${THIS_RELEASE}.`
    : `Edited in the files: ${changes(active, files)}.`;
  const comment = kept.length === 0 ? what : `${what} Kept as published: ${summarize(keptNames, NAMES_IN_A_COMMENT)}.`;
  return { files, review: newRelease ? { ...review, questions: [] } : review, conflicts: [], kept, comment };
}

/** The folder's edits since its mark, carried over to the active revision. `side` stands where they conflict. */
export async function folderEdit(
  revisions: Revisions,
  head: Head | undefined,
  reading: Reading,
  side: Side = 'mine',
): Promise<FolderEdit> {
  if (head === undefined) return firstEdit(reading);
  const { kind, document } = reading;
  const active = await revisions.rulebook(head.entry.revision);
  const base = (await revisions.document(baseOf(head, kind, reading.noted) ?? active.revision)).files;
  if (kind === 'shipped' && reading.asAtStart) {
    return upgrade(active, base, document.files, !(THIS_RELEASE in head.folders) || holdsOnlyStandIn(head));
  }
  const { files, conflicts } = carryOver({ base, theirs: active.document.files, mine: document.files }, () => side);
  let review = await reviewDraft(active, files);
  // A problem that the files have by themselves is told as they have it, with its line.
  const alone = review.rulebook ? undefined : await reviewDraft(active, document.files, { guard: false });
  if (alone && !alone.rulebook) review = alone;
  const comment = `Edited in the files: ${changes(active, documentOf(files).files)}.`;
  return { files, review, conflicts, kept: [], comment };
}
