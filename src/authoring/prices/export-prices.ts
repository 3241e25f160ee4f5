import type { Rows } from '../../common/sheets/sheet.js';
import type { PriceList } from '../../rulebook/catalog/price-list.js';
import type { PriceListReply } from './schemas.js';

export function priceListReply(list: PriceList | undefined): PriceListReply {
  return {
    version: list?.version ?? null,
    currency: list?.currency ?? null,
    prices: [...(list?.prices.values() ?? [])],
  };
}

/** The rows of a file that can be uploaded again. */
export function priceRows({ currency, prices }: PriceListReply): Rows {
  return [
    ['partNumber', 'price', 'currency', 'per', 'available'],
    ...prices.map(({ partNumber = '', price, per, available = null }) => {
      return [partNumber, price === undefined ? null : Number(price), currency, per, available];
    }),
  ];
}
