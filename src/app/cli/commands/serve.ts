import type { Command } from 'commander';
import { serve } from '../../http/serve.js';
import { readSettings } from '../../settings.js';

function defineServe(command: Command): void {
  command
    .option('--port <port>', 'instead of PORT')
    .option('--host <address>', 'instead of HOST')
    .action(({ port = process.env.PORT, host = process.env.HOST }: { port?: string; host?: string }) =>
      serve(readSettings({ ...process.env, PORT: port, HOST: host })),
    );
}

export const definitions = { serve: defineServe };
