/** Writes a revision to a folder for editing, and records there which revision the edits start from. */
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Refusal } from '../../common/refusal.js';
import { documentOf } from '../../rulebook/document.js';
import { holdsRulebook, readFolder, writeFolder } from '../../rulebook/folder.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { RevisionStore } from '../../store/store.js';
import { HELD_KEY } from './folder-marks.js';
import { wasActive } from './history.js';

const BASE_FILE = '.pitchline-base.json';

/** Whether the folder's content can be recovered from the store. */
async function isSafeToOverwrite(store: RevisionStore, folder: string): Promise<boolean> {
  const content = await readFolder(folder).then(documentOf, () => undefined);
  if (content === undefined) return false;
  const marks = Object.entries((await store.head())?.folders ?? {});
  const isMarked = marks.some(([key, revision]) => key !== HELD_KEY && revision === content.revision);
  const isUnedited =
    (await notedBase(folder)) === content.revision && (await store.document(content.revision)) !== undefined;
  return isMarked || isUnedited || wasActive(store, content.revision);
}

export async function exportRulebook(
  store: RevisionStore,
  rulebook: Rulebook,
  folder: string,
  force: boolean,
): Promise<void> {
  if (!force && (await holdsRulebook(folder)) && !(await isSafeToOverwrite(store, folder))) {
    throw new Refusal(
      'conflict',
      `${folder} holds edits that were never published. Use another folder, or --force to replace them.`,
    );
  }
  await writeFolder(folder, rulebook.document.files);
}

/** Records the base of an exported copy, so that publishing it later does not undo what was published meanwhile. */
export async function noteBase(folder: string, revision: string): Promise<void> {
  await writeFile(join(folder, BASE_FILE), `${JSON.stringify({ format: 1, revision })}\n`);
}

export async function notedBase(folder: string): Promise<string | undefined> {
  const text = await readFile(join(folder, BASE_FILE), 'utf8').catch(() => '');
  return /"revision":\s*"([0-9a-f]{32})"/.exec(text)?.[1];
}
