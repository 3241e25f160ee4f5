import { unambiguousText } from '../../common/quantities/decimal-mark.js';
import type { Literal } from '../../engine/operators.js';
import type { AnswerHeader } from '../../selection/answer.js';
import { understoodRequest } from '../../selection/understood-request.js';
import type { FormValues } from '../state/route.js';

/** Builds a request from form values. A group such as `shock` is included only if one of its fields is filled. */
export function toRequest(values: FormValues): object {
  const members = new Map<string, string | object>();
  for (const [field, text] of Object.entries(values)) {
    const [name = '', member] = field.split('.');
    if (text.trim() === '') continue;
    const group = members.get(name);
    members.set(name, member === undefined ? text : { ...(typeof group === 'object' && group), [member]: text });
  }
  return Object.fromEntries(members);
}

/** Flattens a duty or a remedy's change, so that a group's members get names such as `shock.backlash`. */
export function flatten(nested: object, prefix = ''): Record<string, Literal> {
  const entries = Object.entries(nested as Record<string, Literal | object | null>).flatMap(([name, value]) =>
    typeof value === 'object' ? Object.entries(flatten(value ?? {}, `${name}.`)) : [[prefix + name, value] as const],
  );
  return Object.fromEntries(entries);
}

const textOf = (value: Literal): string => (typeof value === 'number' ? unambiguousText(value) : String(value));

export function toFormValues(nested: object): FormValues {
  return Object.fromEntries(Object.entries(flatten(nested)).map(([field, value]) => [field, textOf(value)]));
}

export const decisionFormValues = (decision: AnswerHeader): FormValues => toFormValues(understoodRequest(decision));
