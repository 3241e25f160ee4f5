import { loadRulebook } from '../rulebook/load-rulebook.js';
import type { Rulebook } from '../rulebook/rulebook.js';

export interface Options {
  /** From `loadRulebook`. By default, the shipped one. */
  readonly rulebook?: Rulebook;
}

let shipped: Promise<Rulebook> | undefined;

export const rulebookOf = async ({ rulebook }: Options = {}): Promise<Rulebook> =>
  rulebook ?? (shipped ??= loadRulebook());
