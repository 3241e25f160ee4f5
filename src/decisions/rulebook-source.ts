import type { Rulebook } from '../rulebook/rulebook.js';

/** What a decision records of the rules and prices that made it. */
export interface MadeWith {
  readonly revision: string;
  readonly priceList?: string;
}

/** Provides the revisions that decisions are made and explained with. */
export interface RulebookSource {
  /** With the current prices. */
  readonly active: Rulebook;
  /** Without prices. */
  rulebook(revision: string): Promise<Rulebook>;
  /** All work on an earlier decision starts from this: its own revision, with its own prices or none. */
  rulebookOf(decision: MadeWith): Promise<Rulebook>;
}
