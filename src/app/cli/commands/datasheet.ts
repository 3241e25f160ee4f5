import type { Command } from 'commander';
import { storedCalculation } from '../../../decisions/calculation/calculate.js';
import type { Calculation, CheckedRule, Step } from '../../../decisions/calculation/schemas.js';
import { loggedParts } from '../../../decisions/decision-parts.js';
import { formatQuantity } from '../../../common/quantities/format.js';
import type { CitedSource } from '../../../selection/answer.js';
import { readFields, withFields } from '../input.js';
import { withPublishedRevision } from '../open.js';
import { outputFlags, present, section } from '../output.js';
import { aboutLogged } from '../reader.js';
import { words } from '../render-facts.js';
import { renderOperatingPoints, whereGoverned } from '../render-operating-points.js';
import { renderParts } from '../render-parts.js';

function renderCalculation(calculation: Calculation): string[] {
  const { firm, decision, revision, result, note, steps, checks } = calculation;
  const sources = new Map<string, string>();
  const cite = ({ ref, title, standing }: CitedSource): string => {
    sources.set(ref, `  ${ref}: ${title}`);
    return `[${ref}, ${words(`command.standing.${standing}`)}]`;
  };
  const stepLines = ({ label, result: value, formula, worked, row, basis, source }: Step): string[] => {
    const origin = [
      row ? words('command.datasheet.row', { row, basis: basis ?? '' }) : basis,
      basis && formula && '→',
      formula,
      source && cite(source),
    ];
    const equation = `  ${[label, worked, value].filter(Boolean).join(' = ')}`;
    return origin.some(Boolean) ? [equation, `      ${origin.filter(Boolean).join(' ')}`] : [equation];
  };
  const checkLines = ({ rule, outcome, severity, message, margin, marginPercent, source }: CheckedRule): string[] => {
    const share = marginPercent === undefined ? '' : ` (${formatQuantity(marginPercent, '%', 2)})`;
    const verdict = words('command.datasheet.outcome', { outcome, severity: words('command.severity', { severity }) });
    const summary = margin ? words('command.datasheet.margin', { outcome: verdict, margin: margin + share }) : verdict;
    return [`  ${rule}: ${summary}`, `      ${message} ${cite(source)}`];
  };
  return [
    ...(firm === undefined ? [] : [firm, '']),
    words('command.datasheet.title', { result }),
    words('command.datasheet.decision', { id: String(decision), revision }),
    ...(note ? [note] : []),
    ...renderOperatingPoints(calculation),
    ...section(
      words('command.datasheet.capacity') + whereGoverned(calculation),
      steps.filter(({ part }) => part === 'capacity').flatMap(stepLines),
    ),
    ...section(
      words('command.datasheet.other') + whereGoverned(calculation),
      steps.filter(({ part }) => part === 'other').flatMap(stepLines),
    ),
    ...section(words('command.datasheet.checks'), checks.flatMap(checkLines)),
    ...section(words('command.datasheet.sources'), [...sources.values()]),
  ];
}

export function datasheet(command: Command): void {
  withFields(command.argument('<id>', "a decision's id"), 'datasheet <id> --chain 60 --strands 2').action(
    (id: string, args: string[]) =>
      withPublishedRevision(async (pitchline) => {
        const pick = await readFields(args);
        const calculation = await storedCalculation(pitchline, id, pick);
        present(await aboutLogged(pitchline, id, calculation), renderCalculation);
        // Where nothing fits, there are neither steps nor parts.
        if (outputFlags.json || calculation.steps.length === 0) return;
        const parts = await aboutLogged(pitchline, id, await loggedParts(pitchline, id, pick));
        present(parts, (list) => ['', ...renderParts(list)]);
      }),
  );
}
