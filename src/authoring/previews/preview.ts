/** Shows what publishing a draft would do, without storing anything. */
import { Type, type Static } from '@sinclair/typebox';
import { parseRecord } from '../../decisions/audit/record.js';
import { decideAgain, sameAnswer, AnswerChange, describeChange } from '../../decisions/audit/replay.js';
import { Difference, diffRulebooks } from '../../rulebook/diff.js';
import type { Conflict } from '../../rulebook/merging/merge.js';
import { GuardQuestion } from '../guard/report.js';
import { openQuestionsOf, acceptanceDigest, reviewDraft, type ReviewOptions } from '../publishing/review.js';
import { countRecalls } from '../../decisions/recall/count-recalls.js';
import { RecallCount } from '../../decisions/recall/schemas.js';
import { RulebookProblem } from '../publishing/schemas.js';
import { withPrices, type Rulebook } from '../../rulebook/rulebook.js';
import type { Files } from '../../rulebook/schemas/files.js';
import { nullable } from '../../common/schema.js';
import { parameter } from '../../selection/parameter.js';
import type { Decisions } from '../../decisions/decisions.js';
import type { Revisions } from '../publishing/revisions.js';
import { ScenarioReport } from '../publishing/run-scenarios.js';
import { nextTurn } from '../../common/turns.js';

const Text = Type.String;

export const DraftCheck = Type.Object({
  base: Text({ description: 'The active revision, which the draft is compared with.' }),
  revision: nullable(Text({ description: 'The revision that the draft would be.' })),
  problems: Type.Array(RulebookProblem, { description: 'What validation or the guard refuses.' }),
  warnings: Type.Array(RulebookProblem),
  questions: Type.Array(GuardQuestion),
  digest: Text({
    description: "Accepts the questions; a preview's accepts its failing scenarios too. Empty for none.",
  }),
  diff: Type.Array(Difference),
});
export type DraftCheck = Static<typeof DraftCheck>;

const Impact = Type.Object({
  examined: Type.Integer(),
  changed: Type.Array(
    Type.Object({ id: Text(), createdAt: Text(), reference: nullable(Text()), ...AnswerChange.properties }),
  ),
});
type Impact = Static<typeof Impact>;

export const Preview = Type.Object({
  ...DraftCheck.properties,
  scenarios: nullable(ScenarioReport),
  newFailures: Type.Array(Type.Object({ field: Text(), message: Text() }), {
    description: 'The scenarios that fail, but not in the same way as under the active revision.',
  }),
  decisions: nullable(Impact),
  recall: nullable(RecallCount),
});
export type Preview = Static<typeof Preview>;

const DEFAULT_DECISION_COUNT = 100;

export const PREVIEW_FIELDS = [
  parameter('last', 'integer', 'How many of the latest decisions to try the draft on.', {
    minimum: 0,
    maximum: 2000,
    default: DEFAULT_DECISION_COUNT,
  }),
];

/** What else the digest must cover. Failing scenarios do not block an edit of the rulebook folder. */
interface PreviewOptions {
  readonly conflicts?: readonly Conflict[];
  readonly scenariosBlock?: boolean;
}

interface Services {
  readonly revisions: Revisions;
  readonly decisions: Decisions;
}

/** Runs validation, the guard and the diff. Without the guard, it is quick enough to run as a user types. */
export async function checkDraft(
  active: Rulebook,
  files: Files,
  options: ReviewOptions = {},
): Promise<{ check: DraftCheck; draft?: Rulebook }> {
  await nextTurn();
  const review = await reviewDraft(active, files, options);
  const { problems, warnings, questions, document, rulebook } = review;
  const diff = document ? diffRulebooks(active.document.files, document.files) : [];
  const [revision, digest] = [document?.revision ?? null, acceptanceDigest({ questions })];
  const check = { base: active.revision, revision, problems, warnings, questions, digest, diff } as DraftCheck;
  return { check, draft: rulebook };
}

async function impactOf(services: Services, active: Rulebook, draft: Rulebook, last: number): Promise<Impact> {
  const { revisions, decisions } = services;
  const latest = last === 0 ? [] : (await decisions.store.search({}, { limit: last })).decisions;
  const changed: Impact['changed'] = [];
  for (const { id, createdAt, reference, revision } of latest) {
    const stored = parseRecord(await decisions.record(id));
    // All three rulebooks get the decision's own prices, so that only the rules differ.
    const original = await revisions.rulebookOf(stored.decision);
    const [pricedActive, pricedDraft] = [withPrices(active, original.prices), withPrices(draft, original.prices)];
    await nextTurn();
    const answer = await decideAgain(stored, pricedDraft);
    if (sameAnswer(stored.decision, answer)) continue;
    // Skip a change that the active revision has already made.
    if (revision !== active.revision && sameAnswer(await decideAgain(stored, pricedActive), answer)) continue;
    const shift = await describeChange(stored, answer, original, pricedDraft);
    changed.push({ id, createdAt, reference, ...shift });
  }
  return { examined: latest.length, changed };
}

/** Shows a draft's effect on the scenarios, on the `last` stored decisions and on the recall list. */
export async function previewDraft(
  services: Services,
  files: Files,
  last: number = DEFAULT_DECISION_COUNT,
  { conflicts, scenariosBlock = true }: PreviewOptions = {},
): Promise<Preview> {
  await services.revisions.refresh();
  const active = services.revisions.published;
  const { check, draft } = await checkDraft(active, files, { history: services.revisions });
  if (draft === undefined) return { ...check, scenarios: null, newFailures: [], decisions: null, recall: null };
  const open = await openQuestionsOf(active, { rulebook: draft, questions: check.questions });
  const decisions = await impactOf(services, active, draft, last);
  const recall = await countRecalls(services.decisions.store, active, draft);
  const digest = acceptanceDigest({ ...open, conflicts, ...(!scenariosBlock && { newFailures: [] }) });
  const newFailures = open.newFailures.map(({ field, message }) => ({ field, message }));
  return { ...check, digest, scenarios: open.scenarios, newFailures, decisions, recall };
}
