import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Found by looking upward, since this file lies deeper in the build than in the source. */
function findPackage(folder: string): string {
  if (existsSync(join(folder, 'package.json'))) return folder;
  if (dirname(folder) === folder) throw new Error('Pitchline cannot find its own package.json.');
  return findPackage(dirname(folder));
}

/** Holds the shipped rules/ and catalog/, and the built web app. */
export const PACKAGE_FOLDER = findPackage(dirname(fileURLToPath(import.meta.url)));

export const PROGRAM_VERSION = (
  JSON.parse(readFileSync(join(PACKAGE_FOLDER, 'package.json'), 'utf8')) as { version: string }
).version;
