import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { messageOf, Refusal } from '../../common/refusal.js';
import type { Backend, Condition, Creation } from '../backend.js';
import { CONDITION, REQUIRED_GROUPS, HEAD, TOKENS, writeBlankDocuments } from '../documents/documents.js';
import type { DocumentReader, DocumentWriter } from '../documents/documents.js';
import { damaged, noStore, unavailable, UnusablePart } from '../failures.js';
import { makeFolder } from './durable-file.js';
import { folderDocuments, LOCK } from './folder-documents.js';
import { createLogFile, LOG, openLogFile } from './log-file.js';

export async function openEmbedded(dataFolder: string, creation: Creation): Promise<Backend> {
  const folder = resolve(dataFolder);
  const documents = folderDocuments(folder);

  function explain(error: unknown): Error {
    if (error instanceof UnusablePart) return unavailable(`${join(folder, error.part)} ${error.fault}`, error.cause);
    if (error instanceof Refusal) return error;
    return unavailable(`The data folder ${folder} cannot be used: ${messageOf(error)}`, error);
  }

  try {
    const state = await stateOf(folder, documents);
    if (state === undefined || state === 'creating') {
      if (creation === 'never') throw noStore(folder);
      if (creation === 'copying' && state === undefined) requireVacant(folder);
      await makeFolder(folder);
      await documents.exclusively((writer) => create(folder, writer, creation));
    }
    for (const group of REQUIRED_GROUPS)
      if (!existsSync(join(folder, group)) && state === 'ready') throw damaged(group, 'missing');
    const holds: Backend['holds'] = (_transaction, name) => Promise.resolve(existsSync(join(folder, name)));
    return { documents, database: await openLogFile(folder), holds, explain };
  } catch (error) {
    throw explain(error);
  }
}

async function stateOf(folder: string, reader: DocumentReader): Promise<Condition['state'] | undefined> {
  // Looked for first: a process that is creating the store writes them only after the condition.
  const hasParts = [HEAD, TOKENS, LOG, ...REQUIRED_GROUPS].some((part) => existsSync(join(folder, part)));
  const condition = await reader.read<Condition>(CONDITION);
  if (!condition && hasParts) throw damaged(CONDITION, 'missing');
  return condition?.state;
}

function requireVacant(folder: string): void {
  const harmless = [LOCK, `${CONDITION}.tmp`, 'lost+found'];
  if (existsSync(folder) && readdirSync(folder).some((name) => !harmless.includes(name))) {
    throw new Refusal('conflict', `${folder} holds other data. Copy to a new or empty folder.`);
  }
}

async function create(folder: string, writer: DocumentWriter, state: Condition['state']): Promise<void> {
  // Another process may have done it while this one waited for the lock.
  if (((await stateOf(folder, writer)) ?? 'creating') !== 'creating') return;
  await writer.write(CONDITION, { state: 'creating' } satisfies Condition);
  for (const group of REQUIRED_GROUPS) await makeFolder(join(folder, group));
  await createLogFile(folder);
  await writeBlankDocuments(writer);
  await writer.write(CONDITION, { state } satisfies Condition);
}
