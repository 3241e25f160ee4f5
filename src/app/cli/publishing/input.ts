import { stat } from 'node:fs/promises';
import { userInfo } from 'node:os';
import { readDraft } from '../../../authoring/publishing/read-draft.js';
import { readBaseFile } from '../../../authoring/publishing/export.js';
import type { DiskSource } from '../../../authoring/publishing/from-disk.js';
import { Refusal } from '../../../common/refusal.js';
import { containsRulebook, readFolder } from '../../../rulebook/files/folder.js';
import { PACKAGE_FOLDER } from '../../../rulebook/shipped.js';
import { readSettings } from '../../settings.js';
import { readJsonFile } from '../input.js';

export const DRAFT_PATH_HELP = 'a folder that holds rules/ and catalog/, or a JSON file as GET /v1/rulebook gives it';

/** The folder that was named, or else PITCHLINE_RULEBOOK. `advice` says how to name one. */
export function folderOrDefault(named: string | undefined, advice = 'Name the rulebook folder'): string {
  const folder = named ?? readSettings().rulebookFolder;
  if (folder === undefined) throw new Refusal('invalid', `${advice}, or set PITCHLINE_RULEBOOK.`);
  return folder;
}

export async function refuseToOverwrite(folder: string): Promise<void> {
  if (await containsRulebook(folder))
    throw new Refusal('conflict', `${folder} already holds a rulebook. Name another folder.`);
}

export async function readSource(path = readSettings().rulebookFolder ?? PACKAGE_FOLDER): Promise<DiskSource> {
  const isFile = (await stat(path).catch(() => undefined))?.isFile() ?? false;
  if (!isFile) return { files: await readFolder(path), folder: path, base: await readBaseFile(path) };
  const { files, revision } = readDraft(await readJsonFile(path));
  return { files, base: revision };
}

/** The name under which the history records a change made with the command. */
export function author(): string {
  try {
    return `${userInfo().username} (command)`;
  } catch {
    // In a container the user may have no name.
    return 'command';
  }
}
