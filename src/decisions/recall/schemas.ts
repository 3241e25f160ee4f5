import { Type, type Static } from '@sinclair/typebox';
import { MESSAGE_MEMBERS } from '../../common/messages/schemas.js';
import { AnswerHeader } from '../../selection/answer.js';
import { nullable } from '../../common/schema.js';

const { Array: List, String: Text, Optional } = Type;

const decision = {
  id: Text(),
  createdAt: Text(),
  kind: AnswerHeader.properties.kind,
  reference: nullable(Text()),
  revision: Text({ description: 'The revision that made the decision.' }),
  product: Text({ description: 'The chain or coupling that was recommended or checked.' }),
  result: Text({ description: 'The answer that was given, in a few words.' }),
  accepted: Type.Boolean({ description: 'False for a checked drive that was rejected at the time.' }),
  caller: AnswerHeader.properties.caller,
  ordered: Optional(
    Type.Literal(true, { description: 'It is an order, so the drive or coupling was probably built.' }),
  ),
  orderedFrom: AnswerHeader.properties.orderedFrom,
  alternative: Optional(
    Type.Literal(true, {
      description: '`product` and `result` are those of an alternative that the decision offered.',
    }),
  ),
};

export const Recalled = Type.Object(
  {
    ...decision,
    rules: List(Text(), { description: 'The capacity checks that it fails, the worst first.' }),
    overloadPercent: nullable(
      Type.Number({ description: '30 where the load is 1.3 times what is allowed. Null where a figure is missing.' }),
    ),
    ...MESSAGE_MEMBERS,
    message: Text({ description: 'What those checks say.' }),
    today: Text({ description: 'What the active revision selects for the same duty, in a few words.' }),
  },
  { title: 'Recalled' },
);
export type Recalled = Static<typeof Recalled>;

export const Unjudged = Type.Object({ ...Type.Partial(Type.Object(decision)).properties, id: Text(), message: Text() });
export type Unjudged = Static<typeof Unjudged>;

export const RecallPage = Type.Object(
  {
    revision: Text({ description: 'The revision that judged this page.' }),
    decisions: List(Recalled, {
      description: 'The orders and then the others, each newest first. It can be empty although more follow.',
    }),
    unjudged: List(Unjudged, {
      description:
        'Decisions that are not known to be sound: the product is gone, the duty refused or the record damaged.',
    }),
    alternatives: Type.Integer({ description: 'How many of the alternatives that these decisions offered now fail.' }),
    examined: Type.Integer({ description: 'How many decisions this page looked at.' }),
    archived: Type.Integer({ description: 'Earlier decisions that were moved to an archive, and are not looked at.' }),
    unread: Optional(Text({ description: 'Where decisions are archived: their files, and how to look at them.' })),
    progressPercent: Type.Number({ description: 'How much of the log lies behind, with the pages before.' }),
    next: Optional(Type.Integer({ description: 'Pass it as `before`. The list is complete only where it is absent.' })),
  },
  { title: 'RecallPage' },
);
export type RecallPage = Static<typeof RecallPage>;

export const RecallCount = Type.Object({
  recalled: Type.Integer({ description: 'Decisions that fail a capacity check of the draft, and none today.' }),
  unjudged: Type.Integer({ description: 'Decisions that can be judged today, and not by the draft.' }),
  deleted: Optional(
    List(Type.Object({ product: Text(), decisions: Type.Integer() }), {
      description:
        'The chains and couplings that the draft deletes, with their decisions in the whole log. Most first.',
    }),
  ),
  message: Optional(Text({ description: 'Where decisions could no longer be judged: how many, and what to do.' })),
  examined: Type.Integer(),
  archived: Optional(Type.Integer({ description: 'Decisions in archives, which are not counted.' })),
  complete: Type.Boolean({ description: 'False where time ran out, so that only the latest decisions are counted.' }),
});
export type RecallCount = Static<typeof RecallCount>;
