/** The steps before a publication: validation, the guard, the scenarios, and acceptance of what they ask. */
import { LRUCache } from 'lru-cache';
import { digestOfAll, keyOfSubstance, withoutProse } from '../guard/digests.js';
import type { GuardQuestion } from '../guard/report.js';
import type { Conflict } from '../../rulebook/merging/merge.js';
import { describeField, Refusal, type FieldError } from '../../common/refusal.js';
import { documentOf } from '../../rulebook/document.js';
import { jsonEqual } from '../../rulebook/merging/json.js';
import { checkSize } from '../../rulebook/validation/check-shape.js';
import { validate, withTranslationWarnings, type ValidationResult } from '../../rulebook/validation/validate.js';
import { describePlace, refuseRulebook } from '../../rulebook/problem.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Files } from '../../rulebook/schemas/files.js';
import { publicationsUpTo, type History } from './history.js';
import { failingScenarios, runScenarios, runSomeScenarios, type ScenarioReport } from './run-scenarios.js';
import { orphanedScenarios } from './scenario-rulebooks.js';

export interface Review extends ValidationResult {
  readonly questions: readonly GuardQuestion[];
}

export type PassedReview = Review & { readonly rulebook: Rulebook };

export interface ReviewOptions {
  readonly guard?: boolean;
  /** False leaves out the warnings about translations, where nobody would read them. */
  readonly translations?: boolean;
  /** The publications that led to the active revision. The guard adds up their small rises in capacity. */
  readonly history?: History;
}

let lastPassed: ValidationResult | undefined;

/** An editor sends the same files to be checked, tried, previewed and published, so the last pass is reused. */
function validateOnce(files: Files): ValidationResult {
  // The cached files are the caller's own objects and may have been mutated since, so the hash is compared too.
  const isSame = lastPassed && checkSize(files).length === 0 && jsonEqual(files, lastPassed.document?.files);
  if (lastPassed && isSame && documentOf(files).revision === lastPassed.document?.revision) return lastPassed;
  const result = validate(files);
  if (result.rulebook && result.warnings.length === 0) lastPassed = result;
  return result;
}

/** Validates the files, then runs the guard, whose refusals count as problems. */
export async function reviewDraft(
  active: Rulebook | undefined,
  files: Files,
  { guard = true, translations = true, history }: ReviewOptions = {},
): Promise<Review> {
  const validated = {
    ...(translations ? withTranslationWarnings(validateOnce(files), files) : validateOnce(files)),
    questions: [],
  };
  if (!validated.rulebook || !guard) return validated;
  // Loaded on demand, because a command that only selects does not need it.
  const { guardDraft } = await import('../guard/guard-draft.js');
  const publications = active && history && (() => publicationsUpTo(history, active.revision));
  const { refusals, questions, warnings } = await guardDraft(active, validated.rulebook, publications);
  return {
    ...validated,
    questions,
    warnings: [...validated.warnings, ...warnings],
    ...(refusals.length > 0 && { rulebook: undefined, problems: refusals }),
  };
}

export function requirePassed(review: Review): PassedReview {
  if (review.rulebook === undefined) throw refuseRulebook(review.problems);
  return { ...review, rulebook: review.rulebook };
}

const scenarioReports = new LRUCache<string, ScenarioReport>({ max: 16 });

/** Cached, so that a draft's scenarios run once although it is previewed, refused and then accepted. */
export async function scenarioReportOf(rulebook: Rulebook): Promise<ScenarioReport> {
  const report = scenarioReports.get(rulebook.revision) ?? (await runScenarios(rulebook));
  scenarioReports.set(rulebook.revision, report);
  return report;
}

/** What a person must accept before a draft goes live. */
export interface OpenQuestions {
  readonly questions: readonly GuardQuestion[];
  readonly conflicts?: readonly Conflict[];
  readonly scenarios?: ScenarioReport;
  /** The scenarios that fail, but not in the same way as under the active revision. */
  readonly newFailures?: readonly (FieldError & { readonly key: string })[];
}

export async function openQuestionsOf(
  active: Rulebook,
  { rulebook, questions }: Pick<PassedReview, 'rulebook' | 'questions'>,
): Promise<Required<Omit<OpenQuestions, 'conflicts'>>> {
  const scenarios = await scenarioReportOf(rulebook);
  const fails = (id: string): boolean => scenarios.results.some((run) => run.id === id && run.failures.length > 0);
  const oldReport = scenarioReports.get(active.revision) ?? (await runSomeScenarios(active, fails));
  // Removing a product is harmless, although it leaves the scenarios about that product unable to pass.
  const orphaned = await orphanedScenarios(active, rulebook);
  const results = scenarios.results.filter((run) => !orphaned.some(({ id }) => id === run.id));
  const newFailures = results.flatMap(({ key, ...run }) =>
    key === undefined || oldReport.results.some((old) => old.key === key)
      ? []
      : failingScenarios({ results: [run] }).map((failure) => ({ ...failure, key })),
  );
  return { questions, scenarios, newFailures };
}

