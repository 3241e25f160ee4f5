import { Type, type Static } from '@sinclair/typebox';
import { LiteralSchema } from '../../rulebook/schemas/common.js';
import { optionalWordedMembers, wordedMembers } from '../../common/messages/schemas.js';
import { oneOf, nullable } from '../../common/schema.js';
import { CitedSource, OPERATING_POINT_MEMBERS, RuleOutcome } from '../../selection/answer.js';

const { Array: List, String: Text, Optional } = Type;

export const Step = Type.Object(
  {
    fact: Text(),
    ...wordedMembers('label'),
    part: oneOf(['capacity', 'other'], 'Whether a capacity check rests on it.'),
    kind: oneOf(['formula', 'table', 'limit', 'catalog', 'given'], 'Where its value comes from.'),
    value: Optional(LiteralSchema),
    unit: Optional(Text({ description: 'Of `value`, whatever `units` says.' })),
    ...wordedMembers('result', 'The value as it is printed.'),
    ...optionalWordedMembers('formula', 'In words, with the constants of the chosen units.'),
    ...optionalWordedMembers('worked', 'The formula with its numbers put in.'),
    row: Optional(Type.Integer({ description: 'Of a table, from 1.' })),
    ...optionalWordedMembers('basis', "What that row asks, with this duty's values; or the cells of a rating."),
    source: Optional(CitedSource),
  },
  { title: 'CalculationStep' },
);
export type Step = Static<typeof Step>;

export const CheckedRule = Type.Object({
  ...RuleOutcome.properties,
  capacity: Type.Boolean(),
  marginPercent: Optional(
    Type.Number({ description: 'The share of the greater side that is left: 8 at 92 % used, and −30 at 130 %.' }),
  ),
  ...optionalWordedMembers('margin', 'How far it is from its limit, as it is printed.'),
});
export type CheckedRule = Static<typeof CheckedRule>;

export const Calculation = Type.Object(
  {
    firm: Optional(Text({ description: 'The setting PITCHLINE_FIRM.' })),
    decision: nullable(Text()),
    revision: Text({ description: "The decision's own." }),
    ...wordedMembers('result', 'The answer in a few words.'),
    ...optionalWordedMembers('note', "Says so where the query names another candidate than the decision's own."),
    steps: List(Step, { description: 'Each after those that it reads. Empty where nothing fits.' }),
    checks: List(CheckedRule, { description: 'Those that apply, the checks of capacity first.' }),
    ...OPERATING_POINT_MEMBERS,
  },
  { title: 'Calculation' },
);
export type Calculation = Static<typeof Calculation>;
