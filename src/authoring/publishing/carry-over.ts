import { alike } from '../../rulebook/merging/json.js';
import { mergeRulebooks, type Conflict, type Merged, type Side, type Versions } from '../../rulebook/merging/merge.js';
import { upgraded } from '../../rulebook/diff.js';
import { formatOf } from '../../rulebook/document.js';
import type { Files } from '../../rulebook/schemas/files.js';

/** Where their formats differ, all three in the current one. */
export function inOneFormat(versions: Versions<Files>): Versions<Files> {
  if (new Set([versions.base, versions.mine, versions.theirs].map(formatOf)).size === 1) return versions;
  const theirs = upgraded(versions.theirs) ?? versions.theirs;
  const [base, mine] = [upgraded(versions.base), upgraded(versions.mine)];
  if (base && mine) return { base, mine, theirs };
  // A faulty edit stays beside a base of its own format, so that only what it changed counts as changed.
  const asItIs = formatOf(versions.mine) === formatOf(versions.base);
  return { base: asItIs ? versions.base : (base ?? versions.base), mine: versions.mine, theirs };
}

/** The one merge, also between formats. */
export function carryOver(versions: Versions<Files>, choose?: (conflict: Conflict) => Side): Merged {
  const { base, mine, theirs } = versions;
  return mergeRulebooks(alike(base, mine) || alike(base, theirs) ? versions : inOneFormat(versions), choose);
}
