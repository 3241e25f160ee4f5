import { Type, type Static } from '@sinclair/typebox';
import { MESSAGE_MEMBERS } from '../../common/messages/schemas.js';
import { LiteralSchema } from '../../rulebook/schemas/common.js';
import { CouplingIdentity } from '../couplings/coupling-search-space.js';
import { DriveIdentity } from '../drives/drive-search-space.js';

const { Optional, Array: List, String: Text } = Type;

/** Stands for the rule where no check is the cause, but the request itself or the range of products. */
export const NOT_A_CHECK = 'request';

const Feasibility = Type.Object({
  possible: Type.Boolean({
    description: 'With a complete duty: a selection finds something. Otherwise: no check rules it out yet.',
  }),
  rule: Optional(
    Text({ description: `Where it is impossible: the id of a check, or "${NOT_A_CHECK}" if a selection refuses it.` }),
  ),
  ...Type.Partial(Type.Object(MESSAGE_MEMBERS)).properties,
  nearest: Optional(
    Type.Union([DriveIdentity, CouplingIdentity], {
      description: 'With a complete duty: the nearest miss, whose figures the message gives.',
    }),
  ),
});
export type Feasibility = Static<typeof Feasibility>;

const Option = Type.Object(
  {
    value: LiteralSchema,
    title: Optional(Text({ description: "For a value that is a word: its name in the reader's language." })),
    ...Feasibility.properties,
  },
  { title: 'Option' },
);
export type Option = Static<typeof Option>;

export const RemainingOptions = Type.Object(
  {
    revision: Text(),
    missing: List(Text(), {
      description: 'The fields that a selection still needs. Where one of several will do, the usual one is named.',
    }),
    ...Feasibility.properties,
    release: List(Text(), {
      description: 'Where the request is impossible: the fewest choices to leave out. Empty if that would not help.',
    }),
    options: Type.Unsafe<Record<string, Option[]>>({
      type: 'object',
      additionalProperties: List(Option),
      description: "By field, every value, judged in place of the request's own.",
    }),
  },
  { title: 'RemainingOptions' },
);
export type RemainingOptions = Static<typeof RemainingOptions>;
