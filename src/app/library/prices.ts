import { readPriceSheet, type PriceFileOptions } from '../../authoring/prices/read-price-list.js';
import type { PriceList } from '../../rulebook/catalog/price-list.js';

export { uploadPrices, type UploadOptions } from '../../authoring/prices/upload-prices.js';
export type { UploadedPrices } from '../../authoring/prices/schemas.js';
export type { PriceFileOptions, PriceList };

/** Reads a price list from CSV or xlsx, for the option `prices`. It needs no store, and compares it with no other. */
export async function readPriceList(file: Uint8Array, options: PriceFileOptions = {}): Promise<PriceList> {
  return (await readPriceSheet(file, options)).list;
}
