import { LRUCache } from 'lru-cache';
import type { Log } from '../../common/log.js';
import { Refusal } from '../../common/refusal.js';
import type { PriceList } from '../../rulebook/catalog/price-list.js';
import type { PriceEntry, PriceStore, PriceUpload } from '../../store/store.js';

export interface CurrentPrices {
  readonly entry: PriceEntry;
  readonly list: PriceList;
}

/** A list of 20,000 prices takes about 4 MB. */
const MAX_CACHED_LISTS = 4;

/** Holds the current price list, loads earlier ones, and stores new ones. */
export class PriceLists {
  readonly #earlier = new LRUCache<string, Promise<PriceList>>({ max: MAX_CACHED_LISTS });
  #current: CurrentPrices | undefined;

  constructor(
    readonly store: PriceStore,
    private readonly log: Log,
  ) {}

  /** The list that new decisions are made with. Undefined before the first upload. */
  get current(): PriceList | undefined {
    return this.#current?.list;
  }

  async list(version: string): Promise<PriceList> {
    if (this.#current?.list.version === version) return this.#current.list;
    const loading = this.#earlier.get(version) ?? this.#load(version);
    this.#earlier.set(version, loading);
    return loading;
  }

  /** Adopts the store's current list, which another process may have replaced, or a failover set back. */
  async refresh(): Promise<CurrentPrices | undefined> {
    const previous = this.#current;
    const entry = await this.store.head();
    const found = entry && { entry, list: await this.list(entry.version) };
    this.#adopt(previous, found);
    return found;
  }

  /** Stores a list and makes it current. The caller must have reviewed it. */
  async commit(upload: PriceUpload): Promise<PriceEntry> {
    const previous = this.#current;
    const entry = await this.store.upload(upload);
    this.#adopt(previous, { entry, list: upload.list });
    return entry;
  }

  async #load(version: string): Promise<PriceList> {
    try {
      const list = await this.store.list(version);
      if (list === undefined) throw new Refusal('not-found', `The store has no price list ${version}.`);
      return list;
    } catch (error) {
      this.#earlier.delete(version);
      throw error;
    }
  }

  /** `previous` is what was current when the store was queried. Only the newest reply may go back to an older list. */
  #adopt(previous: CurrentPrices | undefined, next: CurrentPrices | undefined): void {
    const current = this.#current;
    if (current !== previous && (next?.entry.number ?? 0) <= (current?.entry.number ?? 0)) return;
    if (next?.entry.number === current?.entry.number && next?.list === current?.list) return;
    this.#current = next;
    this.log.info('Price list active', { priceList: next?.list.version, author: next?.entry.author });
  }
}
