#!/usr/bin/env node
import { Command } from 'commander';
import { describeError, presentRefusal, Refusal } from '../../common/refusal.js';
import { PROGRAM_VERSION } from '../../rulebook/shipped.js';
import { COMMANDS } from './command-table.js';
import { outputFlags, warn } from './output.js';

const program = new Command('pitchline')
  .description('Selects roller-chain drives and chain couplings by JSON rules, and explains every rejection.')
  .version(PROGRAM_VERSION)
  .showHelpAfterError('Add --help to see what the command takes.')
  .hook('preAction', (_program, command) => {
    const { units = 'metric', lang, json = false } = command.opts<Partial<typeof outputFlags>>();
    Object.assign(outputFlags, { units, lang, json });
  });

const commandName = process.argv.slice(2).find((word) => word !== 'help' && !word.startsWith('-'));

for (const [name, [description, load]] of Object.entries(COMMANDS)) {
  const command = program.command(name).description(description);
  if (name === commandName) (await load())[name]?.(command);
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
  if (outputFlags.lang && outputFlags.renderer.isOriginal) (await import('./reader.js')).wordByProgramText();
  const shown = error instanceof Refusal ? presentRefusal(outputFlags.renderer, error) : error;
  if (error !== closedPipe) warn(describeError(shown));
  process.exitCode = 1;
}
