import type { Command } from 'commander';
import type { DecisionKind } from '../../../decisions/decision.js';
import { recommendationAlone } from '../../../decisions/recommendation.js';
import { driveGeometry } from '../../../selection/drives/drive-geometry.js';
import { rateDrive } from '../../../selection/drives/rate-drive.js';
import type { Rulebook, RuleSet } from '../../../rulebook/rulebook.js';
import { readFields, withFields } from '../input.js';
import { withPitchline } from '../open.js';
import { present, section, table } from '../output.js';
import { factRows, renderDecision, renderExplanation, renderRating } from '../render-decision.js';

const EXAMPLE_DRIVE = '--driver-speed 1000 --chain 40 --small-teeth 19 --large-teeth 38';

const rulesFor = (kind: DecisionKind, { drive, coupling }: Rulebook): RuleSet =>
  kind === 'coupling-selection' ? coupling : drive;

function defineDecision(command: Command, kind: DecisionKind, example: string): void {
  if (kind !== 'drive-check') command.option('--brief', 'print the recommendation alone; the log keeps the whole');
  withFields(command, example)
    .option('--trial', 'answer without logging a decision')
    .action(async (args: string[], { trial, brief }: { trial?: boolean; brief?: boolean }) => {
      const request = await readFields(args);
      await withPitchline(async ({ decisions, revisions }) => {
        const { decision } = await decisions.decide(kind, request, { trial });
        const answer = brief && decision.kind !== 'drive-check' ? recommendationAlone(decision) : decision;
        present(answer, command, (shown) => renderDecision(shown, rulesFor(kind, revisions.active)));
      });
    });
}

function defineRate(command: Command): void {
  withFields(command, 'rate --chain 50 --small-teeth 14 --large-teeth 36 --driver-speed 100').action(
    async (args: string[]) => {
      const request = await readFields(args);
      await withPitchline(async ({ revisions: { active } }) =>
        present(await rateDrive(active, request), command, (rating) => renderRating(rating, active.drive)),
      );
    },
  );
}

function defineGeometry(command: Command): void {
  withFields(command, 'geometry --chain 60 --small-teeth 17 --large-teeth 65 --links 122').action(
    async (args: string[]) => {
      const request = await readFields(args);
      await withPitchline(({ revisions: { active } }) =>
        present(driveGeometry(active, request), command, ({ facts, shorter, longer }) => {
          const neighbour = (heading: string, length: typeof shorter): string[] =>
            section(heading, table(factRows(length ?? {}, ['links', 'centerDistanceMm'], active.drive)));
          const all = table(factRows(facts, Object.keys(facts), active.drive));
          return [...all, ...neighbour('Next shorter', shorter), ...neighbour('Next longer', longer)];
        }),
      );
    },
  );
}

function defineExplain(command: Command): void {
  withFields(
    command.argument('<id>', "a decision's id"),
    'explain <id> --chain CHE40 --strands 1 --small-teeth 17',
  ).action(async (id: string, args: string[]) => {
    const pick = await readFields(args);
    await withPitchline(async ({ decisions, revisions }) => {
      const explanation = await decisions.explain(id, pick);
      const { drive, coupling } = await revisions.rulebook(explanation.revision);
      present(explanation, command, ({ drive: candidate, revision, note }) => [
        ...renderExplanation(candidate, 'chain' in candidate ? drive : coupling),
        '',
        `By revision ${revision}. ${note ?? ''}`.trim(),
      ]);
    });
  });
}

export const definitions = {
  select: (command: Command): void =>
    defineDecision(command, 'drive-selection', 'select --power "10 hp" --driver-speed 500 --ratio 4'),
  coupling: (command: Command): void =>
    defineDecision(command, 'coupling-selection', 'coupling --power 11 --speed 1450'),
  check: (command: Command): void => defineDecision(command, 'drive-check', `check --power 3.7 ${EXAMPLE_DRIVE}`),
  rate: defineRate,
  geometry: defineGeometry,
  explain: defineExplain,
};
