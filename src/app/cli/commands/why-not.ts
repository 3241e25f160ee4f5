import type { Command } from 'commander';
import { phrase } from '../../../common/messages/message.js';
import { nameOfCandidate } from '../../../decisions/decision.js';
import { storedWhyNot, type WhyNot } from '../../../decisions/why-not.js';
import type { Value } from '../../../engine/operators.js';
import { valueAt } from '../../../rulebook/editing/paths.js';
import type { RuleSet } from '../../../rulebook/rulebook.js';
import { readFields, withFields } from '../input.js';
import { withPublishedRevision } from '../open.js';
import { bullets, indented, present, section, table } from '../output.js';
import { aboutLogged } from '../reader.js';
import { renderAssumptions, shortCaveats } from '../render-decision.js';
import { describeUse, showFact, shown, words } from '../render-facts.js';

/** What was given, or follows from it. A list of cases is only counted. */
function dutyRows({ duty, assumptions }: WhyNot, { inputs, parts }: RuleSet): string[][] {
  return [...inputs, ...parts].flatMap((input) => {
    const value = valueAt(duty, input.field.split('.'));
    const isDefault =
      value === input.default && assumptions.some((made) => made.field === input.field && 'value' in made);
    if (value === undefined || isDefault) return [];
    return [[shown(phrase(input.label)), showFact(Array.isArray(value) ? value.length : (value as Value), input)]];
  });
}

function renderInstead({ instead, outcome, kind, remedies }: WhyNot): string[] {
  if (instead === null) {
    const heading = words(remedies.some(({ change }) => change) ? 'command.remedies' : 'command.blockers');
    return kind === 'drive-check' ? [] : ['', words('command.nothing-fits'), ...section(heading, bullets(remedies))];
  }
  const use = words('join.context', { context: nameOfCandidate(instead), text: describeUse(instead.facts) });
  const heading = words('command.why-not.instead', { isCheck: kind === 'drive-check' });
  return [
    ...(outcome === 'recommended' ? [] : section(heading, indented([use]))),
    ...section(words('command.findings'), bullets(instead.findings.filter(({ severity }) => severity === 'warn'))),
    ...section(words('command.caveats'), shortCaveats(instead.caveats)),
  ];
}

function renderWhyNot(answer: WhyNot, rules: RuleSet): string[] {
  const { firm, message, reasons, withMoreStrands, decision, revision, createdAt, note } = answer;
  const reasonLines = reasons.map((reason, index) => `${index + 1}. ${reason.message} [${reason.rule}]`);
  return [
    ...(firm === undefined ? [] : [firm, '']),
    message,
    ...section(words('command.why-not.reasons'), indented(reasonLines)),
    ...section(words('command.why-not.more-strands'), indented(withMoreStrands ? [withMoreStrands.message] : [])),
    ...renderInstead(answer),
    ...section(words('command.why-not.duty'), table(dutyRows(answer, rules))),
    ...renderAssumptions(answer.assumptions, rules),
    '',
    `${words('command.decision', { id: String(decision), revision })} (${createdAt.slice(0, 10)})`,
    ...(note === undefined ? [] : [note]),
  ];
}

function whyNot(command: Command): void {
  withFields(command.argument('<id>', "a decision's id"), 'why-not <id> --chain 50').action(
    async (id: string, args: string[]) => {
      const pick = await readFields(args);
      await withPublishedRevision(async (pitchline) => {
        const answer = await storedWhyNot(pitchline, id, pick);
        const { drive, coupling } = await pitchline.revisions.rulebook(answer.revision);
        const rules = answer.kind === 'coupling-selection' ? coupling : drive;
        present(await aboutLogged(pitchline, id, answer), (worded) => renderWhyNot(worded, rules));
      });
    },
  );
}

export { whyNot as 'why-not' };
