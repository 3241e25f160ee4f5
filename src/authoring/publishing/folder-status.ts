/** What a maintainer is told about an edit of the rulebook folder. */
import type { GuardQuestion } from '../guard/report.js';
import type { Log } from '../../common/log.js';
import type { Conflict } from '../../rulebook/merging/merge.js';
import type { FieldError } from '../../common/refusal.js';
import { diffRulebooks, type Difference } from '../../rulebook/diff.js';
import { describePlace } from '../../rulebook/problem.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { failingScenarios } from '../scenarios/run-scenarios.js';
import type { FolderEdit } from './folder-edit.js';
import { digestFor, errorsOf, scenariosOf, summaryOf, type Asked } from './review.js';

export interface FolderStatus {
  /** `behind`: a later revision was published, which `pitchline rulebook export` writes back. */
  readonly state: 'in-step' | 'behind' | 'refused' | 'held';
  readonly message?: string;
  readonly errors?: readonly FieldError[];
  /** These four are there while an edit is held. */
  readonly questions?: readonly GuardQuestion[];
  readonly conflicts?: readonly Conflict[];
  readonly diff?: readonly Difference[];
  readonly digest?: string;
}

export const askedIn = ({ review, conflicts }: FolderEdit): Asked => ({ questions: review.questions, conflicts });

export function heldStatus(active: Rulebook, edit: FolderEdit): FolderStatus & { readonly message: string } {
  const asked = askedIn(edit);
  const digest = digestFor(asked);
  const advice = `Correct the files; or, if the change is meant, accept it on the Rules page or with "pitchline rulebook accept ${digest}".`;
  const message = `An edit of the rulebook folder is held; the active revision stays. ${summaryOf(asked)} ${advice}`;
  const diff = diffRulebooks(active.document.files, edit.files);
  return { state: 'held', message, errors: errorsOf(asked), ...asked, diff, digest };
}

/** For an edit that went live with nobody there to read the answer. */
export async function warnOf(log: Log, { review, kept }: FolderEdit, rulebook: Rulebook): Promise<void> {
  if (kept.length > 0) log.warn('The shipped rulebook has changed, and what was published is kept', { kept });
  const doubts = review.warnings.map((warning) => ({ field: describePlace(warning), message: warning.message }));
  if (doubts.length > 0) log.warn('The edited rulebook is active, with warnings', { errors: doubts });
  const errors = failingScenarios(await scenariosOf(rulebook));
  if (errors.length > 0) log.warn('The edited rulebook is active, but scenarios fail', { errors });
}
