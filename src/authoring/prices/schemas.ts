/** Price lists and their uploads, as the API shows them. */
import { Type, type Static, type TArray, type TInteger, type TObject, type TSchema } from '@sinclair/typebox';
import { nullable, oneOf } from '../../common/schema.js';
import { PRICE_UNITS } from '../../rulebook/catalog/price-list.js';
import { GuardQuestion } from '../guard/report.js';

const { String: Text, Array: List, Optional } = Type;

/** A reply names this many parts of each kind of change, and counts the rest. */
export const MAX_LISTED_PARTS = 50;

const ListedPrice = Type.Object(
  {
    partNumber: Optional(Text()),
    price: Optional(Text({ description: 'An exact decimal number, as text. Absent where the part has no price.' })),
    per: oneOf(PRICE_UNITS),
    available: Optional(Type.Boolean()),
  },
  { title: 'ListedPrice' },
);

const PartChange = Type.Object({ partNumber: Text(), before: Optional(ListedPrice), after: Optional(ListedPrice) });
export type PartChange = Static<typeof PartChange>;

const counted = <T extends TSchema>(part: T, description: string): TObject<{ count: TInteger; parts: TArray<T> }> =>
  Type.Object({ count: Type.Integer(), parts: List(part, { maxItems: MAX_LISTED_PARTS }) }, { description });

export const PriceChanges = Type.Object({
  added: counted(PartChange, 'Parts that the current list lacks, or has no price for.'),
  removed: counted(PartChange, 'Parts that are left out, or have lost their price.'),
  up: counted(PartChange, 'Higher prices, the steepest first.'),
  down: counted(PartChange, 'Lower prices, the steepest first.'),
  otherUnit: counted(PartChange, 'Prices in another currency, or per another unit.'),
  availability: counted(PartChange, 'Parts whose availability is marked otherwise.'),
  unpriced: counted(PartChange, 'Parts of the catalog that this list gives no usable price.'),
  unknown: counted(PartChange, 'Part numbers that the catalog lacks. They are stored all the same.'),
});
export type PriceChanges = Static<typeof PriceChanges>;

export const PriceHistoryLine = Type.Object(
  {
    number: Type.Integer(),
    version: Text(),
    createdAt: Text(),
    currency: Text(),
    parts: Type.Integer(),
    author: Text(),
    comment: Text(),
    accepted: Optional(Type.Unsafe<readonly string[]>(List(Text()))),
  },
  { title: 'PriceHistoryLine' },
);

export const UploadedPrices = Type.Object({
  version: Text({ description: 'A hash of the list. A decision records it as `priceList`.' }),
  previous: nullable(Text({ description: 'The version that it was compared with.' })),
  currency: Text(),
  parts: Type.Integer(),
  entry: nullable(PriceHistoryLine),
  changes: PriceChanges,
  questions: List(GuardQuestion),
  digest: Text({ description: 'Accepts the questions. Empty for none.' }),
  notes: List(Text(), { description: 'How the file was read.' }),
});
/** `entry` is null after a trial, and where this list was the current one already. */
export type UploadedPrices = Static<typeof UploadedPrices>;

export const PriceListReply = Type.Object({
  version: nullable(Text({ description: 'Null before the first upload.' })),
  currency: nullable(Text()),
  prices: List(ListedPrice),
});
export type PriceListReply = Static<typeof PriceListReply>;
