#!/usr/bin/env node
import { Command } from 'commander';
import { describeError } from '../../common/refusal.js';
import { PROGRAM_VERSION } from '../../rulebook/shipped.js';
import { COMMAND_GROUPS } from './command-groups.js';
import { chosenUnits, warn } from './output.js';

const program = new Command('pitchline')
  .description('Selects roller-chain drives and chain couplings by JSON rules, and explains every rejection.')
  .version(PROGRAM_VERSION)
  .showHelpAfterError('Add --help to see what the command takes.');

const commandName = process.argv.slice(2).find((word) => word !== 'help' && !word.startsWith('-'));

for (const { commands, load } of COMMAND_GROUPS) {
  for (const [name, description] of Object.entries(commands)) {
    const command = program.command(name).description(description);
    if (name === commandName) (await load()).definitions[name]?.(command);
  }
}

// A reader such as `head` may close the pipe early, which is not an error to report.
let closedPipe: unknown;
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') closedPipe ??= error;
  else process.exitCode = 1;
});

try {
  await program.parseAsync();
} catch (error) {
  const { wordedIn } = await import('../../common/quantities/worded.js');
  if (error !== closedPipe) warn(wordedIn(chosenUnits(), describeError(error)));
  process.exitCode = 1;
}
