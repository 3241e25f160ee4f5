import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Refusal } from '../../common/refusal.js';
import { documentOf } from '../../rulebook/document.js';
import { holdsRulebook, readFolder, writeFolder } from '../../rulebook/folder.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { RevisionStore } from '../../store/store.js';
import { HELD } from './folder-marks.js';
import { wasActive } from './history.js';

const BASE_FILE = '.pitchline-base.json';

async function wasTakenIn(store: RevisionStore, folder: string): Promise<boolean> {
  const held = await readFolder(folder).then(documentOf, () => undefined);
  if (held === undefined) return false;
  const marks = Object.entries((await store.head())?.folders ?? {});
  const marked = marks.some(([key, revision]) => key !== HELD && revision === held.revision);
  const noted = (await notedBase(folder)) === held.revision && (await store.document(held.revision)) !== undefined;
  return marked || noted || wasActive(store, held.revision);
}

export async function exportRulebook(
  store: RevisionStore,
  rulebook: Rulebook,
  folder: string,
  force: boolean,
): Promise<void> {
  if (!force && (await holdsRulebook(folder)) && !(await wasTakenIn(store, folder))) {
    throw new Refusal(
      'conflict',
      `${folder} holds edits that were never published. Use another folder, or --force to replace them.`,
    );
  }
  await writeFolder(folder, rulebook.document.files);
}

/** A copy to edit remembers where it started, so that publishing it later undoes nothing that came between. */
export async function noteBase(folder: string, revision: string): Promise<void> {
  await writeFile(join(folder, BASE_FILE), `${JSON.stringify({ format: 1, revision })}\n`);
}

export async function notedBase(folder: string): Promise<string | undefined> {
  const text = await readFile(join(folder, BASE_FILE), 'utf8').catch(() => '');
  return /"revision":\s*"([0-9a-f]{32})"/.exec(text)?.[1];
}
