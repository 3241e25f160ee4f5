import { Type, type Static } from '@sinclair/typebox';
import { openRecord } from '../../decisions/audit/record.js';
import { decideAgain, sameAnswer, Shift, shiftOf } from '../../decisions/audit/replay.js';
import { Difference, diffRulebooks } from '../../rulebook/diff.js';
import type { Conflict } from '../../rulebook/merging/merge.js';
import { GuardQuestion } from '../guard/report.js';
import { askedOf, digestFor, reviewDraft } from '../publishing/review.js';
import { countRecalls } from '../../decisions/recall/count-recalls.js';
import { RecallCount } from '../../decisions/recall/schemas.js';
import { RulebookProblem } from '../publishing/schemas.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Files } from '../../rulebook/schemas/files.js';
import { nullable } from '../../common/schema.js';
import { parameter } from '../../selection/parameter.js';
import type { Decisions } from '../../decisions/decisions.js';
import type { Revisions } from '../publishing/revisions.js';
import { ScenarioReport } from '../scenarios/run-scenarios.js';
import { nextTurn } from '../../common/turns.js';

const Text = Type.String;

export const DraftCheck = Type.Object({
  base: Text({ description: 'The active revision, which the draft is compared with.' }),
  revision: nullable(Text({ description: 'The revision that the draft would be.' })),
  problems: Type.Array(RulebookProblem, { description: 'What the gate or the guard refuses.' }),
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
  changed: Type.Array(Type.Object({ id: Text(), createdAt: Text(), reference: nullable(Text()), ...Shift.properties })),
});

export const Preview = Type.Object({
  ...DraftCheck.properties,
  scenarios: nullable(ScenarioReport),
  decisions: nullable(Impact),
  recall: nullable(RecallCount),
});
export type Preview = Static<typeof Preview>;

const USUALLY_PREVIEWED = 100;

export const PREVIEW_FIELDS = [
  parameter('last', 'integer', 'How many of the latest decisions to try the draft on.', {
    minimum: 0,
    maximum: 2000,
    default: USUALLY_PREVIEWED,
  }),
];

/** What else the digest must stand for. In the rulebook folder, failing scenarios hold nothing up. */
interface PreviewOptions {
  readonly conflicts?: readonly Conflict[];
  readonly scenariosBlock?: boolean;
}

interface Parts {
  readonly revisions: Revisions;
  readonly decisions: Decisions;
}

/** The gate, the guard and the diff. Without the guard it is quick enough to follow an editor's typing. */
export async function checkDraft(
  active: Rulebook,
  files: Files,
  { guard = true } = {},
): Promise<{ check: DraftCheck; draft?: Rulebook }> {
  await nextTurn();
  const review = await reviewDraft(active, files, { guard });
  const { problems, warnings, questions, document, rulebook } = review;
  const diff = document ? diffRulebooks(active.document.files, document.files) : [];
  const found = { problems, warnings, questions, digest: digestFor({ questions }), diff } as Omit<
    DraftCheck,
    'base' | 'revision'
  >;
  return { check: { base: active.revision, revision: document?.revision ?? null, ...found }, draft: rulebook };
}

async function impactOf(
  { revisions, decisions }: Parts,
  active: Rulebook,
  draft: Rulebook,
  last: number,
): Promise<Static<typeof Impact>> {
  const latest = last === 0 ? [] : (await decisions.store.search({}, { limit: last })).decisions;
  const changed: Static<typeof Impact>['changed'] = [];
  for (const { id, createdAt, reference, revision } of latest) {
    const stored = openRecord(await decisions.record(id));
    await nextTurn();
    const answer = await decideAgain(stored, draft);
    if (sameAnswer(stored.decision, answer)) continue;
    // What the active revision has already changed is not this draft's doing.
    if (revision !== active.revision && sameAnswer(await decideAgain(stored, active), answer)) continue;
    changed.push({
      id,
      createdAt,
      reference,
      ...(await shiftOf(stored, answer, await revisions.rulebook(revision), draft)),
    });
  }
  return { examined: latest.length, changed };
}

/** What a draft would do to the scenarios, to the `last` stored decisions and to the recall. Nothing is stored or logged. */
export async function previewDraft(
  parts: Parts,
  files: Files,
  last: number = USUALLY_PREVIEWED,
  { conflicts, scenariosBlock = true }: PreviewOptions = {},
): Promise<Preview> {
  await parts.revisions.refresh();
  const active = parts.revisions.published;
  const { check, draft } = await checkDraft(active, files);
  if (draft === undefined) return { ...check, scenarios: null, decisions: null, recall: null };
  const asked = await askedOf(active, { rulebook: draft, questions: check.questions });
  const decisions = await impactOf(parts, active, draft, last);
  const recall = await countRecalls(parts.decisions.store, active, draft);
  return {
    ...check,
    digest: digestFor({ ...asked, conflicts, ...(!scenariosBlock && { failing: [] }) }),
    scenarios: asked.scenarios,
    decisions,
    recall,
  };
}
