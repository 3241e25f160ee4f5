import { Type, type Static } from '@sinclair/typebox';
import { between, Id, Label, Source, Unit } from './common.js';
import { name, text, oneOf, closed } from '../../common/schema.js';

const { Optional, Array: List } = Type;

const Bound = (description: string): ReturnType<typeof Type.Unsafe<number | string>> =>
  Type.Unsafe<number | string>({ type: ['number', 'string'], maxLength: 500, description });

const bounded = {
  id: Id,
  label: Label,
  figure: text('A name, or arithmetic on names, such as rollerMm / pitchMm.', 500),
  unit: Optional(Unit),
  atLeast: Optional(Bound('A number, or arithmetic on the same kind of names.')),
  atMost: Optional(Bound('A number, or arithmetic on the same kind of names.')),
  source: Optional(Source),
};

const Range = closed({
  ...bounded,
  of: oneOf(
    ['chains', 'series', 'couplings', 'articles', 'drive', 'coupling'],
    'chains, series, couplings and articles name the members of each catalog entry; drive and coupling name facts of the rules.',
  ),
});
export type Range = Static<typeof Range>;

const Invariant = closed({
  ...bounded,
  of: oneOf(['drive', 'coupling']),
  whereKnown: Optional(Type.Boolean({ description: 'Without this, a figure that is missing breaks the invariant.' })),
});
export type Invariant = Static<typeof Invariant>;

export const Guard = closed({
  description: Optional(text('What this file is for.')),
  source: Source,
  risePercent: between(0, 1000, 'A draft that raises the capacity of a product by more is held until it is accepted.'),
  newSizePercent: between(
    0,
    1000,
    'The same for a product of a new pitch, against the nearest one scaled to that pitch.',
  ),
  priceFactor: Optional(
    between(
      1.01,
      1000,
      'A price list is held if a price rises or falls by this factor or more. By default as shipped.',
    ),
  ),
  priceLossPercent: Optional(
    between(0, 100, 'The same if it loses more than this share of the current prices. By default as shipped.'),
  ),
  phrases: Optional(
    Type.Record(Type.String(), name('Completes "CHE80 may now carry twice as much …".'), {
      description: 'By the id of a check.',
    }),
  ),
  ranges: List(Range, { maxItems: 100, description: 'A draft is refused if a figure lies outside its range.' }),
  invariants: List(Invariant, { maxItems: 20, description: 'What must be true of every accepted drive or coupling.' }),
});
export type Guard = Static<typeof Guard>;
