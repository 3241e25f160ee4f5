/** What the parts of a decision cost when it was made, and what the same parts cost by another price list. */
import { Type, type Static } from '@sinclair/typebox';
import { messageAt, worded, type Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { MESSAGE_MEMBERS, wordedMembers } from '../../common/messages/schemas.js';
import { minorDigitsOf } from '../../common/money.js';
import { nullable } from '../../common/schema.js';
import type { PriceList } from '../../rulebook/catalog/price-list.js';
import { withPrices, type Rulebook } from '../../rulebook/rulebook.js';
import { billOfMaterials } from '../../selection/parts/bill-of-materials.js';
import type { BillOfMaterials, PartLine } from '../../selection/parts/parts-answer.js';
import { pickOf, type Decision } from '../decision.js';

const { String: Text } = Type;

const Total = Type.Object({
  priceList: nullable(Text({ description: 'The version of the price list. Null where there was none.' })),
  total: nullable(Type.Number({ description: 'Null unless every line has a price.' })),
  currency: nullable(Text()),
});

const LinePrice = Type.Object({ price: nullable(Type.Number()), available: nullable(Type.Boolean()) });

export const Repricing = Type.Object(
  {
    quoted: Total,
    today: Total,
    lines: Type.Array(
      Type.Object({
        kind: Text(),
        partNumber: nullable(Text()),
        ...wordedMembers('description'),
        quoted: LinePrice,
        today: LinePrice,
        ...MESSAGE_MEMBERS,
      }),
      { description: 'The lines whose price has changed, or that have become unavailable or available again.' },
    ),
    ...MESSAGE_MEMBERS,
  },
  { title: 'Repricing', description: 'The parts that were quoted, at the prices of their day and at those of today.' },
);
export type Repricing = Static<typeof Repricing>;

function amountText(amount: number | null, currency: string | null): string | Message {
  if (amount === null || currency === null) return say('reprice.no-price');
  return `${amount.toFixed(minorDigitsOf(currency))} ${currency}`;
}

const totalText = ({ total, currency }: BillOfMaterials): string | Message =>
  total === null ? say('reprice.open') : amountText(total, currency);

const priceOf = ({ price, available }: PartLine): Static<typeof LinePrice> => ({ price, available });

function changedLines(quoted: BillOfMaterials, today: BillOfMaterials): Repricing['lines'] {
  return quoted.lines.flatMap((was, index) => {
    const is = today.lines[index] ?? was;
    const isSamePrice = is.price === was.price && (is.price === null || today.currency === quoted.currency);
    const isSameAvailability = (is.available === false) === (was.available === false);
    if (isSamePrice && isSameAvailability) return [];
    const { kind, partNumber } = was;
    const message = say('reprice.line', {
      part: partNumber ?? '',
      quoted: amountText(was.price, quoted.currency),
      today: amountText(is.price, today.currency),
      availability: is.available === false ? 'unavailable' : isSameAvailability ? 'same' : 'again',
    });
    const description = worded('description', messageAt('description', was));
    return [{ kind, partNumber, ...description, quoted: priceOf(was), today: priceOf(is), ...message }];
  });
}

/**
 * `original` is the decision's own revision with its own prices, so the part numbers are those that were quoted.
 * Null if nothing fitted, or if there is no price list on either side.
 */
export function reprice(decision: Decision, original: Rulebook, prices: PriceList | undefined): Repricing | null {
  const pick = pickOf(decision);
  if (pick === null || (original.prices ?? prices) === undefined) return null;
  const quoted = billOfMaterials(original, pick, decision);
  const today = billOfMaterials(withPrices(original, prices), pick, decision);
  return {
    quoted: { priceList: original.prices?.version ?? null, total: quoted.total, currency: quoted.currency },
    today: { priceList: prices?.version ?? null, total: today.total, currency: today.currency },
    lines: changedLines(quoted, today),
    ...say('reprice.totals', { quoted: totalText(quoted), today: totalText(today) }),
  };
}
