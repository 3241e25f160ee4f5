import type { Rulebook } from '../rulebook/rulebook.js';

/** Provides the revisions that decisions are made and explained with. */
export interface RulebookSource {
  readonly active: Rulebook;
  rulebook(revision: string): Promise<Rulebook>;
}
