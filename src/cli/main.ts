#!/usr/bin/env node
import { Command } from 'commander';
import { serve } from '../http/serve.js';
import { describeError } from '../problems/refusal.js';
import { wordedIn } from '../quantities/worded.js';
import { PROGRAM_VERSION } from '../rulebook/shipped.js';
import { readSettings } from '../settings/settings.js';
import { addAudit } from './commands/audit.js';
import { addBatch } from './commands/batch.js';
import { addCatalog } from './commands/catalog.js';
import { addDrafts } from './commands/drafts.js';
import { addRecall } from './commands/recall.js';
import { addLayout } from './commands/layout.js';
import { addWorkbook } from './commands/workbook.js';
import { addFormats } from './commands/formats.js';
import { addOperations } from './commands/operations.js';
import { addRulebook } from './commands/rulebook.js';
import { addSelecting } from './commands/selecting.js';
import { warn } from './output.js';
import { chosenUnits } from './units.js';

const program = new Command('pitchline')
  .description('Selects roller-chain drives and chain couplings by JSON rules, and explains every rejection.')
  .version(PROGRAM_VERSION)
  .showHelpAfterError('Add --help to see what the command takes.');

program
  .command('serve')
  .description('serve the API and the web app')
  .option('--port <port>', 'instead of PORT')
  .option('--host <address>', 'instead of HOST')
  .action(({ port = process.env.PORT, host = process.env.HOST }: { port?: string; host?: string }) =>
    serve(readSettings({ ...process.env, PORT: port, HOST: host })),
  );

for (const add of [
  addSelecting,
  addLayout,
  addBatch,
  addRulebook,
  addFormats,
  addDrafts,
  addWorkbook,
  addCatalog,
  addAudit,
  addRecall,
  addOperations,
])
  add(program);

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.exitCode = 1;
});

try {
  await program.parseAsync();
} catch (error) {
  warn(wordedIn(chosenUnits(), describeError(error)));
  process.exitCode = 1;
}
