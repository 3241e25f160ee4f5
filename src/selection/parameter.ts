import type { Field } from '../rulebook/topics/fields.js';

/** A query parameter, flag or setting, read like any field of a duty. */
export function parameter(field: string, type: Field['type'], description: string, more: Partial<Field> = {}): Field {
  return { field, fact: field, label: field, type, description, ...more };
}
