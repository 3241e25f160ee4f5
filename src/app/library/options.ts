import { loadRulebook } from '../../rulebook/load-rulebook.js';
import type { PriceList } from '../../rulebook/catalog/price-list.js';
import { withPrices, type Rulebook } from '../../rulebook/rulebook.js';
import type { Reader } from '../../rulebook/texts/renderers.js';
import { forReader, type UnitsOption } from './reader.js';

export interface Options extends UnitsOption {
  /** From `loadRulebook`. By default, the shipped one. */
  readonly rulebook?: Rulebook;
  /** From `readPriceList`, or an open store's `prices.current`. */
  readonly prices?: PriceList;
  /** `recommendation` leaves out the alternatives and the rejected candidates. `customer` marks the assumptions that matter. */
  readonly answer?: 'whole' | 'recommendation' | 'customer';
}

let shipped: Promise<Rulebook> | undefined;

export async function rulebookOf({ rulebook, prices }: Options = {}): Promise<Rulebook> {
  const chosen = rulebook ?? (await (shipped ??= loadRulebook()));
  return withPrices(chosen, prices ?? chosen.prices);
}

/** Runs `work` on the chosen rulebook, and words its result in the chosen language and units. */
export async function withRulebook<T>(
  options: Options | undefined,
  work: (rulebook: Rulebook, reader: Required<Reader>) => T | Promise<T>,
): Promise<T> {
  const rulebook = await rulebookOf(options);
  return forReader(rulebook, options, (reader) => work(rulebook, reader));
}
