import type { Facts } from '../engine/operators.js';
import type { Check } from '../rulebook/schemas/topic.js';
import type { Rejections } from './finding-counter.js';
import type { Family, FamilyVariant } from './search-space.js';

/** One member of a family, in the option and variant that the search chose for it. */
export class Candidate implements FamilyVariant {
  readonly rejecting: readonly Check[];
  /** The checks that reject it in every option and variant. */
  alwaysRejecting: readonly Check[];

  /** `rankKeys` has one key for each ranking criterion: those for accepted candidates, or those for nearest misses. */
  constructor(
    readonly family: Family,
    readonly variantIndex: number,
    readonly member: Facts,
    { rejecting, invariant }: Rejections,
    readonly warnings: number,
    readonly rankKeys: readonly number[],
  ) {
    this.rejecting = rejecting;
    this.alwaysRejecting = invariant.length > 0 ? invariant : rejecting;
  }

  /** Narrows `alwaysRejecting` to the checks that also reject another of its options or variants. */
  alsoRejectedBy(rejecting: readonly Check[]): void {
    const always = this.alwaysRejecting;
    if (always === rejecting || always.every((check) => rejecting.includes(check))) return;
    this.alwaysRejecting = always.filter((check) => rejecting.includes(check));
  }
}

/** Orders checks so that a root cause comes before the checks that fail because of it. */
export const causesFirst = (a: Check, b: Check): number => Number(b.rootCause ?? false) - Number(a.rootCause ?? false);

export const isAccepted = ({ rejecting }: Pick<Candidate, 'rejecting'>): boolean => rejecting.length === 0;
