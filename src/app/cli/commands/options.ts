import type { Command } from 'commander';
import { groupBy } from '../../../common/group-by.js';
import { couplingOptions } from '../../../selection/couplings/coupling-options.js';
import { driveOptions } from '../../../selection/drives/options/drive-options.js';
import type { Option, RemainingOptions } from '../../../selection/options/schemas.js';
import { valuesInBrief } from '../../../selection/options/values-in-brief.js';
import { withFields } from '../input.js';
import { requestAction } from '../open.js';
import { failIf, present } from '../output.js';
import { words } from '../render-facts.js';

/** The values that are left, and one example for each rule that rules others out. */
function choiceLines(field: string, choices: readonly Option[]): string[] {
  const impossible = choices.filter(({ possible }) => !possible);
  const examples = [...groupBy(impossible, ({ rule }) => rule).values()].flatMap((group) => group.slice(0, 1));
  const reasons = examples.map(
    ({ value, title = String(value), rule, message }) => `  ✕ ${title} (${rule}): ${message}`,
  );
  const left = valuesInBrief(
    choices.filter(({ possible }) => possible),
    ({ value, title }) => title ?? String(value),
  );
  return impossible.length === 0 ? [] : [`${field}: ${left.join(', ')}`, ...reasons];
}

function renderOptions({ missing, possible, message = '', release, options: byField }: RemainingOptions): string[] {
  const choices = Object.entries(byField).filter(([, values]) => values.some((value) => value.possible));
  const narrowed = choices.flatMap(([field, values]) => choiceLines(field, values));
  return [
    ...(missing.length > 0 ? [words('command.options.missing', { fields: missing.join(', ') })] : []),
    ...(possible ? [] : [message]),
    ...(release.length > 0 ? [words('command.options.release', { fields: release.join(', ') })] : []),
    ...(narrowed.length === 0 && possible ? [words('command.options.all-possible')] : narrowed),
  ];
}

export function options(command: Command): void {
  withFields(command, 'options --environment corrosive')
    .option('--couplings', 'for a coupling, not a drive')
    .action(
      requestAction(async ({ revisions: { active } }, request, { couplings }: { couplings?: boolean }) => {
        const answer = await (couplings ? couplingOptions : driveOptions)(active, request);
        present(answer, renderOptions);
        failIf(!answer.possible);
      }),
    );
}
