import { Type, type Static } from '@sinclair/typebox';
import type { Notes } from '../../common/messages/message.js';
import { messageList, wordedMembers } from '../../common/messages/schemas.js';
import { nullable, oneOf } from '../../common/schema.js';
import { PRICE_UNITS } from '../../rulebook/catalog/price-list.js';
import { CitedSource, Judgement } from '../answer.js';
import { CouplingIdentity } from '../couplings/coupling-search-space.js';
import { DriveIdentity } from '../drives/drive-search-space.js';

const { Optional, Array: List, String: Text } = Type;

const Keyway = Type.Object(
  {
    size: Text({ description: 'Width by height, as it is ordered: "8 × 7" in millimetres, or "1/4 × 1/4 in".' }),
    system: oneOf(['metric', 'inch'], 'Inch where the request gave this shaft in inches.'),
    widthMm: Type.Number(),
    heightMm: Type.Number({ description: 'The height of the key.' }),
    hubDepthMm: nullable(Type.Number({ description: 'The depth of the keyway in the hub, where the table has it.' })),
    source: CitedSource,
  },
  { title: 'Keyway' },
);
export type Keyway = Static<typeof Keyway>;

const PartLine = Type.Object(
  {
    kind: oneOf(['chain', 'connecting-link', 'offset-link', 'driver-sprocket', 'driven-sprocket', 'coupling']),
    partNumber: nullable(Text()),
    ...wordedMembers('description', 'Enough to order it by without a part number.'),
    quantity: Type.Integer(),
    unit: oneOf(['link', 'each'], 'A chain counts in links, unless its part number stands for this very length.'),
    unitPrice: nullable(Type.Number({ description: 'As it is listed, and so not rounded.' })),
    per: nullable(oneOf(PRICE_UNITS, 'What the unit price is for.')),
    price: nullable(Type.Number({ description: "Of the whole line, rounded to the currency's minor unit." })),
    whyNoPrice: nullable(oneOf(['no-price-list', 'no-part-number', 'not-listed', 'wrong-unit'])),
    boreMm: nullable(Type.Number({ description: 'Its shaft, if that was given. For a coupling, the driver shaft.' })),
    keyway: nullable(Keyway),
    drivenBoreMm: Optional(nullable(Type.Number({ description: 'For a coupling: the bore of its other hub.' }))),
    drivenKeyway: Optional(nullable(Keyway)),
    madeToOrder: Type.Boolean({ description: 'No stock part will do. A stock hub still has to be bored and keyed.' }),
    available: nullable(Type.Boolean({ description: 'As the price list marks it.' })),
    notes: List(Text(), { description: 'Why it is made to order or has no price, and what else a buyer must know.' }),
    noteMessages: messageList('The same, with codes.'),
  },
  { title: 'PartLine' },
);
export type PartLine = Omit<Static<typeof PartLine>, keyof Notes> & Notes;

const BillOfMaterials = Type.Object({
  lines: List(PartLine),
  total: nullable(Type.Number({ description: 'The sum of the prices. Null unless every line has one.' })),
  currency: nullable(Text({ description: 'Null without a price list.' })),
});
export type BillOfMaterials = Omit<Static<typeof BillOfMaterials>, 'lines'> & { lines: PartLine[] };

export const PartsList = Type.Object(
  {
    decision: nullable(Text({ description: 'The logged decision that holds this very drive or coupling.' })),
    revision: Text(),
    priceList: nullable(Text({ description: 'The version of the price list that the prices come from.' })),
    candidate: Type.Union([DriveIdentity, CouplingIdentity]),
    ...wordedMembers('name', 'The drive or coupling.'),
    ...Judgement.properties,
    notes: List(Text(), { description: 'The verdict in words, and what else holds for the whole list.' }),
    noteMessages: messageList('The same, with codes.'),
    ...BillOfMaterials.properties,
  },
  { title: 'PartsList' },
);
export type PartsList = Omit<Static<typeof PartsList>, keyof Notes | 'lines'> & Notes & BillOfMaterials;
