import { Type, type Static, type TOptional, type TString } from '@sinclair/typebox';
import { RULEBOOK_LIMITS } from '../limits.js';
import { RatingCheckSettings } from '../ratings/settings.js';
import { FactName, Id, Label, LiteralSchema, Names, Source, SOURCE_MEMBERS, Unit, type Citation } from './common.js';
import { positive, name, text, oneOf, closed } from '../../common/schema.js';

const { Optional, Array: List } = Type;

const NamedSource = closed({
  id: Id,
  title: Optional(text('The publication, as a reader would look for it. An entry that cites one has "ref" instead.')),
  ...Type.Partial(Type.Object(SOURCE_MEMBERS)).properties,
  short: Optional(text('The caveat in one plain sentence, which a customer is shown in place of the note.')),
});
export type NamedSource = Static<typeof NamedSource>;

export const Sources = closed({ sources: List(NamedSource, { maxItems: 2000 }) });

export const Attested = closed({
  attested: Type.Record(Type.String(), List(Type.String({ maxLength: 20 }), { maxItems: 20_000 }), {
    description: 'By publication, the digests of the figures that were compared with it. A command writes this.',
  }),
});

const Column = closed({
  fact: FactName,
  label: Label,
  type: oneOf(['number', 'boolean', 'text']),
  unit: Optional(Unit),
  capacity: Optional(Type.Boolean({ description: "The column is a capacity, so a series' factor scales it." })),
  internal: Optional(Type.Boolean({ description: 'Rules read it, and only auditors and maintainers see it.' })),
  whenMissing: Optional(text('Completes the sentence "This cannot be checked: …" where a product has no value.')),
  source: Source,
});
export type Column = Static<typeof Column>;

const Columns = List(Column, { maxItems: 50, description: 'Further members of each product, which become facts.' });

/** A product may have further members. Validation checks that each is a declared custom column. */
const WITH_CUSTOM_COLUMNS = { additionalProperties: LiteralSchema };

const ChainSources = Type.Object(
  {
    dimensions: Optional(Source),
    strands: Optional(Source),
    allowableTension: Optional(Source),
    ratingFormula: Optional(Source),
    lubrication: Optional(Source),
  },
  { additionalProperties: Source, description: "A chain's own sources override those of its series and columns." },
);

const Availability = oneOf(
  ['on-request', 'retired'],
  'On request: searched only where a duty names it. Retired: never offered, but still checked.',
);

const Stock = closed(
  {
    teeth: List(Type.Integer({ minimum: 5, maximum: 1000 }), { minItems: 1, maxItems: 500, uniqueItems: true }),
    source: Source,
  },
  { description: 'The tooth counts of stock sprockets.' },
);

export const TOOTH_FORMS = ['ansi', 'iso-606'] as const;

const template = (part: string): TOptional<TString> =>
  Optional(name(`The part number of ${part}. It may use {size}, {strands} and {links}.`));

/** A chain has its own, or else those of its series. They never pass through `like`, which names another product. */
const PartNumbers = Type.Object({
  partNumber: template('the chain'),
  connectingLinkPartNumber: template('its connecting link'),
  offsetLinkPartNumber: template('its offset link'),
});
export type PartNumbers = Static<typeof PartNumbers>;

const Series = closed({
  id: Id,
  title: Label,
  maker: Optional(name('Who makes it. A request may name a maker, and each maker may use an alias once.')),
  aliases: Optional(Names),
  like: Optional(
    name(
      'Another series, whose rules and sources also apply to this one. It may be steel, british, lube-free or stainless even where the catalog lacks that.',
    ),
  ),
  factor: Optional(
    positive(
      'Multiplies the ratings, allowable tensions and capacity columns of its chains. It is assumed, unless "source" says otherwise.',
    ),
  ),
  source: Optional(Source),
  availability: Optional(Availability),
  stock: Optional(Stock),
  toothForm: Optional(oneOf(TOOTH_FORMS, 'The standard that its sprockets are cut to.')),
  ...PartNumbers.properties,
  sources: Optional(ChainSources),
});
export type Series = Static<typeof Series>;

export const Chain = Type.Object(
  {
    id: Id,
    series: name('An id from the list of series.'),
    like: Optional(name('Another chain, from which this one inherits the figures that it leaves out.')),
    availability: Optional(Availability),
    size: Optional(positive('The ANSI size number.')),
    aliases: Optional(Names),
    pitchMm: Optional(Type.Number({ minimum: 1, maximum: 1000 })),
    rollerMm: Optional(positive('Roller diameter.')),
    innerWidthMm: Optional(positive('Width between the inner plates.')),
    plateHeightMm: Optional(positive('Height of the link plates.')),
    pinLengthMm: Optional(positive('Width of one strand over its pins.')),
    transversePitchMm: Optional(positive('Distance between strands.')),
    massKgPerM: Optional(positive('Mass of one strand.')),
    minTensileKn: Optional(positive('Least breaking load of one strand.')),
    allowableTensionKn: Optional(positive('Allowable tension of one strand.')),
    maxStrands: Optional(Type.Integer({ minimum: 1, maximum: 12 })),
    ratingTable: Optional(name('The name of a file in catalog/ratings/, without .json.')),
    ratingFormula: Optional(
      closed({
        fatigueConstant: positive('The constant of the link-plate fatigue term; 0.004 for standard chain.'),
        impactConstant: positive('The constant of the roller impact term; 17 for standard chain.'),
      }),
    ),
    dripUpToMPerMin: Optional(positive('The highest chain speed for drip feed.')),
    bathUpToMPerMin: Optional(positive('The highest chain speed for an oil bath.')),
    ...PartNumbers.properties,
    sources: Optional(ChainSources),
  },
  WITH_CUSTOM_COLUMNS,
);
export type Chain = Static<typeof Chain>;

