import { resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { Refusal } from '../../../common/refusal.js';
import { readSettings } from '../../settings.js';
import { hasExpired, ROLES, type TokenOptions } from '../../tokens.js';
import { copyStore } from '../../../store/copy-store.js';
import type { StoreLocation } from '../../../store/open-store.js';
import type { Role } from '../../../store/store.js';
import { subcommand } from '../input.js';
import { withPublishedRevision } from '../open.js';
import { present, print, table, warn } from '../output.js';

const NOT_PRIVATE =
  'Run the service with PITCHLINE_PRIVATE=true. Otherwise anyone who has the id of a decision can read it without a token.';

async function copyAndReport(from: StoreLocation, to: StoreLocation, destination: string): Promise<void> {
  const { decisions, entries, tokens } = await copyStore(from, to);
  print(`Copied to ${destination}. Decisions: ${decisions}. History entries: ${entries}. Tokens: ${tokens}.`);
}

export function serve(command: Command): void {
  command
    .option('--port <port>', 'instead of PORT')
    .option('--host <address>', 'instead of HOST')
    .action(async ({ port = process.env.PORT, host = process.env.HOST }: { port?: string; host?: string }) => {
      // The other commands of this module should not wait for Express to load.
      const http = await import('../../http/serve.js');
      await http.serve(readSettings({ ...process.env, PORT: port, HOST: host }));
    });
}

export function token(group: Command): void {
  subcommand(group, 'create', 'make a named token, and show it once')
    .argument('<name>', 'who holds it; the history shows this')
    .addOption(new Option('--role <role>', 'what it may do').choices(ROLES).default('maintainer'))
    .option('--own-decisions', 'for a client: it reads only the decisions that it made')
    .option('--expires <date>', 'its last day (UTC), such as 2030-12-31, or its last moment with a zone')
    .action((name: string, { role, ownDecisions, expires }: { role: Role } & TokenOptions) =>
      withPublishedRevision(async ({ tokens }) => {
        const secret = await tokens.create(name, role, { ownDecisions, expires });
        if (ownDecisions && !readSettings().private) warn(NOT_PRIVATE);
        warn(`The ${role}'s token of ${name}, shown only this once:`);
        print(secret);
      }),
    );
  subcommand(group, 'list', 'list the tokens, without their secrets')
    .option('--json', 'print JSON')
    .action(() =>
      withPublishedRevision(async ({ tokens }) => {
        const all = await tokens.list();
        const rows = all.map(({ name, role, createdAt, revokedAt, expiresAt, ownDecisions }) => {
          const expiry = expiresAt && `${hasExpired({ expiresAt }) ? 'expired' : 'expires'} ${expiresAt}`;
          const remarks = [ownDecisions && 'own decisions', revokedAt ? `revoked ${revokedAt}` : expiry];
          return [name, role, createdAt, remarks.filter(Boolean).join(', ')];
        });
        present(all, () => table(rows));
      }),
    );
  subcommand(group, 'revoke <name>', 'revoke a token, with immediate effect').action((name: string) =>
    withPublishedRevision(({ tokens }) => tokens.revoke(name).then(() => print(`Revoked the token of ${name}.`))),
  );
}

export function backup(command: Command): void {
  command
    .argument('<folder>')
    .action((folder: string) => copyAndReport(readSettings(), { dataFolder: resolve(folder) }, folder));
}

function moveToPostgres(command: Command): void {
  command.action(() => {
    const { dataFolder, databaseUrl, databaseSchema } = readSettings();
    if (databaseUrl === undefined) throw new Refusal('invalid', 'Set DATABASE_URL to the database to move to.');
    return copyAndReport({ dataFolder }, { dataFolder, databaseUrl, databaseSchema }, 'PostgreSQL');
  });
}

export { moveToPostgres as 'move-to-postgres' };
