import type { Command } from 'commander';
import { storedCalculation } from '../../../decisions/calculation/calculate.js';
import type { Calculation, CheckedRule, Step } from '../../../decisions/calculation/schemas.js';
import { formatQuantity } from '../../../common/quantities/format.js';
import { wordedIn } from '../../../common/quantities/worded.js';
import type { CitedSource } from '../../../selection/answer.js';
import { withPitchline } from '../open.js';
import { present, print, section } from '../output.js';
import { chosenUnits, withUnits } from '../units.js';

function render({ decision, revision, result, steps, checks }: Calculation): string[] {
  const sources = new Map<string, string>();
  const cited = ({ ref, title, standing }: CitedSource): string => {
    sources.set(ref, title);
    return `[${ref}, ${standing}]`;
  };
  const stepLines = ({ label, result: value, formula, worked, row, basis, source }: Step): string[] => [
    `  ${[label, worked, value].filter(Boolean).join(' = ')}`,
    ...[[row && `row ${row},`, basis, basis && formula && '→', formula, source && cited(source)].filter(Boolean)]
      .filter(({ length }) => length > 0)
      .map((words) => `      ${words.join(' ')}`),
  ];
  const checkLines = ({ rule, outcome, severity, message, margin, marginPercent, source }: CheckedRule): string[] => {
    const share = marginPercent === undefined ? '' : ` (${formatQuantity(marginPercent, '%', 2)})`;
    const verdict = outcome === 'failed' ? `failed (${severity})` : outcome;
    return [`  ${rule}: ${verdict}${margin ? `, margin ${margin}${share}` : ''}`, `      ${message} ${cited(source)}`];
  };
  return [
    `Calculation: ${result}`,
    `Decision ${decision}, revision ${revision}`,
    ...section('Capacity', steps.filter(({ part }) => part === 'capacity').flatMap(stepLines)),
    ...section('Other figures', steps.filter(({ part }) => part === 'other').flatMap(stepLines)),
    ...section('Checks', checks.flatMap(checkLines)),
    ...section(
      'Sources',
      Array.from(sources, ([ref, title]) => `  ${ref}: ${title}`),
    ),
  ];
}

export function addDatasheet(program: Command): void {
  withUnits(program.command('datasheet'))
    .description("show a decision's calculation, worked by its own revision")
    .argument('<id>', "a decision's id")
    .option('--json', 'print JSON')
    .action((id: string, { json }: { json?: boolean }, self: Command) =>
      withPitchline(
        async (pitchline) => {
          const calculation = await storedCalculation(pitchline, id, chosenUnits());
          // Rewording whole lines would put inch figures into formulas that hold for metric ones only.
          if (json) present(calculation, self, () => []);
          else print(...render(wordedIn(chosenUnits(), calculation)));
        },
        { leaveFolder: true },
      ),
    );
}
