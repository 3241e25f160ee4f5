import { readFolder } from './files/folder.js';
import { requireValidRulebook } from './validation/validate.js';
import type { Rulebook } from './rulebook.js';
import { PACKAGE_FOLDER } from './shipped.js';

/** Reads and validates a folder with rules/ and catalog/, by default the shipped one. It needs no store. */
export async function loadRulebook(folder: string = PACKAGE_FOLDER): Promise<Rulebook> {
  return requireValidRulebook(await readFolder(folder));
}
