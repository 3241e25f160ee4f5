/** What the one search needs to know about drives, or about couplings. */
import type { Message } from '../common/messages/message.js';
import type { Evaluator } from '../engine/evaluator.js';
import type { Facts, Literal } from '../engine/operators.js';
import type { Field } from '../rulebook/topics/fields.js';
import type { Rulebook, RuleSet } from '../rulebook/rulebook.js';
import type { Source } from '../rulebook/schemas/common.js';
import type { Report } from './answer.js';
import type { Duty } from './duty.js';
import type { OperatingPoint } from './operating-points.js';
import type { RequestReading } from './read-request.js';

/** A chain, or a coupling size. */
export interface Product {
  readonly id: string;
  readonly facts: Facts;
  /** The forms in which it comes: a chain's strand counts. A coupling has one. */
  readonly members: readonly Facts[];
  /** The source of each of its figures, by fact. */
  readonly sources: Readonly<Record<string, Source | undefined>>;
}

/**
 * One chain on one pair of sprockets, or one coupling. It gives one candidate for each member. A candidate tries the
 * family's options (large sprockets) in order, and the variants (lengths) of each, and takes the first that is accepted.
 */
export interface Family {
  readonly product: Product;
  /** The product's members that the request allows. */
  readonly members: readonly Facts[];
  readonly facts: Facts;
  /** The facts of each variant. Never empty. */
  readonly variants: readonly Facts[];
  readonly variantCount: number;
  /** The number of options. The family is itself one of them, at `optionIndex`. */
  readonly optionCount: number;
  readonly optionIndex: number;
  /** The facts that can differ among the options and variants. Families with the same facts share one list. */
  readonly varyingFacts: readonly string[];
  option(index: number): Family;
  /** The same family for another duty, with no other options. */
  withDuty(duty: Facts): Family;
  /**
   * Writes the facts of these variants to the evaluator, one to a row, and with `points` once for each point. They must
   * be of this family's product.
   */
  write(evaluator: Evaluator, rows: readonly FamilyVariant[], points?: readonly OperatingPoint[]): void;
  /** The value of a fact of the duty below which this family fits no better, but worse: a shaft's pilot bore. */
  floorOf?(fact: string): number | undefined;
  /** The speeds of the driver at which its rating changes course. */
  readonly breakpointsRpm?: readonly number[];
}

export interface FamilyVariant {
  readonly family: Family;
  readonly variantIndex: number;
}

/** `Identity` is the set of fields that names a candidate in an answer. */
export interface SearchSpace<Identity> {
  readonly rulebook: Rulebook;
  readonly rules: RuleSet;
  /** The fields of a request. */
  readonly fields: readonly Field[];
  /** Throws a refusal that lists every error and contradiction in the request. */
  understand(reading: RequestReading): Duty;
  /** All families for a duty, or only those of one product. */
  families(duty: Facts, product?: string): Iterable<Family>;
  /** The facts of the variants that can change when this fact of the duty does. */
  factsAffectedBy(fact: string, duty: Facts): readonly string[];
  /** The duty without the parts that these request fields fix. */
  release(duty: Facts, fields: readonly string[]): Facts;
  /** The value that such a field has for a candidate. */
  partOf(identity: Identity, field: string): Literal;
  /** Names the candidate that the evaluator holds. */
  identify(evaluator: Evaluator): Identity;
  describe(identity: Identity): Message;
  /** What a report says of a family besides its facts. */
  detailsOf?(family: Family): Pick<Report, 'articles'>;
}
