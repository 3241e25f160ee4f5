import { Type, type TArray, type TOptional, type TProperties, type TObject, type TString } from '@sinclair/typebox';
import { Names, Source } from './common.js';
import { name, text, oneOf, closed } from '../../common/schema.js';

const { Array: List, Optional } = Type;

export const ChainNames = closed({
  prefixes: Names,
  foreign: List(closed({ names: Names, reason: text('Completes the sentence "10B is …".') }), { maxItems: 50 }),
});

export const Machines = closed({
  source: Source,
  machines: List(
    closed({
      name: name('As a request names it.'),
      load: name('A value of the load input.'),
      source: Optional(Source),
    }),
    {
      minItems: 1,
      maxItems: 1000,
    },
  ),
});

const names = (description: string): TArray<TString> =>
  List(Type.String({ minLength: 1, maxLength: 100 }), { minItems: 1, maxItems: 500, description });

const rows = <P extends TProperties>(description: string, properties: P): TOptional<TArray<TObject<P>>> =>
  Optional(List(closed(properties), { maxItems: 500, description }));

export const TERMS = [
  // In a value.
  ...(['yes', 'no', 'not', 'qualifier', 'percent', 'pitches', 'minus', 'range'] as const),
  // In a list.
  ...(['blank', 'total', 'unit', 'inch-units', 'filler', 'doubtful', 'foreign', 'nameplate', 'output'] as const),
  // In the headings of a list with a gearbox or with load cases.
  ...(['motor', 'chain-side', 'gearbox-factor', 'case'] as const),
  // In the unused text of a list.
  ...(['gearbox', 'frequency', 'extreme', 'label', 'everyday', 'unrelated', 'ditto'] as const),
] as const;

export const TABLE_KINDS = ['chains', 'sprockets', 'couplings', 'ratings', 'prices'] as const;

const field = name('A field of a request, such as driverSpeed.');
const words = names('Words or phrases, in any case and spacing.');
const partners = Optional(names('Where given, one of these must appear with one of the words.'));

export const Words = closed({
  title: name('The language, or whose words these are.'),
  description: Optional(text('What this file covers.')),
  endings: Optional(List(name('An ending.'), { maxItems: 20, description: 'What may follow a word, as a plural s.' })),
  decimalComma: Optional(Type.Boolean({ description: 'The language writes 1,5 and 1.200 for 1.5 and 1200.' })),
  headings: rows('What the columns of a list are called.', {
    field,
    orElse: Optional(name('The field that it means where a request has no such field.')),
    words,
    with: partners,
    weak: Optional(Type.Boolean({ description: 'Another column that names the field more clearly takes precedence.' })),
  }),
  tableHeadings: rows("What the columns of a maker's table or a price list are called.", {
    tables: Optional(List(oneOf(TABLE_KINDS, 'A kind of table.'), { description: 'The default is all of them.' })),
    columns: Optional(names('The columns that the words are about, such as maxBoreMm. The default is all of them.')),
    means: Optional(
      oneOf(
        ['question', 'filler', 'unused', 'never'],
        'The words may mean the column, add nothing to its name, mark a column that is not used, or rule it out even for a mapping. By default they name it.',
      ),
    ),
    words,
    with: partners,
    note: Optional(text('Why a question is asked, or a mapping refused.')),
  }),
  values: rows('What the choices of a field are called.', {
    field,
    value: Type.Unsafe<string | boolean>({ type: ['string', 'boolean'], maxLength: 100, description: 'The choice.' }),
    orElse: Optional(name('The choice that it means where the field has no such choice.')),
    words,
    with: partners,
    open: Optional(Type.Boolean({ description: 'Unknown words may appear with it. For the heaviest choice only.' })),
    weak: Optional(Type.Boolean({ description: 'Other words that name a choice take precedence.' })),
    implies: Optional(oneOf(['variableSpeed'], 'The role of a yes-or-no input that these words set to yes.')),
    note: Optional(text('Completes the sentence "… is taken as …", which the answer lists as an assumption.')),
  }),
  questions: rows('Words that leave the choice open.', {
    field,
    choices: names('What the question offers, the heaviest first.'),
    words,
  }),
  refusals: rows('Words for what is out of scope.', {
    fields: names('The fields in which they are refused.'),
    reason: text('Completes the sentence "hoist is …".'),
    words,
  }),
  numbers: rows('Words for numbers.', {
    number: Type.Number({ description: 'The number that they mean.' }),
    fields: names('The fields in which they mean it.'),
    words,
  }),
  nameplates: rows("What a motor's nameplate says of a field.", {
    field,
    pairPercent: Optional(
      Type.Number({
        minimum: 0,
        maximum: 25,
        description: 'How far its two units may differ. The larger value counts.',
      }),
    ),
    upTo: Optional(
      Type.Number({
        description: 'The greatest value that is usual on a nameplate, for a chain, or in the default unit.',
      }),
    ),
    hertz: Optional(
      List(Type.Number({ minimum: 1, maximum: 1000 }), {
        minItems: 1,
        maxItems: 10,
        description: 'The frequencies at which a motor may have its rated speed. A range in Hz is tried with each.',
      }),
    ),
    note: text('Where the figure comes from.'),
  }),
  terms: rows('Words with a special function, such as "total" or "not".', {
    means: oneOf(TERMS, 'The function.'),
    fields: Optional(names('The fields in which they have it. The default is all fields.')),
    words,
  }),
});
