import { Type, type Static } from '@sinclair/typebox';
import type { Condition } from '../../engine/conditions.js';
import { OPERATORS, type Literal } from '../../engine/operators.js';
import type { TableRow } from '../../engine/table-cells.js';
import { between, FactName, Id, Label, LiteralSchema, Source, Unit, type Citation, type Sourced } from './common.js';
import { positive, name, text, oneOf, closed } from '../../common/schema.js';
import { CoreFact, FORMAT_2_INPUT_MEMBERS } from '../facts/roles.js';

const { Optional, Array: List } = Type;

const ConditionSchema = Type.Unsafe<Condition>({ $ref: '#/$defs/condition' });

const group = { type: 'array', minItems: 1, items: { $ref: '#/$defs/condition' } };

/**
 * A union of four shapes would bury a mistake under the errors of each alternative. So this schema allows all their
 * members, and validation checks the combination.
 */
const CONDITION_DEFINITIONS = {
  condition: {
    type: 'object',
    description: 'One of all, any and not, or a comparison of a fact with a value.',
    additionalProperties: false,
    properties: {
      all: group,
      any: group,
      not: { $ref: '#/$defs/condition' },
      fact: { type: 'string', maxLength: 100 },
      operator: { type: 'string', enum: Object.keys(OPERATORS) },
      value: {
        type: ['number', 'string', 'boolean', 'array', 'object'],
        description: 'A value, a list of values, or { "fact": "name" }.',
        maxLength: 1000,
        minItems: 1,
        maxItems: 200,
        items: LiteralSchema,
        required: ['fact'],
        additionalProperties: false,
        properties: { fact: { type: 'string', maxLength: 100 } },
      },
    },
  },
};

const ExpressionText = text('Arithmetic on facts: + - * /, min, max, pow, abs, sqrt, floor, ceil, round.', 500);

export const Input = closed({
  field: Type.String({
    pattern: '^[a-z][A-Za-z0-9]{0,39}(\\.[a-z][A-Za-z0-9]{0,39})?$',
    title: 'a name such as foodContact, or shock.backlash for a member of a group',
  }),
  fact: Optional(FactName),
  label: Label,
  type: oneOf(['number', 'integer', 'boolean', 'choice', 'text', 'list']),
  unit: Optional(Unit),
  minimum: Optional(Type.Number()),
  above: Optional(Type.Number({ description: 'The value must be greater than this.' })),
  maximum: Optional(Type.Number({ description: 'The greatest value, or the most entries of a list.' })),
  values: Optional(List(name('A choice.'), { minItems: 1, maxItems: 200, uniqueItems: true })),
  valuesFrom: Optional(oneOf(['series', 'makers', 'machines'], 'Takes the choices from the catalog.')),
  aliases: Optional(Type.Record(Type.String(), name('The choice that this other name means.'))),
  maxLength: Optional(Type.Integer({ minimum: 1, maximum: 1000 })),
  default: Optional(LiteralSchema),
  required: Optional(Type.Boolean()),
  group: Optional(name('The heading that forms show it under.')),
  description: Optional(text('Shown in forms and in the API reference.')),
  ...FORMAT_2_INPUT_MEMBERS,
});
export type Input = Static<typeof Input>;

export const Lookup = closed({
  fact: FactName,
  label: Label,
  type: oneOf(['number', 'boolean', 'choice', 'text']),
  unit: Optional(Unit),
  when: Optional(ConditionSchema),
  override: Optional(name('A fact whose value is used instead of the rows whenever it is known.')),
  whenMissing: Optional(text('Completes the sentence "This cannot be checked: …" where the fact has no value.')),
  internal: Optional(Type.Boolean({ description: 'An intermediate result, which answers leave out of their facts.' })),
  rows: List(
    closed({
      when: ConditionSchema,
      value: Optional(
        Type.Unsafe<Literal | null>({
          type: ['number', 'string', 'boolean', 'null'],
          maxLength: 1000,
          description: 'Null means that there is no figure, so that every check on it rejects.',
        }),
      ),
      expression: Optional(ExpressionText),
      source: Optional(Source),
    }),
    { minItems: 1, maxItems: 200 },
  ),
  otherwise: Optional(LiteralSchema),
  source: Source,
});
export type Lookup = Static<typeof Lookup>;

