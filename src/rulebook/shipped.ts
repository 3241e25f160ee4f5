import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { lazy } from '../common/memoize.js';
import { listAt, textAt } from './editing/paths.js';
import { parseJson } from './files/parse-json.js';

/** Searches upward, because this file lies at different depths in the source and in the build. */
function findPackage(folder: string): string {
  if (existsSync(join(folder, 'package.json'))) return folder;
  if (dirname(folder) === folder) throw new Error('Pitchline cannot find its own package.json.');
  return findPackage(dirname(folder));
}

/** The folder with the shipped rules/ and catalog/, and the built web app. */
export const PACKAGE_FOLDER = findPackage(dirname(fileURLToPath(import.meta.url)));

export const PROGRAM_VERSION = (
  JSON.parse(readFileSync(join(PACKAGE_FOLDER, 'package.json'), 'utf8')) as { version: string }
).version;

/** None if a maintainer has broken that file, which may be in the watched folder. */
export const shippedChainIds = lazy((): string[] => {
  const parsed = parseJson(readFileSync(join(PACKAGE_FOLDER, 'catalog', 'chains.json')));
  return listAt(parsed, ['value', 'chains']).flatMap((chain) => textAt(chain, ['id']) ?? []);
});
