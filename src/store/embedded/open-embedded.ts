import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { messageOf, Refusal } from '../../common/refusal.js';
import type { Backend, StoreStatus, CreateMode } from '../backend.js';
import { STATUS, REQUIRED_GROUPS, HEAD, TOKENS, writeBlankDocuments } from '../documents/documents.js';
import type { DocumentReader, DocumentWriter } from '../documents/documents.js';
import { damaged, noStore, unavailable, UnusablePartError } from '../errors.js';
import { makeFolder, folderDocuments, LOCK } from './folder-documents.js';
import { createLogFile, LOG, openLogFile } from './log-file.js';

export async function openEmbedded(dataFolder: string, createMode: CreateMode): Promise<Backend> {
  const folder = resolve(dataFolder);
  const documents = folderDocuments(folder);

  function explain(error: unknown): Error {
    if (error instanceof UnusablePartError)
      return unavailable(`${join(folder, error.part)} ${error.fault}`, error.cause);
    if (error instanceof Refusal) return error;
    return unavailable(`The data folder ${folder} cannot be used: ${messageOf(error)}`, error);
  }

  try {
    const state = await readState(folder, documents);
    if (state === undefined || state === 'creating') {
      if (createMode === 'never') throw noStore(folder);
      if (createMode === 'copying' && state === undefined) requireEmptyFolder(folder);
      await makeFolder(folder);
      await documents.exclusively((writer) => create(folder, writer, createMode));
    }
    for (const group of REQUIRED_GROUPS)
      if (!existsSync(join(folder, group)) && state === 'ready') throw damaged(group, 'missing');
    const hasDocument: Backend['hasDocument'] = (_transaction, name) => Promise.resolve(existsSync(join(folder, name)));
    return { documents, database: await openLogFile(folder), hasDocument, explain };
  } catch (error) {
    throw explain(error);
  }
}

async function readState(folder: string, reader: DocumentReader): Promise<StoreStatus['state'] | undefined> {
  // The order matters: a process that is creating the store writes its status before any of these parts.
  const hasParts = [HEAD, TOKENS, LOG, ...REQUIRED_GROUPS].some((part) => existsSync(join(folder, part)));
  const status = await reader.read<StoreStatus>(STATUS);
  if (!status && hasParts) throw damaged(STATUS, 'missing');
  return status?.state;
}

function requireEmptyFolder(folder: string): void {
  const ignored = [LOCK, `${STATUS}.tmp`, 'lost+found'];
  if (existsSync(folder) && readdirSync(folder).some((name) => !ignored.includes(name))) {
    throw new Refusal('conflict', `${folder} holds other data. Copy to a new or empty folder.`);
  }
}

async function create(folder: string, writer: DocumentWriter, state: StoreStatus['state']): Promise<void> {
  // Another process may have done it while this one waited for the lock.
  if (((await readState(folder, writer)) ?? 'creating') !== 'creating') return;
  await writer.write(STATUS, { state: 'creating' } satisfies StoreStatus);
  for (const group of REQUIRED_GROUPS) await makeFolder(join(folder, group));
  await createLogFile(folder);
  await writeBlankDocuments(writer);
  await writer.write(STATUS, { state } satisfies StoreStatus);
}
