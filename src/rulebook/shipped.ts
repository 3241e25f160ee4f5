import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { lazy } from '../common/memoize.js';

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

export const shippedChainIds = lazy((): string[] => {
  const text = readFileSync(join(PACKAGE_FOLDER, 'catalog', 'chains.json'), 'utf8');
  return (JSON.parse(text) as { chains: { id: string }[] }).chains.map(({ id }) => id);
});
