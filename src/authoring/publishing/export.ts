/** What an export needs to know about a folder: whether it holds unpublished edits, and which revision it came from. */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { documentOf } from '../../rulebook/document.js';
import { readFolder, writeInFolder } from '../../rulebook/files/folder.js';
import type { RevisionStore } from '../../store/store.js';
import { HELD_KEY } from './folder-marks.js';
import { wasActive } from './history.js';

const BASE_FILE = '.pitchline-base.json';

/** Whether the folder's content can be recovered from the store. */
export async function isSafeToOverwrite(store: RevisionStore, folder: string): Promise<boolean> {
  const content = await readFolder(folder).then(documentOf, () => undefined);
  if (content === undefined) return false;
  const marks = Object.entries((await store.head())?.folders ?? {});
  const isMarked = marks.some(([key, revision]) => key !== HELD_KEY && revision === content.revision);
  const isUnedited =
    (await readBaseFile(folder)) === content.revision && (await store.document(content.revision)) !== undefined;
  return isMarked || isUnedited || wasActive(store, content.revision);
}

/** Records the base of an exported copy, so that publishing it later does not undo what was published meanwhile. */
export async function writeBaseFile(folder: string, revision: string): Promise<void> {
  await writeInFolder(join(folder, BASE_FILE), `${JSON.stringify({ format: 1, revision })}\n`);
}

export async function readBaseFile(folder: string): Promise<string | undefined> {
  const text = await readFile(join(folder, BASE_FILE), 'utf8').catch(() => '');
  return /"revision":\s*"([0-9a-f]{32})"/.exec(text)?.[1];
}
