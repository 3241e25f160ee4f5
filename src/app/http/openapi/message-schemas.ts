/** Types the codes and values of messages, from the texts themselves. */
import { ENGLISH } from '../../../common/messages/english.js';
import { icuPlaceholdersIn } from '../../../common/messages/icu.js';
import { JOINS } from '../../../common/messages/message.js';
import { CodeSchema, ValuesSchema } from '../../../common/messages/schemas.js';
import { isInAnswers } from '../../../common/messages/areas.js';
import { refTo, type NamedSchema, type Schema } from './components.js';

const text = { type: 'string' };
const flag = { type: 'boolean' };

const object = (description: string, required: string[], properties: Schema): Schema => ({
  type: 'object',
  description,
  required,
  properties,
});

const VALUE_FORMS = {
  MessageQuantity: object('A figure in a metric unit. In a sentence it is converted and rounded.', ['value', 'unit'], {
    value: { type: 'number' },
    unit: text,
    digits: { type: 'integer', description: 'Significant digits, if not three.' },
    rounding: { enum: ['floor', 'ceil'], description: 'The safe side of a bound.' },
    advised: { ...flag, description: 'A value to enter.' },
    example: { ...flag, description: 'It only shows how to write a value.' },
    bare: { ...flag, description: 'Shown without its unit.' },
  }),
  MessagePhrase: object('Words of the rulebook, in English.', ['text'], { text, lower: flag }),
  MessageChoice: object('A value that a request may have.', ['choice'], {
    choice: text,
    label: { ...text, description: 'For the name of a field: its label.' },
  }),
  MessageUnit: object('The name of a metric unit.', ['unitName'], { unitName: text }),
  MessageBySystem: object('A value for each unit system, in its own units.', ['metric', 'inch'], {
    metric: refTo('MessageValue'),
    inch: refTo('MessageValue'),
  }),
  MessageList: object('Several values.', ['list', 'join'], {
    list: { type: 'array', items: refTo('MessageValue') },
    join: { enum: JOINS },
  }),
  InnerMessage: object('A message inside another.', ['code', 'values'], {
    english: { ...text, description: 'For rule text: how it reads in English and metric units.' },
    code: CodeSchema,
    values: ValuesSchema,
  }),
};

export function messageSchemas(): NamedSchema[] {
  const templates = Object.entries(ENGLISH).filter(([code]) => isInAnswers(code));
  const valuesOf = (template: string): Schema => {
    const names = icuPlaceholdersIn(template);
    return object(template, names, Object.fromEntries(names.map((name) => [name, refTo('MessageValue')])));
  };
  const schemas: Record<string, Schema> = {
    ...VALUE_FORMS,
    MessageValue: { anyOf: [text, { type: 'number' }, flag, ...Object.keys(VALUE_FORMS).map(refTo)] },
    MessageValues: { ...ValuesSchema, additionalProperties: refTo('MessageValue') },
    ProgramCode: { ...text, enum: templates.map(([code]) => code) },
    RuleCode: { ...text, pattern: '^(rule|source|catalog)\\.', description: 'Such as rule.drive.check.wrap-angle.' },
    MessageCode: {
      description: CodeSchema.description,
      anyOf: [refTo('ProgramCode'), refTo('RuleCode'), { const: 'english', description: 'Text for a maintainer.' }],
    },
    ValuesByCode: object(
      'The values of each program code. Its description is the English template.',
      [],
      Object.fromEntries(templates.map(([code, template]) => [code, valuesOf(template)])),
    ),
  };
  return Object.entries(schemas).map(([name, schema]) => ({ name, schema }));
}
