/** Asks about the changes of a price list that look like slips. */
import Big from 'big.js';
import { shorten } from '../../common/quantities/quote.js';
import type { Price, PriceList } from '../../rulebook/catalog/price-list.js';
import type { PriceThresholds } from '../../rulebook/catalog/price-thresholds.js';
import { describePrice } from '../../rulebook/editing/price-wording.js';
import type { FormerPrice } from '../../store/store.js';
import { digestOfAll, keyOfSubstance, type Substance } from '../guard/digests.js';
import type { GuardQuestion } from '../guard/report.js';
import { MAX_PRICES } from './read-price-list.js';

/** Further parts share one question, so that a list which is wrong throughout gives a reply that can be read. */
const MAX_PART_QUESTIONS = 20;

/** The latest price of each part that has had one, oldest first, by `partNumberKey`. */
export type LastPrices = ReadonlyMap<string, FormerPrice>;

export function lastPricesOf(former: readonly FormerPrice[], current: PriceList | undefined): LastPrices {
  const last = new Map(former.map((price) => [price[0], price]));
  for (const [key, { price, per }] of current?.prices ?? []) {
    if (current === undefined || price === undefined) continue;
    last.delete(key);
    last.set(key, [key, price, per, current.currency]);
  }
  return last;
}

const hasPrice = (list: PriceList | undefined, key: string): boolean => list?.prices.get(key)?.price !== undefined;

/** What to remember of the prices that either list lacks. It then holds even if a crash keeps the new list out. */
export function formerPricesOf(last: LastPrices, current: PriceList | undefined, list: PriceList): FormerPrice[] {
  return [...last.values()].filter(([key]) => !(hasPrice(current, key) && hasPrice(list, key))).slice(-MAX_PRICES);
}

function question(place: string, message: string, substance: Substance): GuardQuestion {
  return { kind: 'change', message, key: keyOfSubstance(substance), file: 'price list', place, path: [] };
}

/** Why a price is doubtful, if it is. `was` is the part's last price. */
function doubtAbout(
  is: Price & { price: string; currency: string },
  was: FormerPrice | undefined,
  factor: number,
): string | undefined {
  const [, price, per, currency] = was ?? [];
  if (is.price === '0') return price === '0' ? undefined : 'It would be free. Leave the cell empty for no price.';
  if (price === undefined) return undefined;
  if (per !== is.per) return 'It is for another unit.';
  if (price === is.price || currency !== is.currency) return undefined;
  if (price === '0') return 'It was free.';
  if (new Big(price).times(factor).lte(is.price)) return `That is ${factor} times as much or more.`;
  return new Big(is.price).times(factor).lte(price) ? `That is 1/${factor} as much or less.` : undefined;
}

function partQuestions(
  list: PriceList,
  current: PriceList | undefined,
  last: LastPrices,
  factor: number,
): GuardQuestion[] {
  const { currency } = list;
  const questions = [...list.prices].flatMap(([key, { partNumber = key, price, per }]) => {
    const was = last.get(key);
    const doubt = price && doubtAbout({ price, per, currency }, was, factor);
    if (!doubt) return [];
    const [from, to] = [
      was && describePrice({ price: was[1], per: was[2] }, was[3]),
      describePrice({ price, per }, currency),
    ];
    const change = !from
      ? `is ${to}`
      : hasPrice(current, key)
        ? `goes from ${from} to ${to}`
        : `was last ${from}, and comes back as ${to}`;
    const message = `The price of ${shorten(partNumber)} ${change}. ${doubt}`;
    return [question(shorten(partNumber), message, { code: 'price', key, was, price, per })];
  });
  const rest = questions.splice(MAX_PART_QUESTIONS);
  if (rest.length <= 1) return [...questions, ...rest];
  const message = `${rest.length} more prices raise such questions.`;
  return [...questions, question('', message, { code: 'more-prices', digest: digestOfAll(rest) })];
}

function listQuestions(
  { currency, version }: PriceList,
  current: PriceList,
  lost: number,
  lossPercent: number,
): GuardQuestion[] {
  const priced = [...current.prices.keys()].filter((key) => hasPrice(current, key)).length;
  const otherCurrency = `The currency goes from ${current.currency} to ${currency}, so the prices cannot be compared.`;
  const loss = `${lost} of the ${priced} prices in the current list would be gone. An upload replaces the whole list.`;
  return [
    ...(currency === current.currency ? [] : [question('', otherCurrency, { code: 'currency', version })]),
    ...(100 * lost > lossPercent * priced ? [question('', loss, { code: 'prices-lost', version, lost })] : []),
  ];
}

export function priceQuestions(
  list: PriceList,
  current: PriceList | undefined,
  last: LastPrices,
  { priceFactor, priceLossPercent }: PriceThresholds,
): GuardQuestion[] {
  const lost = [...last.keys()].filter((key) => hasPrice(current, key) && !hasPrice(list, key)).length;
  return [
    ...(current ? listQuestions(list, current, lost, priceLossPercent) : []),
    ...partQuestions(list, current, last, priceFactor),
  ];
}
