/** Reads a request that may be incomplete, and tells what is missing from what is wrong. */
import { Refusal, type FieldError } from '../../common/refusal.js';
import type { Literal } from '../../engine/operators.js';
import type { Fact } from '../../rulebook/facts/fact.js';
import type { Given, RequestReading } from '../read-request.js';
import { certainRules } from './certain-rules.js';
import type { ChoiceSpace, SearchRequest } from './choice-space.js';

/** The errors that name a given field, and ask for another one beside it. */
const PARTNERS: Readonly<Record<string, (error: FieldError) => unknown>> = {
  'duty.needs-partner': ({ values }) => values?.field,
  'gearbox.which-side': ({ values }) => values?.motorField,
  'centers.tolerance-alone': () => 'centerDistance',
};

/** The field that an error asks for. Undefined where the error is about a value that the request has. */
export function fieldWantedBy(error: FieldError, given: Given): string | undefined {
  const partner = PARTNERS[error.code ?? '']?.(error);
  if (typeof partner === 'string') return partner;
  return error.field in given || error.field.split('.').length > 2 ? undefined : error.field;
}

/** The result, or the errors with which the request is refused. */
function orErrors<T extends object>(understand: () => T): T | FieldError[] {
  try {
    return understand();
  } catch (error) {
    if (error instanceof Refusal && error.errors.length > 0) return [...error.errors];
    throw error;
  }
}

/** The request with other values, or with none for these fields. What their old text implied goes with it. */
export function withValues(reading: RequestReading, values: Record<string, Literal | undefined>): RequestReading {
  const given: Record<string, Literal | undefined> = { ...reading.given };
  for (const [field, source] of Object.entries(reading.impliedBy ?? {})) if (source in values) delete given[field];
  for (const [field, value] of Object.entries(values)) {
    if (value === undefined) delete given[field];
    else given[field] = value;
  }
  return { ...reading, given: given as Given, errors: reading.errors.filter(({ field }) => !(field in given)) };
}

export const without = (reading: RequestReading, fields: readonly string[]): RequestReading =>
  withValues(reading, Object.fromEntries(fields.map((field) => [field, undefined])));

/** The request as a selection reads it, with its defaults. */
export function prepareComplete(space: ChoiceSpace, reading: RequestReading): SearchRequest | FieldError[] {
  return orErrors(() => ({ facts: space.understand(reading).facts, rules: space.rules }));
}

/** The request as far as it goes. Any input that it leaves out may still be given, even one that has a default. */
export function preparePartial(space: ChoiceSpace, reading: RequestReading): SearchRequest | FieldError[] {
  const { given } = reading;
  const complete = prepareComplete(space, reading);
  const errors = Array.isArray(complete) ? complete.filter((error) => !fieldWantedBy(error, given)) : [];
  const duty = errors.length > 0 ? errors : orErrors(() => space.understandPartly(reading));
  if (Array.isArray(duty)) return duty;
  const { inputs, coreFacts } = space.rules;
  const settled = new Set([
    ...duty.settled,
    ...inputs.filter(({ field }) => field in given).map(({ fact }) => fact),
    ...coreFacts.filter(({ fact, role }) => role === 'given' && duty.facts[fact] === true).map(({ fact }) => fact),
  ]);
  const isSettled = ({ name, role, origin }: Fact): boolean =>
    origin === 'catalog' || settled.has(name) || (origin === 'core' && settled.has(`$${role}`));
  return { facts: duty.facts, rules: certainRules(space.rules, isSettled), isSettled };
}