export function questionErrors({ questions, conflicts = [], newFailures = [] }: OpenQuestions): FieldError[] {
  return [
    ...conflicts.map(({ file, message }) => ({ field: file, message })),
    ...questions.map((question) => ({ field: describePlace(question), message: question.message })),
    ...newFailures.map(({ field, message }) => ({ field, message })),
  ];
}

/** A question as it is stored once it is accepted. The key identifies it, and the message is for people. */
export interface KeyedQuestion {
  readonly key: string;
  readonly message: string;
}

function keyedQuestions({ questions, conflicts = [], newFailures = [] }: OpenQuestions): KeyedQuestion[] {
  return [
    ...conflicts.map(({ id, mine, theirs, message }) => ({
      key: keyOfSubstance({ code: 'conflict', id, values: withoutProse([mine, theirs]) }),
      message,
    })),
    ...questions,
    ...newFailures.map((failure) => ({ key: failure.key, message: describeField(failure) })),
  ];
}

export const acceptanceDigest = (open: OpenQuestions): string => digestOfAll(keyedQuestions(open));

export function summarizeQuestions({ questions, conflicts = [], newFailures = [] }: OpenQuestions): string {
  const count = (list: readonly unknown[], singular: string, plural: string): string[] =>
    list.length === 0 ? [] : [list.length === 1 ? singular : plural.replace('#', String(list.length))];
  return [
    ...count(conflicts, 'One change conflicts with what was published.', '# changes conflict with what was published.'),
    ...count(questions, 'The guard has one question.', 'The guard has # questions.'),
    ...count(newFailures, 'One scenario fails.', '# scenarios fail.'),
  ].join(' ');
}

export interface Acceptance {
  /** The digest of the questions that were shown. */
  readonly accept?: string;
  /** Accepts every question without seeing it. This is meant for scripts. */
  readonly acceptChanges?: boolean;
  /** The keys of the questions that were accepted earlier, as when a draft was approved. */
  readonly acceptedKeys?: readonly string[];
  /** Their messages, which are all that releases up to 1.4 stored. A question that reads the same is accepted too. */
  readonly accepted?: readonly string[];
  /**
   * `accepted` was recorded before release 1.3.0. It cannot list the kinds of question that came with that release,
   * and so they are not asked.
   */
  readonly acceptedByEarlierGuard?: boolean;
  /** Replaces the refusal's advice where this caller may not accept questions. */
  readonly advice?: string;
}

export type Accepted = Record<'accepted' | 'acceptedKeys', string[]>;

export function asAccepted(open: OpenQuestions): Accepted {
  const all = keyedQuestions(open);
  return { accepted: all.map(({ message }) => message), acceptedKeys: all.map(({ key }) => key) };
}

/** Returns what is accepted, or throws a refusal with the questions and their digest. */
export function requireAcceptance(open: OpenQuestions, acceptance: Acceptance): Accepted {
  const { accept, acceptChanges, accepted = [], acceptedKeys = [] } = acceptance;
  const digest = acceptanceDigest(open);
  if (acceptChanges || accept === digest) return asAccepted(open);
  const isAsked = ({ kind }: GuardQuestion): boolean =>
    !(acceptance.acceptedByEarlierGuard && (kind === 'change' || kind === 'addition'));
  const asked = keyedQuestions({ ...open, questions: open.questions.filter(isAsked) });
  if (asked.every(({ key, message }) => acceptedKeys.includes(key) || accepted.includes(message)))
    return acceptance.acceptedByEarlierGuard ? { accepted: [...accepted], acceptedKeys: [] } : asAccepted(open);
  const stale = accept || accepted.length > 0 ? ' These are not the questions that were accepted.' : '';
  const advice =
    acceptance.advice ?? `Correct the draft; or, if the change is meant, accept it with the digest ${digest}.`;
  const { questions, conflicts = [], scenarios } = open;
  const extra = { questions, conflicts, ...(scenarios && { scenarios }), digest };
  throw new Refusal('conflict', `${summarizeQuestions(open)}${stale} ${advice}`, questionErrors(open), extra);
}
