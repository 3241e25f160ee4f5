import type { Facts, Literal, Value } from '../engine/operators.js';
import { powerKw, torqueNm } from '../mechanics/load.js';
import type { FieldError } from '../common/refusal.js';
import { formatPair } from '../common/quantities/format.js';
import type { Field } from '../rulebook/declarations.js';
import type { RuleSet } from '../rulebook/rulebook.js';
import type { InputRole } from '../rulebook/facts/roles.js';
import type { Assumption } from './answer.js';
import type { Given, RequestReading } from './read-request.js';
import { lowerFirst, showValue } from './wording.js';

/** A request that has been read and found sound. */
export interface Duty {
  readonly given: Given;
  /** What was given, what follows from it, and the defaults. */
  readonly understood: Given;
  readonly assumptions: Assumption[];
  readonly facts: Facts;
}

export const numberIn = (values: Facts, name: string): number | undefined => {
  const value = values[name];
  return typeof value === 'number' ? value : undefined;
};

/** Undefined where the rulebook does not ask for what this role does. */
export const inputFor = ({ inputs }: RuleSet, role: InputRole): Field | undefined =>
  inputs.find((input) => input.role === role);

/** True also where the value could not be read, so that it is not reported as missing as well. */
export function mentions({ given, errors }: RequestReading, field: string): boolean {
  return field in given || errors.some((error) => error.field === field);
}

export function requireEither(reading: RequestReading, field: string, other: string): FieldError[] {
  return mentions(reading, field) || mentions(reading, other) ? [] : [{ field, message: `Give ${field} or ${other}.` }];
}

/** Where a field is given and also follows from others, as `because` says, the two must agree. */
export function requireAgreement(
  { agreementPercent, inputs }: RuleSet,
  given: Given,
  field: string,
  implied: { value: number | undefined; because: string },
): FieldError[] {
  const value = numberIn(given, field);
  if (value === undefined || implied.value === undefined) return [];
  if (100 * Math.abs(value - implied.value) <= agreementPercent * implied.value) return [];
  const [is, follows] = formatPair(value, implied.value, inputs.find((input) => input.field === field)?.unit ?? '');
  return [{ field, message: `This is ${is}, but ${implied.because} give ${follows}. Correct one, or leave one out.` }];
}

/** Power and torque, where both are given, agree at the speed that `speedField` has or is found to have. */
export function checkPower(rules: RuleSet, given: Given, speedField: string): FieldError[] {
  const [power, speed] = [numberIn(given, 'power'), numberIn(given, speedField)];
  const value = power === undefined || speed === undefined ? undefined : torqueNm(power, speed);
  return requireAgreement(rules, given, 'torque', { value, because: `power and ${speedField}` });
}

/** A value that follows from others must lie in the range that it would have to keep if it were given. */
export function checkImplied({ inputs }: RuleSet, field: string, value: number, blamed: string): FieldError[] {
  const { label = field, unit, minimum, above, maximum = Infinity } = inputs.find((one) => one.field === field) ?? {};
  const least = minimum ?? above ?? 0;
  if (!(value < least || value > maximum)) return [];
  const [is, from, to] = [value, least, maximum].map((one) => showValue(one, unit));
  return [{ field: blamed, message: `This makes the ${lowerFirst(label)} ${is}, which must be ${from} to ${to}.` }];
}

/** Where power and torque are both given, the larger load counts. */
export function loadOf(given: Given, speedField: string): { powerKw: number; torqueNm: number } {
  const speed = numberIn(given, speedField) ?? NaN;
  const power = Math.max(numberIn(given, 'power') ?? 0, powerKw(numberIn(given, 'torque') ?? 0, speed));
  return { powerKw: power, torqueNm: torqueNm(power, speed) };
}

/** A word for each given input that the rulebook knows to be idle in this request. */
function idleIn({ inputs }: RuleSet, { given }: RequestReading, implied: Given): Assumption[] {
  const has = (field: string): boolean => field in given || field in implied;
  return inputs.flatMap(({ field, idle }) => {
    if (idle === undefined || !(field in given)) return [];
    const said = idle.find((one) => (one.with?.some(has) ?? true) && !one.without?.some(has));
    return said ? [{ field, message: said.message }] : [];
  });
}

export interface Completion {
  /** Fields that follow from others. */
  readonly implied: Given;
  /** Further facts. */
  readonly computed: Facts;
  readonly noticed?: readonly Assumption[];
  /** An input that has no part in this request, and so takes no default. */
  readonly unused?: Field;
}

/** Adds the defaults. */
export function completeDuty(rules: RuleSet, reading: RequestReading, completion: Completion): Duty {
  const { implied, computed, noticed = [], unused } = completion;
  const understood: Record<string, Literal> = { ...reading.given, ...implied };
  const assumptions = [...(reading.noticed ?? []), ...noticed, ...idleIn(rules, reading, implied)];
  const facts: Record<string, Value> = {};
  for (const input of rules.inputs) {
    const dot = input.field.indexOf('.');
    const inPlay = input !== unused && (dot < 0 || reading.groups.includes(input.field.slice(0, dot)));
    if (inPlay && input.default !== undefined && !(input.field in understood)) {
      understood[input.field] = input.default;
      const message = `${input.label}: ${showValue(input.default, input.unit)} is assumed.`;
      assumptions.push({ field: input.field, value: input.default, message });
    }
    facts[input.fact] = understood[input.field];
  }
  for (const { fact, role, of = [] } of rules.coreFacts) {
    if (role === 'given') facts[fact] = of.some((field) => field in reading.given);
  }
  return { given: reading.given, understood, assumptions, facts: { ...facts, ...computed } };
}
