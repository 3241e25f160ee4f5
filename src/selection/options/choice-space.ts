/** What the listing of options needs to know about drives, or about couplings. */
import type { Facts, Literal } from '../../engine/operators.js';
import type { Fact } from '../../rulebook/facts/fact.js';
import type { RuleSet } from '../../rulebook/rulebook.js';
import type { Given, RequestReading } from '../read-request.js';
import type { SearchSpace } from '../search-space.js';
import type { Feasibility } from './schemas.js';

type Identity = NonNullable<Feasibility['nearest']>;

/** A field whose values can be listed. */
export interface Choice {
  readonly field: string;
  readonly values: readonly Literal[];
}

/** A request in the form that can be searched. */
export interface SearchRequest {
  readonly facts: Facts;
  /** For an incomplete duty, only what is certain of the checks. */
  readonly rules: RuleSet;
  /** For an incomplete duty: whether a fact keeps its value, whatever is added to the request. */
  readonly isSettled?: (fact: Fact) => boolean;
}

export interface PartialDuty {
  readonly facts: Facts;
  /** The facts, other than given inputs and catalog columns, that no further input can change. By name or `$role`. */
  readonly settled: readonly string[];
}

export interface ChoiceSpace extends SearchSpace<Identity> {
  /** The choices that pick products, and say nothing about the duty. The most specific one comes first. */
  productChoices(given: Given): readonly Choice[];
  /** For a request that lacks fields, and has no other error. Its facts are missing where they cannot be computed. */
  understandPartly(reading: RequestReading): PartialDuty;
}
