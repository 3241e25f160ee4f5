import type { Facts } from '../engine/ask-engine.js';
import type { Literal, Value } from '../engine/operators.js';
import { powerKw, torqueNm } from '../mechanics/load.js';
import type { FieldError } from '../problems/refusal.js';
import { formatPair } from '../quantities/format.js';
import type { RuleSet } from '../rulebook/rulebook.js';
import type { Assumption } from './answer.js';
import type { Given, RequestReading } from './read-request.js';
import { showValue } from './sentences.js';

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

export function checkPower(rules: RuleSet, reading: RequestReading, speedField: string): FieldError[] {
  const [power, speed] = [numberIn(reading.given, 'power'), numberIn(reading.given, speedField)];
  const value = power === undefined || speed === undefined ? undefined : torqueNm(power, speed);
  return [
    ...requireEither(reading, 'power', 'torque'),
    ...requireAgreement(rules, reading.given, 'torque', { value, because: `power and ${speedField}` }),
  ];
}

/** Where power and torque are both given, the larger load counts. */
export function loadOf(given: Given, speedField: string): { powerKw: number; torqueNm: number } {
  const speed = numberIn(given, speedField) ?? NaN;
  const power = Math.max(numberIn(given, 'power') ?? 0, powerKw(numberIn(given, 'torque') ?? 0, speed));
  return { powerKw: power, torqueNm: torqueNm(power, speed) };
}

/** Adds the defaults. `implied` holds fields that follow from others, and `computed` further facts. */
export function completeDuty(rules: RuleSet, reading: RequestReading, implied: Given, computed: Facts): Duty {
  const understood: Record<string, Literal> = { ...reading.given, ...implied };
  const assumptions: Assumption[] = [];
  const facts: Record<string, Value> = {};
  for (const input of rules.inputs) {
    const [group = '', member] = input.field.split('.');
    const inPlay = member === undefined || reading.groups.includes(group);
    if (inPlay && input.default !== undefined && !(input.field in understood)) {
      understood[input.field] = input.default;
      const message = `${input.label}: ${showValue(input.default, input.unit)} is assumed.`;
      assumptions.push({ field: input.field, value: input.default, message });
    }
    facts[input.fact] = understood[input.field];
  }
  return { given: reading.given, understood, assumptions, facts: { ...facts, ...computed } };
}
