/** The rulebooks that Pitchline has shipped. An own range takes its rules from one of them, and has none of its products. */
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { lazy } from '../../common/memoize.js';
import { documentOf } from '../document.js';
import { isTranslationFile } from '../editing/paths.js';
import { readFolder } from '../files/folder.js';
import { jsonEqual } from '../merging/json.js';
import { indexRules } from '../merging/rule-index.js';
import { isOwnRange, type Files } from '../schemas/files.js';
import { PACKAGE_FOLDER, PROGRAM_VERSION } from '../shipped.js';
import { checkShape } from '../validation/check-shape.js';

export interface Release {
  readonly version: string;
  readonly files: Files;
}

/** Holds the earlier releases in the current format, without their translations. */
export const RELEASES_FOLDER = join(PACKAGE_FOLDER, 'releases');

export const withoutTranslations = (files: Files): Files =>
  Object.fromEntries(Object.entries(files).filter(([path]) => !isTranslationFile(path)));

export async function thisRelease(): Promise<Release> {
  return { version: PROGRAM_VERSION, files: documentOf(await readFolder(PACKAGE_FOLDER)).files };
}

/** Newest first. */
const allReleases = lazy(async (): Promise<Release[]> => {
  const names = await readdir(RELEASES_FOLDER).catch(() => []);
  const packed = await Promise.all(names.map((name) => readFile(join(RELEASES_FOLDER, name))));
  const earlier = packed
    .map((bytes) => JSON.parse(gunzipSync(bytes).toString()) as Release)
    .sort((a, b) => b.version.localeCompare(a.version, 'en', { numeric: true }));
  // By default the package's own folder is the one that a maintainer edits, so it may be broken, or be the own range.
  const current = await thisRelease().catch(() => undefined);
  return current && checkShape(current.files).length === 0 && !isOwnRange(current.files)
    ? [current, ...earlier]
    : earlier;
});

/** The release that a rulebook's rules and scenarios agree with best. Of equals, it is the newest. */
export async function nearestRelease(files: Files): Promise<Release> {
  const { rules } = indexRules(files);
  const agreementWith = (release: Release): number =>
    [...indexRules(release.files).rules].reduce(
      (sum, [key, { value }]) => sum + (jsonEqual(value, rules.get(key)?.value) ? 1 : -1),
      0,
    );
  const releases = await allReleases();
  const agreements = releases.map(agreementWith);
  const nearest = releases[agreements.indexOf(Math.max(...agreements))];
  if (nearest === undefined) throw new Error(`Pitchline cannot find a shipped rulebook in ${PACKAGE_FOLDER}.`);
  return nearest;
}
