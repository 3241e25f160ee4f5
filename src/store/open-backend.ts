import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Log } from '../common/log.js';
import type { Backend, Condition, Creation } from './backend.js';
import { readExtent } from './decision-log/entries.js';
import { CONDITION, readRequired, revisionName, TOKENS } from './documents/documents.js';
import { readHead, revisionsIn } from './documents/revisions.js';
import { openArchiveFile } from './embedded/archive-file.js';
import { openEmbedded } from './embedded/open-embedded.js';
import { UnusablePart } from './failures.js';
import { openPostgres } from './postgres/open-postgres.js';

export interface StoreLocation {
  readonly dataFolder: string;
  /** With it, everything is in PostgreSQL and the data folder is left alone. */
  readonly databaseUrl?: string;
  /** Left out, the store is looked for along the search path. */
  readonly databaseSchema?: string;
  /** Is told when a database holds more than one store. */
  readonly log?: Pick<Log, 'warn'>;
}

/** An archive can stand in the place of a data folder, to be read. */
export function isArchive({ dataFolder, databaseUrl }: StoreLocation): boolean {
  return !databaseUrl && existsSync(dataFolder) && statSync(dataFolder).isFile();
}

export async function openBackend(location: StoreLocation, creation: Creation): Promise<Backend> {
  const { dataFolder, databaseUrl, databaseSchema, log } = location;
  if (databaseUrl) return openPostgres(databaseUrl, creation, databaseSchema, log);
  return isArchive(location) ? openArchiveFile(resolve(dataFolder)) : openEmbedded(dataFolder, creation);
}

/** Refuses an unfinished copy, and finds at the start what the first requests would trip over. */
export async function openWholeBackend(location: StoreLocation, creation: Creation): Promise<Backend> {
  const backend = await openBackend(location, creation);
  const { documents, database } = backend;
  try {
    if ((await readRequired<Condition>(documents, CONDITION)).state !== 'ready') {
      throw new UnusablePart(CONDITION, 'marks an unfinished copy. Run the copy again.');
    }
    await readRequired(documents, TOKENS);
    for (const revision of new Set(revisionsIn(await readHead(documents)))) {
      await readRequired(documents, revisionName(revision));
    }
    await readExtent(database.queries);
    return backend;
  } catch (error) {
    await database.queries.destroy();
    throw backend.explain(error);
  }
}