export const Limit = closed({
  fact: FactName,
  label: Label,
  value: Type.Number(),
  unit: Optional(Unit),
  source: Source,
});
export type Limit = Static<typeof Limit>;

const Row = Type.Unsafe<TableRow<Citation>>({
  type: 'array',
  description: 'A cell for each column, then the result, and then a source if the row has its own.',
  maxItems: 22,
  items: {
    ...Source,
    type: ['number', 'string', 'boolean', 'null', 'array', 'object'],
    description: 'A value, a list, a comparison such as "<= 50", "known", "unknown", or "" for any.',
    maxLength: 1000,
    minItems: 1,
    maxItems: 200,
    items: LiteralSchema,
  },
});

export const Table = closed({
  ...Lookup.properties,
  type: Optional(Lookup.properties.type),
  columns: List(name('A fact.'), { minItems: 1, maxItems: 20, uniqueItems: true }),
  rows: List(Row, { minItems: 1, maxItems: 200, description: 'The first row that matches wins.' }),
});
export type Table = Static<typeof Table>;

export const Formula = closed({
  fact: FactName,
  label: Label,
  unit: Optional(Unit),
  when: Optional(ConditionSchema),
  override: Lookup.properties.override,
  expression: ExpressionText,
  internal: Lookup.properties.internal,
  otherwise: Optional(Type.Number({ description: 'The value where `when` does not hold.' })),
  source: Source,
});
export type Formula = Static<typeof Formula>;

export const SEVERITIES = ['reject', 'warn', 'note'] as const;

export const Check = closed({
  id: Id,
  title: Label,
  severity: oneOf(SEVERITIES, 'reject rules a candidate out, warn ranks it lower, note only informs.'),
  capacity: Optional(Type.Boolean({ description: 'The figures behind this check are listed as caveats.' })),
  backstop: Optional(
    Type.Boolean({ description: 'For a capacity check: its figures are caveats only where it has the least margin.' }),
  ),
  when: Optional(ConditionSchema),
  require: ConditionSchema,
  message: text('Shown when the check fails. {actual}, {limit} and {anyFact} are filled in.'),
  advice: Optional(text('Shown when this check blocks a duty and no single input helps.')),
  alwaysAdvise: Optional(Type.Boolean({ description: 'A check or an explanation gives the advice too.' })),
  rootCause: Optional(
    Type.Boolean({ description: 'Explanations name it in place of the other checks that reject the same candidate.' }),
  ),
  practicalLimit: Optional(
    Type.Boolean({ description: 'Nobody would try a candidate that it rejects, so explanations do not count those.' }),
  ),
  offer: Optional(oneOf(['stages'], 'Where this check blocks most candidates, the remedies point to this route.')),
  source: Source,
});
export type Check = Sourced<Static<typeof Check>>;

const Criterion = closed({
  fact: name('A fact, or the count of warnings or of rejections.'),
  prefer: Optional(oneOf(['lower', 'higher'])),
  order: Optional(List(LiteralSchema, { minItems: 1, maxItems: 200, uniqueItems: true })),
});
export type Criterion = Static<typeof Criterion>;

const Preference = closed({
  id: name('A value of the input with the role "prefer".'),
  accepted: List(
    closed({
      ...Criterion.properties,
      message: Optional(text('Said where the recommended drive has no value for it, or not the first of its order.')),
    }),
    { minItems: 1, maxItems: 20, description: 'These criteria come before the standard ones.' },
  ),
});
export type Preference = Static<typeof Preference>;

const WorstOf = closed({
  ...Criterion.properties,
  fact: name('A fact. "prefer" or "order" says which of its values is better.'),
  with: Optional(List(name('A fact that is taken from the same point.'), { minItems: 1, maxItems: 20 })),
});
export type WorstOf = Static<typeof WorstOf>;

