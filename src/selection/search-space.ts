import type { Facts, Literal } from '../engine/operators.js';
import type { Evaluator } from '../engine/evaluator.js';
import type { Field } from '../rulebook/declarations.js';
import type { Rulebook, RuleSet } from '../rulebook/rulebook.js';
import type { Source } from '../rulebook/schemas/common.js';
import type { Duty } from './duty.js';
import type { RequestReading } from './read-request.js';

export interface Product {
  readonly id: string;
  readonly facts: Facts;
  /** Each gives a candidate of its own: a chain's strand counts. */
  readonly members: readonly Facts[];
  /** Where the figures behind its facts come from, by fact. */
  readonly sources: Readonly<Record<string, Source | undefined>>;
}

/** The candidates that share most of their facts: one chain on one pair of sprockets, or one coupling. */
export interface Family {
  readonly product: Product;
  /** Those of the product's members that the request leaves open. */
  readonly members: readonly Facts[];
  readonly facts: Facts;
  /** Tried in order, and the first that is accepted stands for a candidate: a drive's lengths. Never empty. */
  readonly variants: readonly Facts[];
  readonly variantCount: number;
  /** How many families a candidate tries, this one among them: a drive's large sprockets. */
  readonly choices: number;
  /** How many of them come before this one. */
  readonly turn: number;
  /** The facts that can differ among the variants of all those families. The same list for many families. */
  readonly varying: readonly string[];
  /** One of those families, in the order in which they are tried. */
  choice(index: number): Family;
  /** The same family under another duty, with no other to choose. */
  under(duty: Facts): Family;
  /** Puts the facts of these trials on a worksheet, one to a row. Their families are of this one's product. */
  write(sheet: Evaluator, trials: readonly Trial[]): void;
}

/** One variant of a family. */
export interface Trial {
  readonly family: Family;
  readonly variantAt: number;
}

/** What is being selected. Drives and couplings differ in this alone; the rest of the way is shared. */
export interface Subject<Identity> {
  readonly rulebook: Rulebook;
  readonly rules: RuleSet;
  /** The fields of a request. */
  readonly fields: readonly Field[];
  /** Throws a refusal with every error of the reading and every contradiction in it. */
  understand(reading: RequestReading): Duty;
  /** With `product`, only those of that product. */
  families(duty: Facts, product?: string): Iterable<Family>;
  /** The facts of the variants that can change when this fact of the duty does. */
  shapedBy(fact: string, duty: Facts): readonly string[];
  /** The duty with these fields left open, of those that fix a part. */
  freed(duty: Facts, fields: readonly string[]): Facts;
  /** The value that such a field has for a candidate. */
  partOf(identity: Identity, field: string): Literal;
  /** The fields that name the candidate on a worksheet. */
  identify(sheet: Evaluator): Identity;
  describe(identity: Identity): string;
}
