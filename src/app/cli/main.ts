#!/usr/bin/env node
import { Command } from 'commander';
import { describeError } from '../../common/refusal.js';
import { PROGRAM_VERSION } from '../../rulebook/shipped.js';
import { CONTENTS } from './command-groups.js';
import { warn } from './output.js';
import { chosenUnits } from './units.js';

const program = new Command('pitchline')
  .description('Selects roller-chain drives and chain couplings by JSON rules, and explains every rejection.')
  .version(PROGRAM_VERSION)
  .showHelpAfterError('Add --help to see what the command takes.');

const wanted = process.argv.slice(2).find((word) => word !== 'help' && !word.startsWith('-'));
const isListed = wanted === undefined || CONTENTS.some(({ commands }) => Object.hasOwn(commands, wanted));

for (const chapter of CONTENTS) {
  if (!isListed || (wanted !== undefined && Object.hasOwn(chapter.commands, wanted))) {
    for (const add of await chapter.load()) add(program);
  } else {
    for (const [name, description] of Object.entries(chapter.commands)) program.command(name).description(description);
  }
}

// A reader such as `head` may close the pipe early, which is no fault to tell of.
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
