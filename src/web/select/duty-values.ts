import type { Literal } from '../../engine/operators.js';
import type { AnswerHeader } from '../../selection/answer.js';
import type { Values } from '../state/route.js';

/** The request for a form's values. A group such as `shock` is there only if one of its fields is filled. */
export function requestOf(values: Values): object {
  const members = new Map<string, string | object>();
  for (const [field, text] of Object.entries(values)) {
    const [name = '', member] = field.split('.');
    if (text.trim() === '') continue;
    const group = members.get(name);
    members.set(name, member === undefined ? text : { ...(typeof group === 'object' && group), [member]: text });
  }
  return Object.fromEntries(members);
}

/** A duty or a remedy's change, with members of a group named as `shock.backlash`. */
export function flatten(nested: object, prefix = ''): Record<string, Literal> {
  const entries = Object.entries(nested as Record<string, Literal | object | null>).flatMap(([name, value]) =>
    typeof value === 'object' ? Object.entries(flatten(value ?? {}, `${name}.`)) : [[prefix + name, value] as const],
  );
  return Object.fromEntries(entries);
}

/** As text, "1.125" could hold a thousands mark and is refused; a fourth decimal settles it. */
const textOf = (value: Literal): string =>
  typeof value === 'number' ? String(value).replace(/\.\d{3}$/, '$&0') : String(value);

export function valuesOf(nested: object): Values {
  return Object.fromEntries(Object.entries(flatten(nested)).map(([field, value]) => [field, textOf(value)]));
}

/** The form for a decision, from its duty: a batch row's request lacks the units that stood in the file's header. */
export function formOf({ duty, assumptions }: AnswerHeader): Values {
  const assumed = new Set(assumptions.filter(({ value }) => value !== undefined).map(({ field }) => field));
  return Object.fromEntries(Object.entries(valuesOf(duty)).filter(([field]) => !assumed.has(field)));
}
