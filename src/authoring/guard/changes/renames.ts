/** Finds what a draft renames. The guard gives the active revision those names, so that a rename is no change. */
import { memoize } from '../../../common/memoize.js';
import { documentOf } from '../../../rulebook/document.js';
import { valueAt } from '../../../rulebook/editing/paths.js';
import { fingerprint, isRecord, jsonEqual } from '../../../rulebook/merging/json.js';
import { namesIn, type DeclaredName } from '../../../rulebook/renaming/names.js';
import { withRenames, type Rename } from '../../../rulebook/renaming/rename.js';
import { compileRulebook, type Rulebook } from '../../../rulebook/rulebook.js';
import { isOwnRange, type Files } from '../../../rulebook/schemas/files.js';
import { WORDING_MEMBERS } from './edits.js';

const inSameSpace = (a: DeclaredName, b: DeclaredName): boolean => a.space === b.space && a.folder === b.folder;

const missingFrom = (others: readonly DeclaredName[], names: readonly DeclaredName[]): DeclaredName[] =>
  names.filter((item) => !others.some((other) => other.name === item.name && inSameSpace(other, item)));

/** What people call an item: a fact's label, a check's title or a chain's first alias. */
const captionOf = ({ entry }: DeclaredName): unknown =>
  valueAt(entry, ['label']) ?? valueAt(entry, ['title']) ?? valueAt(entry, ['aliases', 0]);

function findRenames(earlier: Files, later: Files): Rename[] {
  const [was, is] = [namesIn(earlier), namesIn(later)];
  // An own range replaces the shipped products. Its chains share their aliases and most figures, but are other chains.
  const isReplaced = ({ space }: DeclaredName): boolean =>
    isOwnRange(later) && !isOwnRange(earlier) && ['series', 'chain', 'rating table'].includes(space);
  const [gone, added] = [missingFrom(is, was).filter((item) => !isReplaced(item)), missingFrom(was, is)];
  // Renamed items may refer to each other, so every name that came or went is blanked out before they are compared.
  const unsettled = new Set([...gone, ...added].map(({ name }) => name));
  const contentOf = memoize(({ entry }: DeclaredName): string => {
    const members = Object.entries(isRecord(entry) ? entry : {}).filter(([name]) => !WORDING_MEMBERS.has(name));
    return fingerprint(Object.fromEntries(members)).replace(/[\w.-]+/g, (word) => (unsettled.has(word) ? '' : word));
  });
  const renames = new Map<DeclaredName, DeclaredName>();
  const seriesOf = ({ entry }: DeclaredName): unknown => valueAt(entry, ['series']);
  const staysInSeries = (old: DeclaredName, item: DeclaredName): boolean =>
    seriesOf(old) === seriesOf(item) ||
    [...renames].some(
      ([from, to]) => from.space === 'series' && from.name === seriesOf(old) && to.name === seriesOf(item),
    );
  for (const keyOf of [captionOf, contentOf]) {
    for (const old of gone.filter((item) => !renames.has(item) && keyOf(item) !== undefined)) {
      const index = added.findIndex(
        (item) => inSameSpace(item, old) && keyOf(item) === keyOf(old) && staysInSeries(old, item),
      );
      for (const item of index < 0 ? [] : added.splice(index, 1)) renames.set(old, item);
    }
  }
  return Array.from(renames, ([old, { name }]) => ({ ...old, newName: name }));
}

/** The files of an earlier revision, with the names that the draft uses. The same object if there are no others. */
export function withNamesOf(draft: Rulebook, earlier: Files): Files {
  const renames = findRenames(earlier, draft.document.files);
  if (renames.length === 0) return earlier;
  // The shipped scenarios of an own range name the shipped products, whatever its own are called.
  const unedited = Object.entries(earlier).filter(
    ([path, content]) =>
      isOwnRange(earlier) && path.startsWith('rules/scenarios/') && jsonEqual(content, draft.document.files[path]),
  );
  return { ...withRenames(earlier, renames), ...Object.fromEntries(unedited) };
}

export function renamedLike(draft: Rulebook, earlier: Rulebook): Rulebook {
  const files = withNamesOf(draft, earlier.document.files);
  return files === earlier.document.files ? earlier : compileRulebook(documentOf(files));
}
