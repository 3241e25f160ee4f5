/** Merges a new release's rulebook into a store whose maintainers have published changes of their own. */
import { jsonEqual, isRecord } from '../../../rulebook/merging/json.js';
import type { Conflict, Versions } from '../../../rulebook/merging/merge.js';
import { entryNameOf } from '../../../rulebook/merging/parts.js';
import { showValue } from '../../../rulebook/merging/show.js';
import { diffRulebooks } from '../../../rulebook/diff.js';
import { requireValidRulebook } from '../../../rulebook/validation/validate.js';
import { isOwnRange, type Files } from '../../../rulebook/schemas/files.js';
import { toSameFormat } from '../rebase.js';
import { resolveNameClashes } from './clashes.js';
import { findWithheldCorrections, withOwnProducts } from './own-range.js';
import { mergeKeepingUsedEntries, repair, withNewFactors } from './repair.js';

export interface Upgrade {
  readonly files: Files;
  /** One sentence for each published change that is kept, and for each part of the release that yields to one. */
  readonly kept: string[];
  /** The names of the rules and products that the published changes are about. */
  readonly keptNames: string[];
  /** Part of the release was left out, so the result is a combination that nobody has tested. */
  readonly partial: boolean;
  /** For an own range: one sentence for each figure that the release lowers, and that the range keeps as it was. */
  readonly corrections: string[];
}

const MAX_KEPT_NOTES = 300;

function describeConflict({ file, place, mine }: Conflict): string {
  const shipped =
    mine === undefined ? 'none' : isRecord(mine) && entryNameOf('', mine) !== undefined ? 'another' : showValue(mine);
  return `${place}, in ${file}, stays as it was published; the new release has ${shipped}.`;
}

/** `mine` is the new shipped rulebook. `theirs` is the published one, which wins every conflict. */
export async function mergeUpgrade(given: Versions<Files>): Promise<Upgrade> {
  // Shipped files that say "own" were edited by the maintainer, so their products are the firm's too.
  const keepsProducts = isOwnRange(given.theirs) && !isOwnRange(given.mine);
  if (!keepsProducts && jsonEqual(given.base, given.theirs))
    return { files: given.mine, kept: [], keptNames: [], partial: false, corrections: [] };
  await requireValidRulebook(given.mine);
  const { versions: whole, notes } = resolveNameClashes(toSameFormat(given));
  const versions = keepsProducts ? withOwnProducts(whole) : whole;
  const factored = withNewFactors(versions);
  const merged = mergeKeepingUsedEntries(factored.versions);
  const { files, notes: leftOut } = repair(merged.files, versions.theirs);
  const published = diffRulebooks(versions.base, versions.theirs);
  const kept = [
    ...merged.conflicts.map(describeConflict),
    ...notes,
    ...factored.notes,
    ...leftOut,
    ...published.map(({ text }) => text),
  ];
  const omitted = kept.length - MAX_KEPT_NOTES;
  const more = omitted > 0 ? [`${omitted} more, which the diff of this revision leaves as they were.`] : [];
  return {
    files,
    kept: [...kept.slice(0, MAX_KEPT_NOTES), ...more],
    keptNames: [...new Set(published.map(({ entry, file }) => entry ?? file))],
    partial: leftOut.length > 0,
    corrections: keepsProducts ? findWithheldCorrections(whole) : [],
  };
}
