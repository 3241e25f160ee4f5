import { unambiguousText } from '../../common/quantities/decimal-mark.js';
import type { Literal } from '../../engine/operators.js';
import type { Input } from '../../rulebook/schemas/topic.js';
import type { AnswerHeader } from '../../selection/answer.js';
import { understoodRequest, withInchShafts } from '../../selection/understood-request.js';
import type { FormValues } from '../state/route.js';
import { entriesOf, parseEntryName } from './list-values.js';

/** Builds a request from form values. A group such as `shock`, or a list, is included only if it has a value. */
export function toRequest(values: FormValues): object {
  const filled = Object.entries(values).filter(([, text]) => text.trim() !== '');
  const members = new Map<string, string | object>();
  const lists = new Set<string>();
  for (const [field, text] of filled) {
    const [entry, [name = '', ...rest]] = [parseEntryName(field), field.split('.')];
    const group = members.get(name);
    if (entry?.member !== undefined) lists.add(entry.list);
    // A name of any other shape is sent as it is, and the service refuses it.
    else if (rest.length !== 1) members.set(field, text);
    else members.set(name, { ...(typeof group === 'object' && group), [rest.join()]: text });
  }
  for (const list of lists) members.set(list, entriesOf(list, Object.fromEntries(filled)));
  return Object.fromEntries(members);
}

/** Flattens a duty or a remedy's change, with names such as `shock.backlash` and `cases.0.power`. */
export function flatten(nested: object, prefix = ''): Record<string, Literal> {
  const entries = Object.entries(nested as Record<string, Literal | object | null>).flatMap(([name, value]) =>
    typeof value === 'object'
      ? Object.entries(flatten(value ?? {}, `${prefix}${name}.`))
      : [[prefix + name, value] as const],
  );
  return Object.fromEntries(entries);
}

const textOf = (value: Literal): string => (typeof value === 'number' ? unambiguousText(value) : String(value));

export function toFormValues(nested: object): FormValues {
  return Object.fromEntries(Object.entries(flatten(nested)).map(([field, value]) => [field, textOf(value)]));
}

/** The values that reopen a decision. A driver speed that its gearbox gave is left out, so that the gearbox can be changed. */
export function decisionFormValues(
  decision: Pick<AnswerHeader, 'duty' | 'request' | 'assumptions' | 'inchShafts'>,
  inputs: readonly Input[] = [],
): FormValues {
  const values = toFormValues(withInchShafts(understoodRequest(decision), decision.inchShafts));
  const isGeared = ['motorSpeed', 'gearboxRatio'].every((wanted) =>
    inputs.some(({ field, role }) => role === wanted && field in values),
  );
  const { driverSpeed, ...others } = values;
  return isGeared && !('driverSpeed' in decision.request) ? others : values;
}
