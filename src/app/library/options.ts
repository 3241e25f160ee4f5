import type { System } from '../../common/quantities/systems.js';
import { loadRulebook } from '../../rulebook/load-rulebook.js';
import type { Rulebook } from '../../rulebook/rulebook.js';

export interface Options {
  /** From `loadRulebook`. By default, the shipped one. */
  readonly rulebook?: Rulebook;
  /** The units of sentences. Facts keep theirs. */
  readonly units?: System;
  /** `recommendation` leaves out the alternatives and the rejected candidates. */
  readonly answer?: 'whole' | 'recommendation';
}

let shipped: Promise<Rulebook> | undefined;

export const rulebookOf = async ({ rulebook }: Options = {}): Promise<Rulebook> =>
  rulebook ?? (shipped ??= loadRulebook());
