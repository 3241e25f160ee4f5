import type { Field } from '../rulebook/topics/fields.js';
import { isNumeric } from '../rulebook/facts/fact.js';

/** Room for any way of writing a number with its unit, or a choice. */
const MAX_VALUE_LENGTH = 100;
const MAX_TEXT_LENGTH = 200;

export interface RequestSchema {
  readonly type: 'object';
  readonly additionalProperties: false;
  readonly properties: Record<string, object>;
  readonly required: string[];
}

function describe(field: Field): string {
  const unit = field.unit && field.unit !== 'ratio' ? `A bare number is in ${field.unit}; text may carry a unit.` : '';
  return [field.description ?? `${field.label}.`, unit].join(' ').trim();
}

/** Text is allowed everywhere, since readers take "10 hp" and "yes". They also check ranges and choices. */
function propertyOf(field: Field, published: boolean): object {
  const heading = { title: field.label, description: describe(field) };
  if (field.type === 'list')
    return { ...heading, type: 'array', maxItems: field.maximum, items: requestSchema(field.members ?? [], published) };
  const types = { number: ['number'], integer: ['number'], boolean: ['boolean'], choice: [], text: ['number'] };
  return {
    ...heading,
    type: [...types[field.type], 'string'],
    maxLength: field.maxLength ?? (field.type === 'text' ? MAX_TEXT_LENGTH : MAX_VALUE_LENGTH),
    default: field.default,
    ...(published && rangeOf(field)),
  };
}

function rangeOf(field: Field): object {
  const range = isNumeric(field)
    ? { minimum: field.minimum, exclusiveMinimum: field.above, maximum: field.maximum }
    : {};
  return { ...range, enum: field.values?.length === 0 ? undefined : field.values };
}

const emptyObject = (): RequestSchema => ({
  type: 'object',
  additionalProperties: false,
  properties: {},
  required: [],
});

/** The JSON Schema of a request. `published` adds the ranges and choices, for clients to be generated from. */
export function requestSchema(fields: readonly Field[], published = false): RequestSchema {
  const root = emptyObject();
  for (const field of fields) {
    const [first = '', member] = field.field.split('.');
    const owner = member === undefined ? root : ((root.properties[first] ??= emptyObject()) as RequestSchema);
    owner.properties[member ?? first] = propertyOf(field, published);
    if (field.required) owner.required.push(member ?? first);
  }
  return root;
}