const AlternativeRule = closed({
  reason: name('Shown with the alternative.'),
  fact: Optional(name('The fact in which it must differ from the recommended one.')),
  prefer: Optional(oneOf(['lower', 'higher', 'different'])),
  byPercent: Optional(Type.Number({ minimum: 0, maximum: 1000 })),
  passes: Optional(name('In place of a fact: a check that the recommended one fails, and that it must not fail.')),
});
export type AlternativeRule = Static<typeof AlternativeRule>;

const RemedyRule = closed({
  field: name('The input to vary.'),
  move: Optional(oneOf(['up', 'down', 'either'], 'For a number: which way it may move.')),
  step: Optional(Type.Number({ minimum: 1e-6, description: 'For a number: the remedy is a multiple of this.' })),
  startFrom: Optional(name('The fact to start from where the request leaves the input out.')),
  to: Optional(LiteralSchema),
  free: Optional(Type.Boolean({ description: 'For a part that the request fixes: search with it left open.' })),
  message: text('{from} and {to} are filled in; for a freed part also {pick} and {miss}.'),
});
export type RemedyRule = Static<typeof RemedyRule>;

const Teeth = Type.Integer({ minimum: 5, maximum: 200 });

/** Sections that appear exactly once among the files of a topic folder. */
export const SINGLE_SECTIONS = {
  agreementPercent: between(
    0,
    20,
    'How far two fields that express the same thing, such as power and torque, may differ.',
  ),
  search: closed({
    smallTeeth: closed({ from: Teeth, to: Teeth }),
    usualCenterPitches: positive('The centers to start from where the request gives none.'),
    pulsatingCenterPitches: positive('The longest centers to try first under a pulsating load.'),
    chartStopsAt: List(name('A check at which the curves of the rating chart end.'), { maxItems: 20 }),
    largeSprocketsWithin: Optional(
      name('The fact that holds the speed tolerance, in %. Without it, only the nearest large sprocket is tried.'),
    ),
    fixedParts: Optional(Type.Boolean({ description: 'A selection may fix the chain, the strands and the teeth.' })),
    worstOf: Optional(
      List(WorstOf, {
        maxItems: 20,
        description: 'With a speed range or load cases: the facts that an answer takes from their worst point.',
      }),
    ),
  }),
  ranking: closed({
    accepted: List(Criterion, { maxItems: 20, description: 'The first criterion that differs decides.' }),
    nearestMiss: List(Criterion, { maxItems: 20, description: 'Which rejected candidate represents its chain.' }),
    alternatives: List(AlternativeRule, { maxItems: 10, description: 'Each gives one alternative at most.' }),
    preferences: Optional(List(Preference, { maxItems: 20, description: 'Other orders, which a request may choose.' })),
  }),
  blockersNamed: Type.Integer({ minimum: 1, maximum: 20, description: 'Rules to name where no remedy is found.' }),
};

const SingleSections = Type.Object(SINGLE_SECTIONS);
export type SingleSections = Static<typeof SingleSections>;

export const Topic = closed(
  {
    title: name('The heading of this topic.'),
    description: Optional(text('What this topic covers.')),
    source: Optional(Source),
    ...Type.Partial(SingleSections).properties,
    inputs: Optional(List(Input, { maxItems: 200, description: 'Fields of the request.' })),
    parts: Optional(List(Input, { maxItems: 5, description: 'The fields that name a drive to check.' })),
    coreFacts: Optional(List(CoreFact, { maxItems: 50, description: 'Further facts for the program to compute.' })),
    remedies: Optional(List(RemedyRule, { maxItems: 50 })),
    limits: Optional(List(Limit, { description: 'Figures that several rules share.' })),
    tables: Optional(List(Table)),
    lookups: Optional(List(Lookup, { description: 'Like tables, with any condition in a row and no overlaps.' })),
    formulas: Optional(List(Formula)),
    checks: Optional(List(Check)),
  },
  { $defs: CONDITION_DEFINITIONS },
);
export type Topic = Static<typeof Topic>;
