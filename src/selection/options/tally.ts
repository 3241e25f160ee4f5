import { messageIn } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import type { FieldError } from '../../common/refusal.js';
import type { Check } from '../../rulebook/schemas/topic.js';
import { Assessment } from '../assessment.js';
import { byRank, causesFirst, isAccepted, type Candidate } from '../candidate.js';
import { whyNothingIsOffered } from '../remedies/nothing-offered.js';
import type { Search } from '../search.js';
import type { ChoiceSpace } from './choice-space.js';
import { NOT_A_CHECK, type Feasibility } from './schemas.js';

export const POSSIBLE: Feasibility = { possible: true };

/** For a request that a selection would refuse. */
export function refused([first]: readonly FieldError[]): Feasibility {
  return { possible: false, rule: NOT_A_CHECK, ...messageIn(first as Required<FieldError>) };
}

/** What the candidates with one value have shown so far. */
export class Tally {
  isPossible = false;
  nearest: Candidate | undefined;
  /** The checks that reject all of them. */
  #common: readonly Check[] = [];

  add(candidate: Candidate): void {
    if (isAccepted(candidate)) return void (this.isPossible = true);
    const { nearest } = this;
    const { alwaysRejecting, rejecting } = candidate;
    if (nearest === undefined) this.#common = alwaysRejecting;
    else if (!this.#common.every((check) => rejecting.includes(check)))
      this.#common = this.#common.filter((check) => rejecting.includes(check));
    if (nearest === undefined || byRank(candidate, nearest) < 0) this.nearest = candidate;
  }

  /**
   * Names a check that rejects every candidate, or else one that rejects the nearest miss. `cause` is the id of a check
   * that is known to be the reason. `search` must be the one that found the candidates.
   */
  feasibility(space: ChoiceSpace, search: Search, cause?: string): Feasibility {
    const { nearest } = this;
    if (this.isPossible) return POSSIBLE;
    if (nearest === undefined)
      return { possible: false, rule: NOT_A_CHECK, ...(whyNothingIsOffered(space) ?? say('options.no-product')) };
    const [first] = (this.#common.length > 0 ? this.#common : nearest.rejecting).toSorted(causesFirst) as [Check];
    const check = nearest.rejecting.find(({ id }) => id === cause) ?? first;
    const { rule, message, code, values } = new Assessment(search, nearest, true).findingOf(check);
    const result = { possible: false, rule, message, code, values };
    // With an incomplete duty, the candidate's sprockets only stand in for those that are still open.
    return search.rules === space.rules ? { ...result, nearest: space.identify(search.evaluator) } : result;
  }
}
