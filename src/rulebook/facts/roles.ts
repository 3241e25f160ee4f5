/**
 * Roles mark the inputs that the program reads and the extra facts that it provides. The program finds them by role and
 * never by name, so a new release cannot change the meaning of a name that a rulebook already uses.
 */
import { Type, type Static } from '@sinclair/typebox';
import { FactName } from '../schemas/common.js';
import { name, text, oneOf, closed } from '../../common/schema.js';

const { Optional, Array: List } = Type;

const INPUT_ROLES = [
  'centerTolerance',
  'centerPitches',
  'drivenTorque',
  'pull',
  'beltSpeed',
  'drumDiameter',
  'efficiency',
  'coupling',
  'motorSpeed',
  'gearboxRatio',
  'gearboxTorque',
  'variableSpeed',
  'machine',
  'minDriverSpeed',
  'maxDriverSpeed',
  'cases',
  'allowedOverhungLoad',
  'maker',
  'driverShaft',
  'drivenShaft',
  'prefer',
] as const;
export type InputRole = (typeof INPUT_ROLES)[number];

const Fields = (description: string): ReturnType<typeof List<ReturnType<typeof name>>> =>
  List(name('A field of the request.'), { minItems: 1, maxItems: 20, description });

/** The members of an input that only format 2 has. */
export const FORMAT_2_INPUT_MEMBERS = {
  role: Optional(oneOf(INPUT_ROLES, 'What the program uses this input for, whatever its name.')),
  of: Optional(Fields('For a list: the inputs that each entry may give. It may have a label too.')),
  lightestFirst: Optional(
    List(name('A load class.'), {
      maxItems: 200,
      uniqueItems: true,
      description:
        "For the load: the classes from lightest to heaviest. If the given load differs from the machine's, the heavier counts.",
    }),
  ),
  whenLeftOut: Optional(text('Listed among the assumptions where the input has no value.')),
  idle: Optional(
    List(
      closed({
        with: Optional(Fields('The request gives one of these.')),
        without: Optional(Fields('The request gives none of these.')),
        message: text('Listed among the assumptions of the answer.'),
      }),
      { maxItems: 10, description: 'When this input is given but has no effect, or less than one would think.' },
    ),
  ),
};

export const CoreFact = closed({
  fact: FactName,
  role: oneOf(
    [
      'lastResort',
      'stockCounts',
      'smallStockBore',
      'largeStockBore',
      'smallArticle',
      'largeArticle',
      'stockHubBore',
      'exactLinks',
      'toothForm',
      'maker',
      'mainPoint',
      'totalPrice',
      'partsAvailable',
      'given',
      'withoutOverride',
    ],
    'What the program puts into this fact.',
  ),
  label: Optional(name('What people call it.')),
  teeth: Optional(
    Type.Integer({
      minimum: 5,
      maximum: 1000,
      description: 'For stockHubBore: the sprocket past which stock hubs stop growing.',
    }),
  ),
  of: Optional(
    List(name('A field or a fact.'), {
      minItems: 1,
      maxItems: 20,
      description:
        'For given: the fact is true if the request has any of these fields. For withoutOverride: the fact of a table.',
    }),
  ),
});
export type CoreFact = Static<typeof CoreFact>;
