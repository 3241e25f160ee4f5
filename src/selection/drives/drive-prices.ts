/** What the parts of a drive cost, and whether they can be had, as facts for the ranking. It agrees with the parts list. */
import { memoize } from '../../common/memoize.js';
import { minorDigitsOf } from '../../common/money.js';
import type { ColumnsOf } from '../../engine/columns.js';
import type { CatalogChain } from '../../rulebook/catalog/catalog.js';
import { chainPart } from '../../rulebook/catalog/part-numbers.js';
import { costOf, entryFor, type OrderedPart, type PriceList } from '../../rulebook/catalog/price-list.js';
import type { Article } from '../../rulebook/schemas/catalog.js';
import type { SprocketPair } from './lengths.js';
import type { SprocketSize } from './sprocket-sizes.js';

export const PRICE_COLUMNS = ['$totalPrice', '$partsAvailable'] as const;

/** The price is in the currency's minor unit, so that sums are exact. It is NaN where a part has none. */
interface Offer {
  readonly price: number;
  readonly isAvailable: boolean;
}

type FillRow = (row: number, pair: SprocketPair<SprocketSize>, links: number) => void;

const MADE_TO_ORDER: Offer = { price: NaN, isAvailable: true };
/** Longer chains are rare, and are priced each time. */
const MAX_KEPT_LINKS = 400;

/** A search asks for the same lengths and articles many times, so each is priced once for a price list. */
class DrivePrices {
  readonly #scale: number;
  readonly #ofArticle = memoize((article: Article) => this.#offerFor([article]));
  /** By strand count, and then by links. */
  readonly #lengthsOf = memoize<CatalogChain, Offer[][]>(() => []);

  constructor(private readonly list: PriceList) {
    this.#scale = 10 ** minorDigitsOf(list.currency);
  }

  /** Makes a function that fills a row with the facts of a drive on this chain. */
  filler(to: ColumnsOf<(typeof PRICE_COLUMNS)[number]>, chain: CatalogChain, strands: number): FillRow {
    const lengths = (this.#lengthsOf(chain)[strands] ??= []);
    return (row, { small, large }, links) => {
      const length = lengths[links] ?? this.#ofLength(chain, strands, links);
      if (links <= MAX_KEPT_LINKS) lengths[links] = length;
      const first = small.article ? this.#ofArticle(small.article) : MADE_TO_ORDER;
      const second = large.article ? this.#ofArticle(large.article) : MADE_TO_ORDER;
      to.$totalPrice[row] = (length.price + first.price + second.price) / this.#scale;
      to.$partsAvailable[row] = Number(length.isAvailable && first.isAvailable && second.isAvailable);
    };
  }

  /** Whether the list marks no length of this chain, and neither of its links, as unavailable. */
  isAlwaysAvailable(chain: CatalogChain, strands: number): boolean {
    const oneLink = ((this.#lengthsOf(chain)[strands] ??= [])[1] ??= this.#ofLength(chain, strands, 1));
    return oneLink.isAvailable && chain.partNumber?.includes('{links}') !== true;
  }

  /** A length of chain with its connecting link, and with an offset link if it is odd. */
  #ofLength(chain: CatalogChain, strands: number, links: number): Offer {
    const members = ['partNumber', 'connectingLinkPartNumber', 'offsetLinkPartNumber'] as const;
    return this.#offerFor(members.slice(0, 2 + (links % 2)).map((name) => chainPart(chain, name, { strands, links })));
  }

  #offerFor(parts: readonly OrderedPart[]): Offer {
    return {
      price: parts.reduce((sum, part) => sum + Math.round((costOf(this.list, part) ?? NaN) * this.#scale), 0),
      isAvailable: parts.every((part) => entryFor(this.list, part)?.available !== false),
    };
  }
}

export const drivePricesOf = memoize((list: PriceList) => new DrivePrices(list));
