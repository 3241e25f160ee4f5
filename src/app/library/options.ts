import { loadRulebook } from '../../rulebook/load-rulebook.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Reader } from '../../rulebook/texts/renderers.js';
import { forReader, type UnitsOption } from './reader.js';

export interface Options extends UnitsOption {
  /** From `loadRulebook`. By default, the shipped one. */
  readonly rulebook?: Rulebook;
  /** `recommendation` leaves out the alternatives and the rejected candidates. `customer` marks the assumptions that matter. */
  readonly answer?: 'whole' | 'recommendation' | 'customer';
}

let shipped: Promise<Rulebook> | undefined;

export const rulebookOf = async ({ rulebook }: Options = {}): Promise<Rulebook> =>
  rulebook ?? (shipped ??= loadRulebook());

/** Runs `work` on the chosen rulebook, and words its result in the chosen language and units. */
export async function withRulebook<T>(
  options: Options | undefined,
  work: (rulebook: Rulebook, reader: Required<Reader>) => T | Promise<T>,
): Promise<T> {
  const rulebook = await rulebookOf(options);
  return forReader(rulebook, options, (reader) => work(rulebook, reader));
}
