import { Type, type Static, type TObject, type TProperties, type TSchema, type TUnsafe } from '@sinclair/typebox';
import { MESSAGE_MEMBERS, optionalWordedMembers, wordedMembers } from '../common/messages/schemas.js';
import type { Worded } from '../common/messages/message.js';
import { anyObject, nullable, oneOf } from '../common/schema.js';
import type { Literal } from '../engine/operators.js';
import { Article } from '../rulebook/schemas/catalog.js';
import { DECISION_KINDS, LiteralSchema, STANDINGS } from '../rulebook/schemas/common.js';
import { SEVERITIES } from '../rulebook/schemas/topic.js';

const { Optional, Array: List, String: Text } = Type;

export const factValues = (description: string): TUnsafe<Record<string, Literal>> =>
  Type.Unsafe({ type: 'object', additionalProperties: LiteralSchema, description });

export const Finding = Type.Object({
  rule: Text(),
  severity: oneOf(SEVERITIES, 'A check that cannot be evaluated rejects, whatever its own severity.'),
  ...MESSAGE_MEMBERS,
  ...optionalWordedMembers('advice', 'In a check or an explanation: more that the rule has to say.'),
  actual: Optional(LiteralSchema),
  limit: Optional(Type.Union([LiteralSchema, List(LiteralSchema)])),
  unit: Optional(Text()),
  ...optionalWordedMembers('at', 'The name of the operating point that it is for, where the points differ in it.'),
});
export type Finding = Static<typeof Finding>;

export const CitedSource = Type.Object({
  ref: Text(),
  title: Text(),
  standing: oneOf(STANDINGS),
  ...optionalWordedMembers('note'),
});
export type CitedSource = Static<typeof CitedSource>;

export const RuleOutcome = Type.Object({
  ...Finding.properties,
  title: Text(),
  outcome: oneOf(['passed', 'failed', 'not-applicable', 'unknown']),
  source: CitedSource,
});
export type RuleOutcome = Static<typeof RuleOutcome>;

export const Caveat = Type.Object({
  fact: Text(),
  standing: oneOf(STANDINGS),
  ref: Text(),
  ...MESSAGE_MEMBERS,
  ...optionalWordedMembers(
    'short',
    'What to show a customer in place of the message, where the source has a short form.',
  ),
});
export type Caveat = Static<typeof Caveat>;

export const Judgement = Type.Object({
  verdict: oneOf(['accepted', 'rejected']),
  findings: List(Finding, { description: 'The checks that did not hold.' }),
});
export type Judgement = Static<typeof Judgement>;

export const ReportedPoint = Type.Object(
  {
    ...wordedMembers('name', '"Main duty", the label or the number of a case, or a speed of the driver.'),
    kind: oneOf(['main', 'case', 'range']),
    case: Optional(Type.Integer({ description: "For a case: its index in the request's list, from 0." })),
    governs: Type.Boolean(),
    verdict: Judgement.properties.verdict,
    facts: factValues('The known facts that can differ from point to point.'),
  },
  { title: 'OperatingPoint' },
);
export type ReportedPoint = Static<typeof ReportedPoint>;

/** The members that only a duty with a speed range or load cases gives. */
export const OPERATING_POINT_MEMBERS = {
  ...optionalWordedMembers(
    'governing',
    "With a speed range or load cases: the name of the point that uses most capacity, a rejected one first. The facts are those of this point, but for the rulebook's search.worstOf, such as the lubrication.",
  ),
  operatingPoints: Optional(
    List(ReportedPoint, {
      description:
        'The main duty, each case, the ends of the range, and each speed inside it that is worst in some way.',
    }),
  ),
};

export const ReportedArticle = Type.Pick(Article, ['partNumber', 'hub', 'hubDiameterMm', 'lengthMm']);

export const Report = Type.Object({
  ...Judgement.properties,
  facts: factValues('Every known fact, by name. GET /v1/rulebook/vocabulary gives their labels and units.'),
  caveats: List(Caveat, { description: 'The other-maker, derived or assumed figures that its capacity rests on.' }),
  articles: Optional(
    Type.Object(
      { small: Optional(ReportedArticle), large: Optional(ReportedArticle) },
      {
        description: "For a drive: the catalog's sprockets that take its shafts. One that is made to order is absent.",
      },
    ),
  ),
  ...OPERATING_POINT_MEMBERS,
});
export type Report = Static<typeof Report>;

const Reason = Type.Object({
  ...Finding.properties,
  title: Text(),
  drive: Type.Object(
    { chain: Text(), strands: Type.Integer(), smallTeeth: Type.Integer(), largeTeeth: Type.Integer() },
    { description: 'The nearest miss that this rule rejects. The message and the figures are for it.' },
  ),
  candidates: Type.Integer({ description: 'How many practical candidates it rejects.' }),
  of: Type.Integer({ description: 'How many practical candidates the chain has.' }),
});
export type Reason = Static<typeof Reason>;

