import { asNotes, worded, type Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { costOf, entryFor, type OrderedPart, type PriceList } from '../../rulebook/catalog/price-list.js';
import type { PartLine } from './parts-answer.js';

type Bores = Pick<PartLine, 'boreMm' | 'keyway' | 'drivenBoreMm' | 'drivenKeyway'>;

/** A part as the catalog knows it, before it is priced. */
export interface Part extends OrderedPart, Pick<PartLine, 'kind'> {
  readonly description: Message;
  readonly bores?: Bores;
  /** Why no stock part will do. Empty or absent for a stock part. */
  readonly madeToOrder?: readonly Message[];
  readonly notes?: readonly Message[];
}

function whyNoPriceFor(prices: PriceList | undefined, part: Part): NonNullable<PartLine['whyNoPrice']> {
  if (prices === undefined) return 'no-price-list';
  if (part.partNumber === undefined) return 'no-part-number';
  return entryFor(prices, part)?.price === undefined ? 'not-listed' : 'wrong-unit';
}

export function lineOf(prices: PriceList | undefined, part: Part): PartLine {
  const { kind, partNumber = null, description, length, bores, madeToOrder = [], notes = [] } = part;
  const { price: listed, per = 'each', available = null } = entryFor(prices, part) ?? {};
  const price = costOf(prices, part) ?? null;
  const whyNoPrice = price === null ? whyNoPriceFor(prices, part) : null;
  const isByLink = length !== undefined && !length.isCut;
  return {
    kind,
    partNumber,
    ...worded('description', description),
    quantity: isByLink ? length.links : 1,
    unit: isByLink ? 'link' : 'each',
    unitPrice: listed === undefined ? null : Number(listed),
    per: listed === undefined ? null : per,
    price,
    whyNoPrice,
    boreMm: null,
    keyway: null,
    ...bores,
    madeToOrder: madeToOrder.length > 0,
    available,
    ...asNotes([
      ...madeToOrder,
      ...(available === false ? [say('bill.unavailable')] : []),
      ...(whyNoPrice && whyNoPrice !== 'no-price-list' ? [say(`bill.price.${whyNoPrice}`, { per })] : []),
      ...notes,
    ]),
  };
}
