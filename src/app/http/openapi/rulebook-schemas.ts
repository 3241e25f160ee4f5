import type { Field } from '../../../rulebook/declarations.js';
import type { FactDeclaration } from '../../../rulebook/facts/declaration.js';
import type { Schema } from './components.js';

const JSON_TYPES = { number: 'number', integer: 'integer', boolean: 'boolean', choice: 'string', text: 'string' };

function propertyOf({ label, type, unit, values }: FactDeclaration): Schema {
  const choices = type === 'choice' && values?.every((value) => typeof value === 'string') ? { enum: values } : {};
  const description = unit && unit !== 'ratio' ? `${label}, in ${unit}.` : `${label}.`;
  return { type: JSON_TYPES[type], description, ...choices };
}

/** The facts that answers show. None is required: a fact that is unknown, or newer than a decision, is left out. */
export function factsSchema(facts: Iterable<readonly [string, FactDeclaration & { internal?: boolean }]>): Schema {
  const shown = [...facts].filter(([, { internal }]) => !internal);
  return { type: 'object', properties: Object.fromEntries(shown.map(([name, fact]) => [name, propertyOf(fact)])) };
}

/** A duty as it was understood: numbers in default units, and choices by their canonical names. */
export function dutySchema(fields: readonly Field[], required: readonly string[]): Schema {
  const properties: Record<string, Schema> = {};
  for (const field of fields) {
    const [first = '', member] = field.field.split('.');
    const group = { ...(properties[first]?.properties as Schema), [member ?? '']: propertyOf(field) };
    properties[first] = member === undefined ? propertyOf(field) : { type: 'object', properties: group };
  }
  return { type: 'object', properties, required };
}