export const Chains = closed({
  columns: Optional(Columns),
  series: List(Series, { maxItems: RULEBOOK_LIMITS.series }),
  chains: List(Chain, { maxItems: RULEBOOK_LIMITS.chains }),
});

export const Coupling = Type.Object(
  {
    id: Id,
    maker: Optional(name('Who makes it. A request may name a maker.')),
    availability: Optional(Availability),
    pitchMm: positive('Pitch of its chain.'),
    minBoreMm: positive('The smallest bore.'),
    maxBoreMm: positive('The largest bore.'),
    allowableTorqueKgfM: positive('Allowable torque at low speed, as the catalog prints it.'),
    outsideDiameterMm: Optional(positive('Diameter over the chain.')),
    hubDiameterMm: Optional(positive('Diameter of each hub.')),
    lengthMm: Optional(positive('Length over both hubs.')),
    hubLengthMm: Optional(positive('Length of each hub.')),
    hubGapMm: Optional(positive('Gap between the hubs.')),
    massKg: Optional(positive('Mass without the case.')),
    caseDiameterMm: Optional(positive('Diameter of the grease case.')),
    caseWidthMm: Optional(positive('Width of the grease case.')),
    caseMassKg: Optional(positive('Mass of the grease case.')),
    partNumber: Optional(name('What it is ordered by.')),
    sources: Optional(
      Type.Unsafe<Record<string, Citation>>({
        type: 'object',
        additionalProperties: Source,
        description: "The sources of allowableTorque and of each column. They override the file's.",
      }),
    ),
  },
  WITH_CUSTOM_COLUMNS,
);
export type Coupling = Static<typeof Coupling>;

export const Couplings = closed({
  ratingTable: Optional(name('The name of a file in catalog/ratings/, without .json. Any coupling needs it.')),
  lubrication: text('Advice on lubrication, given with every coupling.'),
  sources: closed({ dimensions: Source, allowableTorque: Source }),
  columns: Optional(Columns),
  couplings: List(Coupling, { maxItems: 500, description: 'Smallest first.' }),
});

const StockBore = closed({
  toothForm: oneOf(TOOTH_FORMS, 'With the size, it says which chains run on these sprockets.'),
  size: positive('The size of those chains, as in the list of chains.'),
  fromTeeth: Type.Integer({ minimum: 5, maximum: 1000, description: 'It holds up to the next listed count.' }),
  boreMm: positive('The largest bore of the stock hub.'),
  source: Source,
});

export const Article = closed({
  partNumber: name('What it is ordered by.'),
  chain: name('A chain id.'),
  strands: Type.Integer({ minimum: 1, maximum: 12 }),
  teeth: Type.Integer({ minimum: 5, maximum: 1000 }),
  hub: Optional(oneOf(['A', 'B', 'C'], 'A is a flat plate, B has a hub on one side, and C on both.')),
  hubDiameterMm: Optional(positive('Diameter of the hub.')),
  lengthMm: Optional(positive('Length through the bore.')),
  minBoreMm: Optional(positive('The pilot bore: the thinnest shaft that it takes.')),
  maxBoreMm: positive('The largest bore.'),
  massKg: Optional(positive('Mass with the pilot bore.')),
  source: Optional(Source),
});
export type Article = Static<typeof Article>;

export const Sprockets = closed({
  stock: Stock,
  bore: closed({
    hubClearanceMm: Type.Number({ minimum: 0, description: 'Clearance between the hub and the link plates.' }),
    hubPerBore: Type.Number({ minimum: 1, description: 'Hub diameter divided by the largest bore.' }),
    source: Source,
  }),
  boreOverrides: List(
    closed({
      chain: name('A chain id.'),
      teeth: Type.Integer(),
      maxBoreMm: positive('The largest bore of the stock hub.'),
      source: Source,
    }),
    { maxItems: 20_000 },
  ),
  unlistedStockBore: Optional(
    closed({ pitches: positive('The stock bore of a size that "stockBores" does not list.'), source: Source }),
  ),
  stockBores: Optional(
    List(StockBore, { maxItems: 20_000, description: 'They hold for every series and strand count of a size.' }),
  ),
  articles: Optional(
    List(Article, {
      maxItems: RULEBOOK_LIMITS.articles,
      description: 'Sprockets that can be ordered. For a chain that has any, they replace the stock list and bores.',
    }),
  ),
});

export const RatingTable = closed({
  source: Source,
  rowsBy: oneOf(['teeth', 'coupling']),
  speedsRpm: List(positive('Speed of the small sprocket.'), { minItems: 1, maxItems: 100 }),
  rows: List(
    closed({
      label: name('The tooth count, or the id of the coupling.'),
      kw: List(Type.Unsafe<number | null>({ type: ['number', 'null'], exclusiveMinimum: 0 }), { maxItems: 200 }),
    }),
    { minItems: 1, maxItems: 500 },
  ),
  confirmed: Optional(
    List(closed({ row: name('The label.'), speedRpm: Type.Number(), value: Type.Number() }), {
      maxItems: 500,
      description: 'Cells that look like misprints, and that the maker confirms.',
    }),
  ),
});
export type RatingTable = Static<typeof RatingTable>;

export const RatingCheck = closed({ source: Source, settings: RatingCheckSettings });
