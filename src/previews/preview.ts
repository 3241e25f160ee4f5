import { Type, type Static } from '@sinclair/typebox';
import { openRecord } from '../audit/record.js';
import { decideAgain, sameAnswer, Shift, shiftOf } from '../audit/replay.js';
import { Difference, diffRulebooks } from '../rulebook/diff.js';
import { checkRulebook } from '../rulebook/gate/gate.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import type { Files } from '../rulebook/schemas/files.js';
import { nullable } from '../selection/answer.js';
import { parameter } from '../selection/parameter.js';
import type { Decisions } from '../deciding/decisions.js';
import type { Revisions } from '../publishing/revisions.js';
import { runScenarios, ScenarioReport } from '../scenarios/run-scenarios.js';
import { nextTurn } from '../scheduling/turns.js';

const Text = Type.String;

export const DraftCheck = Type.Object({
  base: Text({ description: 'The active revision, which the draft is compared with.' }),
  revision: nullable(Text({ description: 'The revision that the draft would be.' })),
  problems: Type.Array(Type.Object({ file: Text(), place: Text(), message: Text() })),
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

interface Parts {
  readonly revisions: Revisions;
  readonly decisions: Decisions;
}

/** The gate and the diff alone: quick enough to follow an editor's typing. */
export async function checkDraft(active: Rulebook, files: Files): Promise<{ check: DraftCheck; draft?: Rulebook }> {
  await nextTurn();
  const { problems, document, rulebook } = await checkRulebook(files);
  const diff = document ? diffRulebooks(active.document.files, document.files) : [];
  return {
    check: { base: active.revision, revision: document?.revision ?? null, problems: [...problems], diff },
    draft: rulebook,
  };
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

/** What a draft would do to the scenarios and to the `last` stored decisions. Nothing is stored or logged. */
export async function previewDraft(parts: Parts, files: Files, last: number = USUALLY_PREVIEWED): Promise<Preview> {
  await parts.revisions.refresh();
  const { active } = parts.revisions;
  const { check, draft } = await checkDraft(active, files);
  if (draft === undefined) return { ...check, scenarios: null, decisions: null };
  return { ...check, scenarios: await runScenarios(draft), decisions: await impactOf(parts, active, draft, last) };
}
