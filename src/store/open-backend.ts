import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Log } from '../common/log.js';
import { prepareBackend, type Backend, type CreateMode, type StoreStatus } from './backend.js';
import { readExtent } from './decision-log/entries.js';
import { STATUS, readRequired, revisionName, TOKENS } from './documents/documents.js';
import { readHead, revisionsIn } from './documents/revisions.js';
import { openArchiveFile } from './embedded/archive-file.js';
import { openEmbedded } from './embedded/open-embedded.js';
import { UnusablePartError } from './errors.js';
import { openPostgres } from './postgres/open-postgres.js';

export interface StoreLocation {
  readonly dataFolder: string;
  /** If this is set, everything is stored in PostgreSQL and the data folder is not used. */
  readonly databaseUrl?: string;
  /** By default, the schema is found on the role's search path. */
  readonly databaseSchema?: string;
  /** Receives a warning when a database holds more than one store. */
  readonly log?: Pick<Log, 'warn'>;
}

/** The path of an archive file may be given as the data folder. The store is then read-only. */
export function isArchive({ dataFolder, databaseUrl }: StoreLocation): boolean {
  return !databaseUrl && existsSync(dataFolder) && statSync(dataFolder).isFile();
}

export async function openBackend(location: StoreLocation, createMode: CreateMode): Promise<Backend> {
  const { dataFolder, databaseUrl, databaseSchema, log } = location;
  if (databaseUrl) return openPostgres(databaseUrl, createMode, databaseSchema, log);
  return isArchive(location) ? openArchiveFile(resolve(dataFolder)) : openEmbedded(dataFolder, createMode);
}

/** Refuses an unfinished copy, and reads the essential parts so that damage shows at start-up, not in a request. */
export async function openReadyBackend(location: StoreLocation, createMode: CreateMode): Promise<Backend> {
  const backend = await openBackend(location, createMode);
  const { documents, database } = backend;
  return prepareBackend(backend, async () => {
    if ((await readRequired<StoreStatus>(documents, STATUS)).state !== 'ready') {
      throw new UnusablePartError(STATUS, 'marks an unfinished copy. Run the copy again.');
    }
    await readRequired(documents, TOKENS);
    for (const revision of new Set(revisionsIn(await readHead(documents)))) {
      await readRequired(documents, revisionName(revision));
    }
    await readExtent(database.queries);
  });
}
