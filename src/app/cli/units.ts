import { Option, type Command } from 'commander';
import type { System } from '../../common/quantities/systems.js';

let chosen: System = 'metric';

/** The unit system that `--units` chose for this run's output. */
export const chosenUnits = (): System => chosen;

export function withUnits(command: Command): Command {
  return command
    .addOption(new Option('--units <system>', 'the units of sentences and result files').choices(['metric', 'inch']))
    .hook('preAction', (_parent, action) => {
      chosen = action.optsWithGlobals<{ units?: System }>().units ?? 'metric';
    });
}
