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
import { acceptanceDigest, errorsOf, scenarioReportOf, summaryOf, type OpenQuestions } from './review.js';

export interface FolderStatus {
  /** `behind`: a later revision was published, which `pitchline rulebook export` writes back. */
  readonly state: 'in-step' | 'behind' | 'refused' | 'held';
  readonly message?: string;
  readonly errors?: readonly FieldError[];
  /** This and the following members are present only while an edit is held. */
  readonly questions?: readonly GuardQuestion[];
  readonly conflicts?: readonly Conflict[];
  readonly diff?: readonly Difference[];
  readonly digest?: string;
}

export const questionsOfEdit = ({ review, conflicts }: FolderEdit): OpenQuestions => ({
  questions: review.questions,
  conflicts,
});

export function heldStatus(active: Rulebook, edit: FolderEdit): FolderStatus & { readonly message: string } {
  const open = questionsOfEdit(edit);
  const digest = acceptanceDigest(open);
  const advice = `Correct the files; or, if the change is meant, accept it on the Rules page or with "pitchline rulebook accept ${digest}".`;
  const message = `An edit of the rulebook folder is held; the active revision stays. ${summaryOf(open)} ${advice}`;
  const diff = diffRulebooks(active.document.files, edit.files);
  return { state: 'held', message, errors: errorsOf(open), ...open, diff, digest };
}

/** An edit of the folder is published with no caller to answer, so its warnings go to the log. */
export async function logWarnings(log: Log, { review, kept }: FolderEdit, rulebook: Rulebook): Promise<void> {
  if (kept.length > 0) log.warn('The shipped rulebook has changed, and what was published is kept', { kept });
  const warnings = review.warnings.map((warning) => ({ field: describePlace(warning), message: warning.message }));
  if (warnings.length > 0) log.warn('The edited rulebook is active, with warnings', { errors: warnings });
  const errors = failingScenarios(await scenarioReportOf(rulebook));
  if (errors.length > 0) log.warn('The edited rulebook is active, but scenarios fail', { errors });
}
