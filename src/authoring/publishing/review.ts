/** What stands between a draft and its publication: the gate, the guard and the scenarios. */
import { LRUCache } from 'lru-cache';
import { digestOf, type GuardQuestion } from '../guard/report.js';
import { alike } from '../../rulebook/merging/json.js';
import type { Conflict } from '../../rulebook/merging/merge.js';
import { describeField, Refusal, type FieldError } from '../../common/refusal.js';
import { documentOf } from '../../rulebook/document.js';
import { checkSize } from '../../rulebook/validation/check-shape.js';
import { checkRulebook, type GateResult } from '../../rulebook/validation/validate.js';
import { describePlace, refuseRulebook } from '../../rulebook/problem.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Files } from '../../rulebook/schemas/files.js';
import { failingScenarios, runScenarios, runSomeScenarios, type ScenarioReport } from '../scenarios/run-scenarios.js';

export interface Review extends GateResult {
  readonly questions: readonly GuardQuestion[];
}

export type Admitted = Review & { readonly rulebook: Rulebook };

let lastPassed: GateResult | undefined;

/** An editor sends the same files to be checked, tried, previewed and published, and they pass the gate once. */
async function gate(files: Files): Promise<GateResult> {
  // Its members are the caller's own objects, and may have been changed since.
  const same = lastPassed && checkSize(files).length === 0 && alike(files, lastPassed.document?.files);
  if (lastPassed && same && documentOf(files).revision === lastPassed.document?.revision) return lastPassed;
  const result = await checkRulebook(files);
  if (result.rulebook && result.warnings.length === 0) lastPassed = result;
  return result;
}

/** The gate, then the guard, whose refusals count as problems. Without an active revision it has no questions. */
export async function reviewDraft(active: Rulebook | undefined, files: Files, { guard = true } = {}): Promise<Review> {
  const gated = { ...(await gate(files)), questions: [] };
  if (!gated.rulebook || !guard) return gated;
  // A command that only selects has no use for the guard, and starts sooner without it.
  const { guardDraft } = await import('../guard/guard-draft.js');
  const { refusals, questions } = await guardDraft(active, gated.rulebook);
  return refusals.length > 0
    ? { ...gated, rulebook: undefined, problems: refusals, questions }
    : { ...gated, questions };
}

export function admit(review: Review): Admitted {
  if (review.rulebook === undefined) throw refuseRulebook(review.problems);
  return { ...review, rulebook: review.rulebook };
}

const reports = new LRUCache<string, ScenarioReport>({ max: 16 });

/** A draft is previewed, refused and accepted, and its scenarios run once. */
export async function scenariosOf(rulebook: Rulebook): Promise<ScenarioReport> {
  const report = reports.get(rulebook.revision) ?? (await runScenarios(rulebook));
  reports.set(rulebook.revision, report);
  return report;
}

/** What a person must accept before a draft goes live. */
export interface Asked {
  readonly questions: readonly GuardQuestion[];
  readonly conflicts?: readonly Conflict[];
  readonly scenarios?: ScenarioReport;
  /** The scenarios that fail, but not in the same way as under the active revision. */
  readonly failing?: readonly FieldError[];
}

export async function askedOf(
  active: Rulebook,
  { rulebook, questions }: Pick<Admitted, 'rulebook' | 'questions'>,
): Promise<Required<Omit<Asked, 'conflicts'>>> {
  const scenarios = await scenariosOf(rulebook);
  const fails = (id: string): boolean => scenarios.results.some((one) => one.id === id && one.failures.length > 0);
  const known = failingScenarios(reports.get(active.revision) ?? (await runSomeScenarios(active, fails))).map(
    describeField,
  );
  return {
    questions,
    scenarios,
    failing: failingScenarios(scenarios).filter((one) => !known.includes(describeField(one))),
  };
}

export function errorsOf({ questions, conflicts = [], failing = [] }: Asked): FieldError[] {
  return [
    ...conflicts.map(({ file, message }) => ({ field: file, message })),
    ...questions.map((question) => ({ field: describePlace(question), message: question.message })),
    ...failing,
  ];
}

/** As the history keeps them. */
export function sentencesOf({ questions, conflicts = [], failing = [] }: Asked): string[] {
  return [...[...conflicts, ...questions].map(({ message }) => message), ...failing.map(describeField)];
}

export const digestFor = (asked: Asked): string => digestOf(sentencesOf(asked).map((message) => ({ message })));

export function summaryOf({ questions, conflicts = [], failing = [] }: Asked): string {
  const count = (list: readonly unknown[], one: string, many: string): string[] =>
    list.length === 0 ? [] : [list.length === 1 ? one : many.replace('#', String(list.length))];
  return [
    ...count(conflicts, 'One change conflicts with what was published.', '# changes conflict with what was published.'),
    ...count(questions, 'The guard has one question.', 'The guard has # questions.'),
    ...count(failing, 'One scenario fails.', '# scenarios fail.'),
  ].join(' ');
}

export interface Acceptance {
  /** The digest of the questions that were shown. */
  readonly accept?: string;
  /** Accepts whatever is asked, unseen. For scripts. */
  readonly acceptChanges?: boolean;
  /** Sentences that were accepted earlier, as when a draft was approved. */
  readonly accepted?: readonly string[];
  /** What to do about open questions, where it is not for the caller to accept them. */
  readonly advice?: string;
}

/** Gives what was accepted, or refuses with the questions and their digest. */
export function requireAcceptance(asked: Asked, acceptance: Acceptance): string[] {
  const { accept, acceptChanges, accepted = [] } = acceptance;
  const [sentences, digest] = [sentencesOf(asked), digestFor(asked)];
  if (acceptChanges || accept === digest || sentences.every((one) => accepted.includes(one))) return sentences;
  const stale = accept || accepted.length > 0 ? ' These are not the questions that were accepted.' : '';
  const advice =
    acceptance.advice ?? `Correct the draft; or, if the change is meant, accept it with the digest ${digest}.`;
  const { questions, conflicts = [], scenarios } = asked;
  throw new Refusal('conflict', `${summaryOf(asked)}${stale} ${advice}`, errorsOf(asked), {
    questions,
    conflicts,
    ...(scenarios && { scenarios }),
    digest,
  });
}
