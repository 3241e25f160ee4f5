/** Brings the shipped rules of this release to a folder that holds an own range. */
import { diffRulebooks, type Difference } from '../../../rulebook/diff.js';
import { documentOf } from '../../../rulebook/document.js';
import { isTranslationFile, withValue } from '../../../rulebook/editing/paths.js';
import { backUpFolder, writeChangedFiles } from '../../../rulebook/files/folder.js';
import { loadRulebook } from '../../../rulebook/load-rulebook.js';
import type { Versions } from '../../../rulebook/merging/merge.js';
import { indexRules } from '../../../rulebook/merging/rule-index.js';
import { describePlace } from '../../../rulebook/problem.js';
import { entriesIn, FOLDER_OF_COLUMNS } from '../../../rulebook/renaming/names.js';
import { isOwnRange, type Files } from '../../../rulebook/schemas/files.js';
import { nearestRelease, thisRelease, withoutTranslations } from '../../../rulebook/upgrade/releases.js';
import { readShippedBase, recordShippedBase } from '../../../rulebook/upgrade/shipped-base.js';
import { requireValidRulebook } from '../../../rulebook/validation/validate.js';
import { reviewDraft } from '../review.js';
import { mergeUpgrade, type Upgrade } from './merge-upgrade.js';
import { findMissingFigures } from './own-range.js';

export interface OwnRangeUpgrade {
  /** The release that the folder's rules came from, and the one that they come from now. */
  readonly from: string;
  readonly to: string;
  /** The folder had no record of `from`, so whatever it lacked was added, even if the firm had deleted it. */
  readonly isBaseGuessed: boolean;
  readonly changes: readonly Difference[];
  /** One sentence for each of the firm's changes, and for each part of the release that yields to one. */
  readonly kept: readonly string[];
  /** What the maintainer must look at: figures that products lack, or that the release has corrected. */
  readonly attention: readonly string[];
  /** The folder with a copy of the files as they were. Absent if none changed. */
  readonly backup?: string;
}

/** Takes out of a guessed base the rules, sources, columns and files that the folder lacks, so that a merge adds them. */
function withoutWhatIsMissing(base: Files, folder: Files): Files {
  const { rules } = indexRules(folder);
  const baseRules = [...indexRules(base).rules];
  let files = baseRules
    .filter(([key]) => !rules.has(key))
    .reduceRight((rest, [, { file, path }]) => withValue(rest, [file, ...path], undefined), base);
  const columnLists = [...FOLDER_OF_COLUMNS.keys()].map((file) => [file, 'columns', 'fact'] as const);
  for (const [file, list, key] of [['catalog/sources.json', 'sources', 'id'] as const, ...columnLists]) {
    const names = entriesIn(folder, file, list).map((entry) => entry[key]);
    const shared = entriesIn(files, file, list).filter((entry) => names.includes(entry[key]));
    files = withValue(files, [file, list], shared.length > 0 ? shared : undefined);
  }
  const movedFrom = new Set(baseRules.filter(([key]) => rules.has(key)).map(([, { file }]) => file));
  return Object.fromEntries(Object.entries(files).filter(([path]) => path in folder || movedFrom.has(path)));
}

/** Earlier releases are kept without translations, so the folder's stay. `addShippedTranslations` fills their gaps. */
async function mergeByGuessedBase({ base, mine, theirs }: Versions<Files>): Promise<Upgrade> {
  const upgrade = await mergeUpgrade({
    base: withoutWhatIsMissing(withoutTranslations(base), theirs),
    mine: withoutTranslations(mine),
    theirs: withoutTranslations(theirs),
  });
  const translations = Object.entries(theirs).filter(([path]) => isTranslationFile(path));
  return { ...upgrade, files: { ...upgrade.files, ...Object.fromEntries(translations) } };
}

/** Writes nothing unless the result is valid. Undefined for a folder that does not say `"catalog": "own"`. */
export async function upgradeOwnRange(folder: string): Promise<OwnRangeUpgrade | undefined> {
  const before = await loadRulebook(folder);
  const theirs = before.document.files;
  if (!isOwnRange(theirs)) return undefined;
  const [recorded, release] = [await readShippedBase(folder), await thisRelease()];
  const base = recorded ?? (await nearestRelease(theirs));
  const { files, kept, corrections } = recorded
    ? await mergeUpgrade({ base: base.files, mine: release.files, theirs })
    : await mergeByGuessedBase({ base: base.files, mine: release.files, theirs });
  const after = await requireValidRulebook(files);
  const isChanged = after.revision !== before.revision;
  const { problems } = await reviewDraft(before, files, { guard: isChanged, translations: false });
  const attention = [
    ...corrections,
    ...findMissingFigures(before, after).map(({ message }) => message),
    ...problems.map((problem) => `The guard refuses ${describePlace(problem)}: ${problem.message}`),
  ];

  const backup = isChanged ? await backUpFolder(folder, `before-${release.version}-`) : undefined;
  await writeChangedFiles(folder, theirs, documentOf(files).files);
  await recordShippedBase(folder, release);
  const changes = diffRulebooks(theirs, after.document.files);
  return { from: base.version, to: release.version, isBaseGuessed: !recorded, changes, kept, attention, backup };
}
