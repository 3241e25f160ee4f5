/** Prices and availability. They change daily, so a price list has its own version and is no part of a revision. */
import { hash } from 'node:crypto';
import { amountOf } from '../../common/money.js';

export const PRICE_UNITS = ['each', 'link', 'm'] as const;

export interface Price {
  /** As the list spells it. */
  readonly partNumber?: string;
  /** A decimal number as text, so that it stays exact. Absent where the list gives only the availability. */
  readonly price?: string;
  readonly per: (typeof PRICE_UNITS)[number];
  /** Absent where the list does not say. */
  readonly available?: boolean;
}

export interface PriceList {
  /** A hash of its content. */
  readonly version: string;
  /** An ISO 4217 code. All prices of a list are in it. */
  readonly currency: string;
  /** By the `partNumberKey` of each part. */
  readonly prices: ReadonlyMap<string, Price>;
}

/** Part numbers match whatever their letter case, and the spaces around them. */
export const partNumberKey = (partNumber: string): string => partNumber.normalize('NFKC').trim().toUpperCase();

/** The version does not depend on the order of the rows, or on how a part number is spelled. */
export function priceListOf(currency: string, rows: readonly (Price & { readonly partNumber: string })[]): PriceList {
  const prices = new Map(rows.map((row) => [partNumberKey(row.partNumber), row]));
  const lines = Array.from(prices, ([key, { price, per, available }]) => JSON.stringify([key, price, per, available]));
  return { version: hash('sha256', [currency, ...lines.sort()].join('\n')).slice(0, 32), currency, prices };
}

/** A thing to order. */
export interface OrderedPart {
  readonly partNumber: string | undefined;
  /** For a chain. `isCut` says that the part number stands for this very length. */
  readonly length?: { readonly links: number; readonly pitchMm: number; readonly isCut: boolean };
}

export function entryFor(list: PriceList | undefined, { partNumber }: OrderedPart): Price | undefined {
  return partNumber === undefined ? undefined : list?.prices.get(partNumberKey(partNumber));
}

const M_PER_MM = 0.001;

/**
 * What a part costs. Undefined where the list has no price for it, or has one in a unit that cannot measure it: a
 * sprocket by the metre, or "each" for a chain that is not cut to length.
 */
export function costOf(list: PriceList | undefined, part: OrderedPart): number | undefined {
  const { price, per } = entryFor(list, part) ?? {};
  const { length } = part;
  if (list === undefined || price === undefined) return undefined;
  if (per === 'each') return length === undefined || length.isCut ? amountOf(list.currency, price) : undefined;
  return length && amountOf(list.currency, price, length.links, ...(per === 'm' ? [length.pitchMm, M_PER_MM] : []));
}
