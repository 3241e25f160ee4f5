import { Refusal } from '../../common/refusal.js';
import { backUpFolder, readFolder, writeFolder } from '../files/folder.js';
import { requireValidRulebook, validate } from '../validation/validate.js';
import { locate } from '../files/locate.js';
import { refuseRulebook, type Place, type Problem } from '../problem.js';
import { fixedFile, optionalFile, RULEBOOK_FORMAT, type Files } from '../schemas/files.js';
import type { Range } from '../schemas/guard.js';
import { PACKAGE_FOLDER } from '../shipped.js';
import { upgradeRulebook, type Upgrade } from './upgrade.js';

export interface FolderUpgrade extends Omit<Upgrade, 'files'> {
  /** The parts of the shipped rulebook that were added, since format 1 had no equivalent. */
  readonly added: readonly string[];
  readonly notAdded: readonly { part: string; reason: string }[];
  /** The figures that lost their standing. */
  readonly assumed: readonly Place[];
  /** The folder with a copy of the original files. */
  readonly backup: string;
}

const MANIFEST = 'rules/rulebook.json';
const GUARD = 'rules/guard.json';
const NEW_PARTS = [GUARD, 'catalog/words/', 'rules/path/'];

/** Adds one part of the shipped rulebook to the files, together with the sources that it cites. */
function withPart(files: Files, shipped: Files, part: string): Files {
  const partFiles = Object.fromEntries(Object.entries(shipped).filter(([path]) => path.startsWith(part)));
  const existing = fixedFile(files, 'catalog/sources.json').sources;
  const shippedSources = fixedFile(shipped, 'catalog/sources.json').sources;
  const cited = shippedSources.filter(({ id }) => JSON.stringify(partFiles).includes(`"${id}"`));
  const needed = shippedSources.filter(({ id }) => cited.some((source) => source.id === id || source.ref === id));
  const publications = needed.filter(({ title }) => title);
  const sources = [
    ...existing.map((entry) => ({ ...publications.find(({ id }) => id === entry.id && entry.title), ...entry })),
    ...needed.filter(({ id }) => !existing.some((entry) => entry.id === id)),
  ];
  return { ...partFiles, ...files, 'catalog/sources.json': { sources } };
}

/** Drops the shipped guard's ranges and invariants on figures that an older rulebook lacks, and keeps the rest. */
function withoutUnknownBounds(files: Files, problems: readonly Problem[]): Files {
  const guard = optionalFile(files, GUARD);
  if (guard === undefined) return files;
  const validEntries = (list: 'ranges' | 'invariants'): Range[] =>
    guard[list].filter(
      (_, index) => !problems.some(({ file, path }) => file === GUARD && path?.[0] === list && path[1] === index),
    );
  return { ...files, [GUARD]: { ...guard, ranges: validEntries('ranges'), invariants: validEntries('invariants') } };
}

/** Upgrades a folder to the current format, but only if the result is valid. Undefined if it is up to date. */
export async function upgradeFolder(folder: string): Promise<FolderUpgrade | undefined> {
  const original = await readFolder(folder);
  const { problems, rulebook } = validate(original);
  if (rulebook === undefined) throw refuseRulebook(problems);
  if (rulebook.document.format >= RULEBOOK_FORMAT) return undefined;
  const mistakes = validate({
    ...original,
    [MANIFEST]: { ...fixedFile(original, MANIFEST), format: RULEBOOK_FORMAT },
  }).problems;
  if (mistakes.length > 0) {
    const message = 'Format 2 refuses what follows, so nothing was written. Mend it, and upgrade again.';
    throw new Refusal('invalid', message, refuseRulebook(mistakes).errors);
  }

  const { files, ...upgrade } = upgradeRulebook(rulebook.document.files);
  const shipped = await readFolder(PACKAGE_FOLDER);
  let upgraded = await requireValidRulebook(files);
  const [added, notAdded]: [string[], { part: string; reason: string }[]] = [[], []];
  for (const part of NEW_PARTS.filter((prefix) => !Object.keys(files).some((path) => path.startsWith(prefix)))) {
    const extended = withPart(upgraded.document.files, shipped, part);
    let result = validate(extended);
    if (!result.rulebook) result = validate(withoutUnknownBounds(extended, result.problems));
    upgraded = result.rulebook ?? upgraded;
    if (result.rulebook) added.push(part);
    else notAdded.push({ part, reason: result.problems[0]?.message ?? '' });
  }

  const backup = await backUpFolder(folder, 'format-1-');
  await writeFolder(folder, upgraded.document.files);
  const assumed = upgraded.catalog.sources.figures
    .filter(({ claimed, source }) => claimed.standing !== source.standing)
    .map(({ at }) => ({ ...locate(upgraded.document.files, at), line: undefined }));
  return { ...upgrade, added, notAdded, backup, assumed };
}
