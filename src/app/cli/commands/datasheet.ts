import type { Command } from 'commander';
import { storedCalculation } from '../../../decisions/calculation/calculate.js';
import type { Calculation, CheckedRule, Step } from '../../../decisions/calculation/schemas.js';
import { formatQuantity } from '../../../common/quantities/format.js';
import { wordedIn } from '../../../common/messages/worded-in.js';
import type { CitedSource } from '../../../selection/answer.js';
import { readFields, withFields } from '../input.js';
import { withPublishedRevision } from '../open.js';
import { outputFlags, present, print, section } from '../output.js';
import { renderOperatingPoints, whereGoverned } from '../render-operating-points.js';

function renderCalculation(calculation: Calculation): string[] {
  const { decision, revision, result, note, steps, checks } = calculation;
  const sources = new Map<string, string>();
  const cite = ({ ref, title, standing }: CitedSource): string => {
    sources.set(ref, `  ${ref}: ${title}`);
    return `[${ref}, ${standing}]`;
  };
  const stepLines = ({ label, result: value, formula, worked, row, basis, source }: Step): string[] => {
    const origin = [row && `row ${row},`, basis, basis && formula && '→', formula, source && cite(source)];
    const equation = `  ${[label, worked, value].filter(Boolean).join(' = ')}`;
    return origin.some(Boolean) ? [equation, `      ${origin.filter(Boolean).join(' ')}`] : [equation];
  };
  const checkLines = ({ rule, outcome, severity, message, margin, marginPercent, source }: CheckedRule): string[] => {
    const share = marginPercent === undefined ? '' : ` (${formatQuantity(marginPercent, '%', 2)})`;
    const verdict = outcome === 'failed' ? `failed (${severity})` : outcome;
    return [`  ${rule}: ${verdict}${margin ? `, margin ${margin}${share}` : ''}`, `      ${message} ${cite(source)}`];
  };
  return [
    `Calculation: ${result}`,
    `Decision ${decision}, revision ${revision}`,
    ...(note ? [note] : []),
    ...renderOperatingPoints(calculation),
    ...section(
      `Capacity${whereGoverned(calculation)}`,
      steps.filter(({ part }) => part === 'capacity').flatMap(stepLines),
    ),
    ...section(
      `Other figures${whereGoverned(calculation)}`,
      steps.filter(({ part }) => part === 'other').flatMap(stepLines),
    ),
    ...section('Checks', checks.flatMap(checkLines)),
    ...section('Sources', [...sources.values()]),
  ];
}

export function datasheet(command: Command): void {
  withFields(command.argument('<id>', "a decision's id"), 'datasheet <id> --chain 60 --strands 2').action(
    (id: string, args: string[], { json }: { json?: boolean }) =>
      withPublishedRevision(async (pitchline) => {
        const calculation = await storedCalculation(pitchline, id, outputFlags.units, await readFields(args));
        // `present` converts whole lines, which would put inch figures into formulas that hold only for metric ones.
        if (json) present(calculation, () => []);
        else print(...renderCalculation(wordedIn(outputFlags.units, calculation)));
      }),
  );
}
