import { cp, mkdtemp } from 'node:fs/promises';
import { join } from 'node:path';
import { Refusal } from '../../common/refusal.js';
import { readFolder, writeFolder } from '../folder.js';
import { admitRulebook, checkRulebook } from '../validation/validate.js';
import { locate } from '../locate.js';
import { refuseRulebook, type Place, type Problem } from '../problem.js';
import { fixedFile, optionalFile, RULEBOOK_FORMAT, type Files } from '../schemas/files.js';
import type { Range } from '../schemas/guard.js';
import { PACKAGE_FOLDER } from '../shipped.js';
import { upgradeRulebook, type Upgrade } from './upgrade.js';

export interface FolderUpgrade extends Omit<Upgrade, 'files'> {
  /** The shipped parts that format 1 had no place for. */
  readonly added: readonly string[];
  readonly notAdded: readonly { part: string; reason: string }[];
  /** The figures that lost their standing. */
  readonly assumed: readonly Place[];
  /** The folder that holds the files as they were. */
  readonly backup: string;
}

const GUARD = 'rules/guard.json';
const NEW_PARTS = [GUARD, 'catalog/words/', 'rules/path/'];

/** The files with one part of the shipped rulebook, and with the sources that it cites. */
function withPart(files: Files, shipped: Files, part: string): Files {
  const taken = Object.fromEntries(Object.entries(shipped).filter(([path]) => path.startsWith(part)));
  const own = fixedFile(files, 'catalog/sources.json').sources;
  const theirs = fixedFile(shipped, 'catalog/sources.json').sources;
  const cited = theirs.filter(({ id }) => JSON.stringify(taken).includes(`"${id}"`));
  const needed = theirs.filter(({ id }) => cited.some((one) => one.id === id || one.ref === id));
  const sources = [
    ...own.map((entry) => ({ ...needed.find(({ id, title }) => id === entry.id && title && entry.title), ...entry })),
    ...needed.filter(({ id }) => !own.some((entry) => entry.id === id)),
  ];
  return { ...taken, ...files, 'catalog/sources.json': { sources } };
}

/** The shipped guard also bounds figures that an older rulebook lacks. The rest of it is still wanted there. */
function withoutUnknownBounds(files: Files, problems: readonly Problem[]): Files {
  const guard = optionalFile(files, GUARD);
  if (guard === undefined) return files;
  const sound = (list: 'ranges' | 'invariants'): Range[] =>
    guard[list].filter(
      (_, index) => !problems.some(({ file, path }) => file === GUARD && path?.[0] === list && path[1] === index),
    );
  return { ...files, [GUARD]: { ...guard, ranges: sound('ranges'), invariants: sound('invariants') } };
}

/** Undefined where the folder needs no upgrade. It is written only if the result passes the gate. */
export async function upgradeFolder(folder: string): Promise<FolderUpgrade | undefined> {
  const { problems, warnings, rulebook } = await checkRulebook(await readFolder(folder));
  if (rulebook === undefined) throw refuseRulebook(problems);
  if (rulebook.document.format >= RULEBOOK_FORMAT) return undefined;
  if (warnings.length > 0) {
    const message = 'Format 2 refuses what follows, so nothing was written. Mend it, and upgrade again.';
    throw new Refusal('invalid', message, refuseRulebook(warnings).errors);
  }

  const { files, ...upgrade } = upgradeRulebook(rulebook.document.files);
  const shipped = await readFolder(PACKAGE_FOLDER);
  let upgraded = await admitRulebook(files);
  const [added, notAdded]: [string[], { part: string; reason: string }[]] = [[], []];
  for (const part of NEW_PARTS.filter((one) => !Object.keys(files).some((path) => path.startsWith(one)))) {
    const whole = withPart(upgraded.document.files, shipped, part);
    const asShipped = await checkRulebook(whole);
    const tried = asShipped.rulebook ? asShipped : await checkRulebook(withoutUnknownBounds(whole, asShipped.problems));
    upgraded = tried.rulebook ?? upgraded;
    if (tried.rulebook) added.push(part);
    else notAdded.push({ part, reason: tried.problems[0]?.message ?? '' });
  }

  const backup = await mkdtemp(join(folder, 'format-1-'));
  for (const top of ['rules', 'catalog'])
    await cp(join(folder, top), join(backup, top), { recursive: true, dereference: true });
  await writeFolder(folder, upgraded.document.files);
  const lost = upgraded.catalog.sources.figures.filter(({ claimed, source }) => claimed.standing !== source.standing);
  return {
    ...upgrade,
    added,
    notAdded,
    backup,
    assumed: lost.map(({ at }) => ({ ...locate(upgraded.document.files, at), line: undefined })),
  };
}
