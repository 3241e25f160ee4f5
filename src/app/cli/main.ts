#!/usr/bin/env node
import { Command } from 'commander';
import { describeError } from '../../common/refusal.js';
import { PROGRAM_VERSION } from '../../rulebook/shipped.js';
import { COMMAND_GROUPS } from './command-groups.js';
import { warn } from './output.js';
import { chosenUnits } from './units.js';

const program = new Command('pitchline')
  .description('Selects roller-chain drives and chain couplings by JSON rules, and explains every rejection.')
  .version(PROGRAM_VERSION)
  .showHelpAfterError('Add --help to see what the command takes.');

const commandName = process.argv.slice(2).find((word) => word !== 'help' && !word.startsWith('-'));
const isListed =
  commandName === undefined || COMMAND_GROUPS.some(({ commands }) => Object.hasOwn(commands, commandName));

for (const group of COMMAND_GROUPS) {
  if (!isListed || (commandName !== undefined && Object.hasOwn(group.commands, commandName))) {
    for (const add of await group.load()) add(program);
  } else {
    for (const [name, description] of Object.entries(group.commands)) program.command(name).description(description);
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
