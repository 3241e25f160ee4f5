import { Refusal } from '../../common/refusal.js';
import { priceListOf, type Price, type PriceList } from '../../rulebook/catalog/price-list.js';
import { damaged } from '../errors.js';
import type { FormerPrice, PriceEntry, PriceStore } from '../store.js';
import { FORMER_PRICES, PRICE_HEAD, priceEntryName, priceListName, readHistory } from './documents.js';
import type { DocumentReader, Documents, DocumentWriter } from './documents.js';

/** Rows are arrays, because a list is long and a new one may be stored every day. */
interface StoredPriceList {
  readonly currency: string;
  readonly rows: readonly [partNumber: string, price: string | null, per: Price['per'], available: boolean | null][];
}

export function priceStore(documents: Documents): PriceStore {
  return {
    head: () => readPriceHead(documents),
    list: (version) => readPriceList(documents, version),
    formerPrices: async () => (await documents.read<FormerPrice[]>(FORMER_PRICES)) ?? [],

    history: async (page) =>
      readHistory(documents, priceEntryName, (await readPriceHead(documents))?.number ?? 0, page),

    // Writing the head commits the upload. An entry newer than the head is left from a crash, and ignored.
    upload: ({ list, after, formerPrices, ...notes }) =>
      documents.exclusively(async (writer) => {
        if (after !== ((await readPriceHead(writer))?.number ?? 0)) {
          throw new Refusal('stale', 'Another price list was uploaded meanwhile. Upload this one again.');
        }
        const { version, currency, prices } = list;
        const createdAt = new Date().toISOString();
        const entry: PriceEntry = { number: after + 1, version, createdAt, currency, parts: prices.size, ...notes };
        await writePriceList(writer, list);
        await writer.write(FORMER_PRICES, formerPrices);
        await writer.write(priceEntryName(entry.number), entry);
        await writer.write(PRICE_HEAD, entry);
        return entry;
      }),
  };
}

export const readPriceHead = (reader: DocumentReader): Promise<PriceEntry | undefined> => reader.read(PRICE_HEAD);

/** The version is a hash of the content, so a list that was altered is found even if its checksum was renewed. */
export async function readPriceList(reader: DocumentReader, version: string): Promise<PriceList | undefined> {
  const name = priceListName(version);
  const stored = await reader.read<StoredPriceList>(name);
  if (stored === undefined) return undefined;
  const prices = stored.rows.map(([partNumber, price, per, available]) => ({
    partNumber,
    ...(price !== null && { price }),
    per,
    ...(available !== null && { available }),
  }));
  const list = priceListOf(stored.currency, prices);
  if (list.version !== version) throw damaged(name, 'damaged');
  return list;
}

export function writePriceList(writer: DocumentWriter, { version, currency, prices }: PriceList): Promise<void> {
  const rows: StoredPriceList['rows'] = Array.from(prices, ([key, { partNumber = key, price, per, available }]) => [
    partNumber,
    price ?? null,
    per,
    available ?? null,
  ]);
  return writer.write(priceListName(version), { currency, rows } satisfies StoredPriceList);
}
