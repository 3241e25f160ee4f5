import { resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { Refusal } from '../../../common/refusal.js';
import { readSettings } from '../../settings.js';
import { ROLES, type Tokens } from '../../tokens.js';
import { copyStore } from '../../../store/copy-store.js';
import type { StoreLocation } from '../../../store/open-store.js';
import type { Role } from '../../../store/store.js';
import { withPublishedRevision } from '../open.js';
import { present, print, table, warn } from '../output.js';

async function copyAndReport(from: StoreLocation, to: StoreLocation, destination: string): Promise<void> {
  const { decisions, entries, tokens } = await copyStore(from, to);
  print(`Copied to ${destination}. Decisions: ${decisions}. History entries: ${entries}. Tokens: ${tokens}.`);
}

const withTokens = (work: (tokens: Tokens) => Promise<void>): Promise<void> =>
  withPublishedRevision(({ tokens }) => work(tokens));

function defineToken(token: Command): void {
  token
    .command('create')
    .description('make a named token, and show it once')
    .argument('<name>', 'who holds it; the history shows this')
    .addOption(new Option('--role <role>', 'what it may do').choices(ROLES).default('maintainer'))
    .action((name: string, { role }: { role: Role }) =>
      withTokens(async (tokens) => {
        const secret = await tokens.create(name, role);
        warn(`The ${role}'s token of ${name}, shown only this once:`);
        print(secret);
      }),
    );
  token
    .command('list')
    .description('list the tokens, without their secrets')
    .option('--json', 'print JSON')
    .action((_flags: unknown, command: Command) =>
      withTokens(async (tokens) => {
        const all = await tokens.list();
        const rows = all.map(({ name, role, createdAt, revokedAt }) => {
          return [name, role, createdAt, revokedAt ? `revoked ${revokedAt}` : ''];
        });
        present(all, command, () => table(rows));
      }),
    );
  token
    .command('revoke')
    .description('revoke a token, with immediate effect')
    .argument('<name>')
    .action((name: string) =>
      withTokens((tokens) => tokens.revoke(name).then(() => print(`Revoked the token of ${name}.`))),
    );
}

function defineBackup(command: Command): void {
  command
    .argument('<folder>')
    .action((folder: string) => copyAndReport(readSettings(), { dataFolder: resolve(folder) }, folder));
}

function defineMove(command: Command): void {
  command.action(() => {
    const { dataFolder, databaseUrl, databaseSchema } = readSettings();
    if (databaseUrl === undefined) throw new Refusal('invalid', 'Set DATABASE_URL to the database to move to.');
    return copyAndReport({ dataFolder }, { dataFolder, databaseUrl, databaseSchema }, 'PostgreSQL');
  });
}

export const definitions = { token: defineToken, backup: defineBackup, 'move-to-postgres': defineMove };