export const Explanation = Type.Object({
  ...Report.properties,
  outcomes: List(RuleOutcome, { description: 'Every check, in the order of the rulebook.' }),
  ...optionalWordedMembers('ranking', 'For an accepted candidate: why it was or was not recommended.'),
  reasons: Optional(
    List(Reason, { description: 'For a chain that no small sprocket suits: why, with the main reason first.' }),
  ),
  tried: Optional(
    List(
      Type.Object({
        largeTeeth: Type.Integer(),
        links: Type.Integer(),
        inStock: Type.Boolean(),
        rejectedBy: List(Text()),
      }),
      {
        description: 'The large sprockets and lengths that its small sprocket tries, up to the first that is accepted.',
      },
    ),
  ),
});
export type Explanation = Static<typeof Explanation>;

export const Remedy = Type.Object({
  change: Optional(anyObject('Merged into the request, it gives an accepted candidate. Absent where no input helps.')),
  ...MESSAGE_MEMBERS,
  free: Optional(List(Text(), { description: 'The fixed parts to leave out. `change` has what a search then picks.' })),
  route: Optional(Text({ description: 'Another route, which may meet this same request.' })),
  rule: Optional(Text({ description: 'Where no input helps: a rule that blocks many candidates.' })),
  candidates: Optional(Type.Integer({ description: 'How many candidates that rule rejects.' })),
});
export type Remedy = Static<typeof Remedy>;

export const Assumption = Type.Object({
  field: Text(),
  value: Optional(LiteralSchema),
  ...MESSAGE_MEMBERS,
  matters: Optional(
    Type.Boolean({ description: 'With answer=customer: false for a default whose other values give the same result.' }),
  ),
});
export type Assumption = Static<typeof Assumption>;

export const SheetOrigin = Type.Object(
  {
    row: Type.Integer(),
    units: Type.Record(Text(), Text(), { description: 'By field, the unit that its heading gave to bare numbers.' }),
    decimalMark: Optional(oneOf(['.', ','])),
  },
  { description: 'For a row of a batch: what its file said about how to read the request.' },
);
export type SheetOrigin = Static<typeof SheetOrigin>;

const StagePlace = Type.Object(
  { number: Type.Integer({ description: 'The first stage is 1.' }), of: Type.Integer() },
  { description: 'For one of several stages of a drive: which it is.' },
);
export type StagePlace = Static<typeof StagePlace>;

export const AnswerHeader = Type.Object({
  id: nullable(Text({ description: 'Null for a trial, which is not logged.' })),
  kind: oneOf(DECISION_KINDS),
  createdAt: Text(),
  revision: Text({ description: 'The rulebook revision that judged it.' }),
  priceList: Optional(Text({ description: 'The version of the price list that was in force, if there was one.' })),
  programVersion: Text(),
  request: anyObject('As it was sent.'),
  sheet: Optional(SheetOrigin),
  stage: Optional(StagePlace),
  inchShafts: Optional(List(Text(), { description: 'The shafts that were given in inches, and so get inch keyways.' })),
  caller: Optional(Text({ description: 'The name of the token that asked, if one did.' })),
  orderedFrom: Optional(Text({ description: 'For an order: the id of its quote.' })),
  duty: anyObject('As it was understood, in default units.'),
  assumptions: List(Assumption, {
    description: 'Each default that was applied, and what else was read into the request.',
  }),
});
export type AnswerHeader = Static<typeof AnswerHeader>;

export interface Selection<Identity> {
  readonly candidates: number;
  readonly recommended: (Identity & Report) | null;
  readonly alternatives: (Identity & Report & Worded<'reason'>)[];
  readonly rejected: (Identity & Judgement)[];
  readonly remedies: Remedy[];
  readonly leftOut?: { readonly alternatives: number; readonly rejected: number };
}

export function selectionSchema(identity: TProperties): TObject {
  const extend = (properties: TProperties): TObject => Type.Object({ ...identity, ...properties });
  return Type.Object({
    ...AnswerHeader.properties,
    candidates: Type.Integer({ description: 'How many were judged.' }),
    recommended: nullable(extend(Report.properties)),
    alternatives: List(extend({ ...Report.properties, ...wordedMembers('reason') })),
    rejected: List(extend(Judgement.properties), {
      description: 'The nearest miss of each product that has no accepted candidate, with its rejecting findings.',
    }),
    remedies: List(Remedy, { description: 'Where nothing fits: what would.' }),
    leftOut: Optional(
      Type.Object(
        { alternatives: Type.Integer(), rejected: Type.Integer() },
        { description: 'With answer=recommendation: how many entries each emptied list has in the log.' },
      ),
    ),
  } satisfies Record<keyof Selection<object> | keyof AnswerHeader, TSchema>);
}
