import { loadRulebook } from '../../rulebook/load-rulebook.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { inUnits, type UnitsOption } from './units.js';

export interface Options extends UnitsOption {
  /** From `loadRulebook`. By default, the shipped one. */
  readonly rulebook?: Rulebook;
  /** `recommendation` leaves out the alternatives and the rejected candidates. */
  readonly answer?: 'whole' | 'recommendation';
}

let shipped: Promise<Rulebook> | undefined;

export const rulebookOf = async ({ rulebook }: Options = {}): Promise<Rulebook> =>
  rulebook ?? (shipped ??= loadRulebook());

/** Runs `work` on the chosen rulebook, and converts its result to the chosen units. */
export const withRulebook = <T>(
  options: Options | undefined,
  work: (rulebook: Rulebook) => T | Promise<T>,
): Promise<T> => inUnits(options, async () => work(await rulebookOf(options)));
