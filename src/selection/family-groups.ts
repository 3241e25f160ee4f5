import type { Facts } from '../engine/operators.js';
import { MAX_ROWS } from '../engine/row-sets.js';
import type { Candidate } from './candidate.js';
import type { Family } from './search-space.js';
import type { Tally } from './finding-counter.js';

/** Families of one product that stand side by side on the worksheet, and what has been found of them. */
export interface Group {
  readonly head: Family;
  readonly members: readonly Facts[];
  readonly tally: Tally;
  /** Family by family, one for each member; or with `bestOnly`, each member's best so far. */
  readonly candidates: Candidate[];
  readonly bestOnly: boolean;
  /** With `bestOnly`: by member, the place in the group of its best candidate's family, which settles a tie. */
  readonly firsts: number[];
}

/** A family whose candidates have more to try. */
export interface Open {
  readonly family: Family;
  readonly place: number;
  /** One bit for each member for which nothing that it has tried in order is accepted. */
  members: number;
  /** The next of its choices. */
  next: number;
}

/** Runs of families that can be judged side by side. */
export function* groupsOf(families: Iterable<Family>): Generator<[Family, ...Family[]]> {
  let group: [Family, ...Family[]] | undefined;
  for (const family of families) {
    const { product, members, varying } = group?.[0] ?? family;
    const alike = product === family.product && varying === family.varying && members[0] === family.members[0];
    if (group && alike && group.length < MAX_ROWS) group.push(family);
    else {
      if (group) yield group;
      group = [family];
    }
  }
  if (group) yield group;
}
