import type { Facts } from '../engine/ask-engine.js';
import type { Worksheet } from '../engine/worksheet.js';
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
  readonly facts: Facts;
  /** Tried in order, and the first that is accepted stands for a candidate: a drive's lengths. Never empty. */
  readonly variants: readonly Facts[];
  /** The same family under another duty. */
  under(duty: Facts): Family;
}

/** What is being selected. Drives and couplings differ in this alone; the rest of the way is shared. */
export interface Subject<Identity> {
  readonly rulebook: Rulebook;
  readonly rules: RuleSet;
  /** Throws a refusal with every error of the reading and every contradiction in it. */
  understand(reading: RequestReading): Duty;
  families(duty: Facts): Iterable<Family>;
  /** The facts of the variants that can change when this fact of the duty does. */
  shapedBy(fact: string, duty: Facts): readonly string[];
  /** The fields that name the candidate on a worksheet. */
  identify(sheet: Worksheet): Identity;
  describe(identity: Identity): string;
}
