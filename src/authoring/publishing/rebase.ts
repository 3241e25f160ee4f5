import { jsonEqual } from '../../rulebook/merging/json.js';
import {
  mergeRulebooks,
  type Conflict,
  type MergeResult,
  type Side,
  type Versions,
} from '../../rulebook/merging/merge.js';
import { tryUpgradeFiles } from '../../rulebook/upgrade/upgrade.js';
import { formatOf } from '../../rulebook/document.js';
import type { Files } from '../../rulebook/schemas/files.js';

/** Upgrades all three versions to the current format, unless they already share one. */
export function toSameFormat(versions: Versions<Files>): Versions<Files> {
  if (new Set([versions.base, versions.mine, versions.theirs].map(formatOf)).size === 1) return versions;
  const theirs = tryUpgradeFiles(versions.theirs) ?? versions.theirs;
  const [base, mine] = [tryUpgradeFiles(versions.base), tryUpgradeFiles(versions.mine)];
  if (base && mine) return { base, mine, theirs };
  // An invalid edit cannot be upgraded. Its base then keeps the same format, so that only real edits count.
  const isSameFormat = formatOf(versions.mine) === formatOf(versions.base);
  return { base: isSameFormat ? versions.base : (base ?? versions.base), mine: versions.mine, theirs };
}

/** Applies the edits from `base` to `mine` onto `theirs`, by a three-way merge that also works across formats. */
export function rebaseEdits(versions: Versions<Files>, choose?: (conflict: Conflict) => Side): MergeResult {
  const { base, mine, theirs } = versions;
  return mergeRulebooks(jsonEqual(base, mine) || jsonEqual(base, theirs) ? versions : toSameFormat(versions), choose);
}
