import { Type, type Static, type TNumber } from '@sinclair/typebox';
import type { Message } from '../../common/messages/message.js';
import { closed, name, oneOf, text } from '../../common/schema.js';
import type { Literal } from '../../engine/operators.js';

/** A pattern's `title` says in words what it allows; error messages quote it. */
export const FactName = Type.String({
  pattern: '^[a-z][A-Za-z0-9]{0,59}$',
  title: 'a name of letters and digits that starts with a small letter, such as guardGapMm',
});

export const Id = Type.String({
  pattern: '^[A-Za-z0-9][A-Za-z0-9._-]{0,59}$',
  title: 'a name of letters, digits, dots and hyphens, such as wrap-angle',
});

export const Label = name('What people call it.');
export const Names = Type.Array(name('Another name.'), { maxItems: 100 });
export const Unit = Type.String({ maxLength: 20, description: 'Such as mm, kW or %. Left out for a plain number.' });

export const LiteralSchema = Type.Unsafe<Literal>({ type: ['number', 'string', 'boolean'], maxLength: 1000 });

export const between = (minimum: number, maximum: number, description: string): TNumber =>
  Type.Number({ minimum, maximum, description });

export const DECISION_KINDS = ['drive-selection', 'drive-check', 'coupling-selection'] as const;

export const STANDINGS = ['printed', 'corrected', 'derived', 'other-maker', 'assumed'] as const;

export const SOURCE_MEMBERS = {
  ref: name('The id of a publication in catalog/sources.json.'),
  standing: oneOf(STANDINGS, 'How far the figure can be trusted.'),
  note: Type.Optional(text('Shown as a caveat where a capacity rests on this figure.')),
};

const FullSource = closed(SOURCE_MEMBERS);

type WrittenSource = Static<typeof FullSource>;

/** Where a figure comes from. The messages are added when a citation is resolved. */
export interface Source extends WrittenSource {
  readonly noteMessage?: Message;
  /** What a customer is told in place of the note. */
  readonly shortMessage?: Message;
}

/** A source as written in a file: either its name in catalog/sources.json, or in full. */
export type Citation = string | WrittenSource;

export const Source = Type.Unsafe<Citation>({
  ...FullSource,
  type: ['string', 'object'],
  maxLength: 100,
  description: 'Where a figure comes from: a name from catalog/sources.json.',
});

/** `T` with its citation resolved to a source. */
export type Sourced<T> = Omit<T, 'source'> & { readonly source: Source };
