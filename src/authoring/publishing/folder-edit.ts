/** Works out which revision the rulebook folder's content would become, and reviews it. Nothing is stored here. */
import type { Conflict, Side } from '../../rulebook/merging/merge.js';
import { Refusal } from '../../common/refusal.js';
import { refuseRulebook } from '../../rulebook/problem.js';
import { diffRulebooks } from '../../rulebook/diff.js';
import { documentOf, type RulebookDocument } from '../../rulebook/document.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { locate } from '../../rulebook/files/locate.js';
import { isOwnRange, type Files } from '../../rulebook/schemas/files.js';
import type { Head } from '../../store/store.js';
import { keyOfSubstance } from '../guard/digests.js';
import { rebaseEdits } from './rebase.js';
import { folderBase, isProvisional, THIS_RELEASE, type FolderKind } from './folder-marks.js';
import { reviewDraft, type Review, type ReviewOptions } from './review.js';
import type { Revisions } from './revisions.js';

/** What publishing the folder would make active. */
export interface FolderEdit {
  readonly files: Files;
  readonly review: Review;
  readonly conflicts: readonly Conflict[];
  /** Sentences about the published changes that were kept against the folder's. */
  readonly kept: readonly string[];
  /** Sentences about an own range's figures that an upgrade needs, or has corrected in the shipped catalog. */
  readonly attention?: readonly string[];
  readonly comment: string;
}

export interface FolderSnapshot {
  readonly kind: FolderKind;
  readonly document: RulebookDocument;
  /** The stored revision that the folder's base file names, if there is one. */
  readonly exportedFrom: string | undefined;
  /** Shipped files that changed while this process ran were edited by hand, and are no new release. */
  readonly isUnchangedSinceStart: boolean;
  /** A command reads the folder only to answer by it, and shows no warnings. */
  readonly isOnlyForAnswers?: boolean;
}

const MAX_CHANGES_IN_COMMENT = 3;
const MAX_NAMES_IN_COMMENT = 15;
const MAX_CHANGE_LENGTH = 400;

function summarize(lines: readonly string[], max = MAX_CHANGES_IN_COMMENT): string {
  const more = lines.length - max;
  const shorten = (line: string): string =>
    line.length > MAX_CHANGE_LENGTH ? `${line.slice(0, MAX_CHANGE_LENGTH)}…` : line;
  return lines.slice(0, max).map(shorten).join('; ') + (more > 0 ? `; and ${more} more` : '');
}

const editComment = (active: Rulebook, files: Files): string =>
  `Edited in the files: ${summarize(diffRulebooks(active.document.files, files).map(({ text }) => text))}.`;

/**
 * The guard has no questions about a new release. It is held only if it would reject an own range's products for lack
 * of a figure. Shipped files that differ within one release count as edits.
 */
async function prepareUpgrade(
  options: ReviewOptions,
  active: Rulebook,
  base: Files,
  shipped: Files,
  isNewRelease: boolean,
): Promise<FolderEdit> {
  const { mergeUpgrade } = await import('./upgrade/merge-upgrade.js');
  const { findMissingFigures } = await import('./upgrade/own-range.js');
  const theirs = active.document.files;
  const { files, kept, keptNames, partial, corrections } = await mergeUpgrade({ base, theirs, mine: shipped });
  const review = await reviewDraft(active, files, { ...options, guard: !isNewRelease || partial });
  if (isNewRelease && review.problems.length > 0) {
    const { errors, extra } = refuseRulebook(review.problems);
    const reason = `The shipped rulebook of ${THIS_RELEASE} cannot be joined with what was published.`;
    const advice = 'Publish a correction of these places, and the upgrade is tried again.';
    throw new Refusal('invalid', `${reason} ${advice}`, errors, extra);
  }
  const missing = review.rulebook && isOwnRange(theirs) ? findMissingFigures(active, review.rulebook) : [];
  const attention = [...corrections, ...missing.map(({ message }) => message)];
  const rejections = missing
    .filter(({ rejects }) => rejects)
    .map(({ at, message, substance }) => {
      const { file, place, path } = locate(files, at);
      return { kind: 'addition' as const, message, key: keyOfSubstance(substance), file, place, path: [...path] };
    });
  const comment = [
    isNewRelease ? `The shipped rulebook of ${THIS_RELEASE}.` : editComment(active, files),
    ...(attention.length === 0 ? [] : [summarize(attention)]),
    ...(keptNames.length === 0 ? [] : [`Kept as published: ${summarize(keptNames, MAX_NAMES_IN_COMMENT)}.`]),
  ].join(' ');
  const questions = [...(isNewRelease ? [] : review.questions), ...rejections];
  return { files, review: { ...review, questions }, conflicts: [], kept, attention, comment };
}

/** Rebases the folder's edits since its mark onto the active revision. `side` wins any conflict. */
export async function prepareFolderEdit(
  revisions: Revisions,
  head: Head | undefined,
  snapshot: FolderSnapshot,
  side: Side = 'mine',
): Promise<FolderEdit> {
  const { kind, document } = snapshot;
  const options = { history: revisions, translations: !snapshot.isOnlyForAnswers };
  if (head === undefined) {
    // There is no active revision to compare with, so the guard can refuse but has no questions.
    const review = await reviewDraft(undefined, document.files, { ...options, guard: kind === 'own' });
    return { files: document.files, review, conflicts: [], kept: [], comment: 'The first revision, from the files.' };
  }
  const active = await revisions.rulebook(head.entry.revision);
  const base = (await revisions.document(folderBase(head, kind, snapshot.exportedFrom) ?? active.revision)).files;
  if (kind === 'shipped' && snapshot.isUnchangedSinceStart) {
    return prepareUpgrade(
      options,
      active,
      base,
      document.files,
      !(THIS_RELEASE in head.folders) || isProvisional(head),
    );
  }
  const { files, conflicts } = rebaseEdits({ base, theirs: active.document.files, mine: document.files }, () => side);
  let review = await reviewDraft(active, files, options);
  // If the files are invalid even before the merge, report those problems, since they have line numbers.
  const unmerged = review.rulebook ? undefined : await reviewDraft(active, document.files, { guard: false });
  if (unmerged && !unmerged.rulebook) review = unmerged;
  return { files, review, conflicts, kept: [], comment: editComment(active, documentOf(files).files) };
}
