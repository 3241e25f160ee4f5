import { loadRulebook } from '../../rulebook/load-rulebook.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { UnitsOption } from './units.js';

export interface Options extends UnitsOption {
  /** From `loadRulebook`. By default, the shipped one. */
  readonly rulebook?: Rulebook;
  /** `recommendation` leaves out the alternatives and the rejected candidates. */
  readonly answer?: 'whole' | 'recommendation';
}

let shipped: Promise<Rulebook> | undefined;

export const rulebookOf = async ({ rulebook }: Options = {}): Promise<Rulebook> =>
  rulebook ?? (shipped ??= loadRulebook());
