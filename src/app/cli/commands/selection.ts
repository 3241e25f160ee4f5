import type { Command } from 'commander';
import { forCustomer } from '../../../decisions/customer-answer.js';
import type { DecisionKind } from '../../../decisions/decision.js';
import { placeOrder } from '../../../decisions/orders.js';
import { recommendationAlone } from '../../../decisions/recommendation.js';
import { driveGeometry } from '../../../selection/drives/drive-geometry.js';
import { rateDrive } from '../../../selection/drives/rate-drive.js';
import { readFields, withFields } from '../input.js';
import { CASE_EXAMPLE } from '../load-cases.js';
import { requestAction, withPitchline, withPublishedRevision } from '../open.js';
import { present, section } from '../output.js';
import { aboutLogged } from '../reader.js';
import { renderDecision, renderExplanation, renderRating } from '../render-decision.js';
import { factTable, words } from '../render-facts.js';

const EXAMPLE_DRIVE = '--driver-speed 1000 --chain 40 --small-teeth 19 --large-teeth 38';
const LENGTH_FACTS = ['links', 'centerDistanceMm'];
const OPERATING_POINTS_HELP = `
A speed range, and each further load case:
  --min-driver-speed 150 --max-driver-speed 2900
  ${CASE_EXAMPLE}`;

interface DecisionFlags {
  readonly trial?: boolean;
  readonly brief?: boolean;
  readonly forCustomer?: boolean;
}

function defineDecision(command: Command, kind: DecisionKind, example: string): void {
  if (kind !== 'drive-check') command.option('--brief', 'print the recommendation alone; the log keeps the whole');
  withFields(command, example).option('--trial', 'answer without logging a decision');
  command.option('--for-customer', 'print only the defaults that could change the result, and short caveats');
  if (kind !== 'coupling-selection') command.addHelpText('after', OPERATING_POINTS_HELP);
  command.action(
    requestAction(async ({ decisions, revisions }, request, { trial, brief, forCustomer: isQuiet }: DecisionFlags) => {
      const { decision: whole } = await decisions.decide(kind, request, { trial });
      const decision = isQuiet ? await forCustomer(whole, revisions.active) : whole;
      const answer = brief && decision.kind !== 'drive-check' ? recommendationAlone(decision) : decision;
      const rules = kind === 'coupling-selection' ? revisions.active.coupling : revisions.active.drive;
      present(answer, (shown) => renderDecision(shown, rules, isQuiet));
    }),
  );
}

export const select = (command: Command): void =>
  defineDecision(command, 'drive-selection', 'select --power "10 hp" --driver-speed 500 --ratio 4');

export const coupling = (command: Command): void =>
  defineDecision(command, 'coupling-selection', 'coupling --power 11 --speed 1450');

export const check = (command: Command): void =>
  defineDecision(command, 'drive-check', `check --power 3.7 ${EXAMPLE_DRIVE}`);

export function order(command: Command): void {
  const example = 'order <id> --chain 50 --reference "order 1042"';
  withFields(command.argument('<id>', "the quote's id"), example).action(async (id: string, args: string[]) => {
    const parts = await readFields(args);
    await withPublishedRevision(async ({ decisions, revisions: { active } }) => {
      const { decision } = await placeOrder(decisions, id, parts);
      present(decision, (shown) =>
        renderDecision(shown, decision.kind === 'drive-check' ? active.drive : active.coupling),
      );
    });
  });
}

export function rate(command: Command): void {
  withFields(command, 'rate --chain 50 --small-teeth 14 --large-teeth 36 --driver-speed 100').action(
    requestAction(async ({ revisions: { active } }, request) =>
      present(await rateDrive(active, request), (rating) => renderRating(rating, active.drive)),
    ),
  );
}

export function geometry(command: Command): void {
  withFields(command, 'geometry --chain 60 --small-teeth 17 --large-teeth 65 --links 122').action(
    requestAction(({ revisions: { active } }, request) =>
      present(driveGeometry(active, request), ({ facts, shorter, longer }) => [
        ...factTable(facts, Object.keys(facts), active.drive),
        ...section(words('command.next-shorter'), factTable(shorter ?? {}, LENGTH_FACTS, active.drive)),
        ...section(words('command.next-longer'), factTable(longer, LENGTH_FACTS, active.drive)),
      ]),
    ),
  );
}

export function explain(command: Command): void {
  const example = 'explain <id> --chain CHE40 --strands 1 --small-teeth 17';
  withFields(command.argument('<id>', "a decision's id"), example).action(async (id: string, args: string[]) => {
    const pick = await readFields(args);
    await withPitchline(async ({ decisions, revisions }) => {
      const explanation = await decisions.explain(id, pick);
      const rulebook = await revisions.rulebook(explanation.revision);
      present(await aboutLogged({ decisions, revisions }, id, explanation), ({ drive: candidate, revision, note }) => [
        ...renderExplanation(candidate, 'chain' in candidate ? rulebook.drive : rulebook.coupling),
        '',
        words('command.by-revision', { revision, note: note ?? '' }),
      ]);
    });
  });
}
