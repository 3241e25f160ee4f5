import type { Facts, Literal, Value } from '../engine/operators.js';
import { powerKw, torqueNm } from '../mechanics/load.js';
import type { FieldError } from '../common/refusal.js';
import { memoize } from '../common/memoize.js';
import { quantityPair } from '../common/messages/figures.js';
import { listOf, lowerPhrase, phrase, quantity, type MessageValue } from '../common/messages/message.js';
import { say, sayRule } from '../common/messages/say.js';
import { ruleCode } from '../rulebook/texts/rule-codes.js';
import type { Field } from '../rulebook/topics/fields.js';
import type { CompiledRules, RuleSet } from '../rulebook/rulebook.js';
import type { InputRole } from '../rulebook/facts/roles.js';
import type { Assumption } from './answer.js';
import type { Given, RequestReading } from './read-request.js';
import { asValue } from './wording.js';

/** A request that has been read and validated. */
export interface Duty extends Pick<RequestReading, 'impliedBy'> {
  readonly given: Given;
  /** The given values, those derived from them, and the defaults. */
  readonly understood: Given;
  readonly assumptions: Assumption[];
  readonly facts: Facts;
}

export const numberIn = (values: Facts, name: string): number | undefined => {
  const value = values[name];
  return typeof value === 'number' ? value : undefined;
};

/** The input that has this role, if the rulebook declares one. */
export const inputFor = ({ inputs }: Pick<RuleSet, 'inputs'>, role: InputRole): Field | undefined =>
  inputs.find((input) => input.role === role);

/** True if the request has the field, even with an unreadable value, which then is not reported as missing too. */
export function mentions({ given, errors }: RequestReading, field: string): boolean {
  return field in given || errors.some((error) => error.field === field);
}

/** A member of a group, such as `shock.backlash`, applies only to a request that has the group. */
export function appliesTo({ groups }: RequestReading, field: string): boolean {
  const dot = field.indexOf('.');
  return dot < 0 || groups.includes(field.slice(0, dot));
}

export function requireEither(reading: RequestReading, field: string, other: string): FieldError[] {
  if (mentions(reading, field) || mentions(reading, other)) return [];
  return [{ field, ...say('duty.give-either', { field, other }) }];
}

/** Half a unit of a figure's last digit, in percent: the 14 r/min of a gearmotor table may be 13.5. */
export function roundingPercent(figure: number | undefined): number {
  if (figure === undefined) return 0;
  const [digits = '', exponent] = figure.toExponential().split('e');
  const decimals = Math.max(0, digits.replace('.', '').length - 1 - Number(exponent));
  return (50 * 10 ** -decimals) / figure;
}

/** What a field's value would be, by other fields. */
interface ImpliedValue {
  readonly value: number | undefined;
  /** Those fields, for a message. */
  readonly from: MessageValue;
  readonly extraPercent?: number;
}

/** Where a field is given and also follows from others, the two must agree. */
export function requireAgreement(
  { agreementPercent, inputs }: RuleSet,
  given: Given,
  field: string,
  implied: ImpliedValue,
): FieldError[] {
  const value = numberIn(given, field);
  if (value === undefined || implied.value === undefined) return [];
  const percent = agreementPercent + (implied.extraPercent ?? 0);
  if (100 * Math.abs(value - implied.value) <= percent * implied.value) return [];
  const [actual, follows] = quantityPair(
    value,
    implied.value,
    inputs.find((input) => input.field === field)?.unit ?? '',
  );
  return [{ field, ...say('duty.values-disagree', { actual, others: implied.from, follows }) }];
}

/**
 * Power and torque, where both are given, agree at the speed that `speedField` has or is found to have. If the torque
 * may be a gearbox's output, it may be smaller by any loss, and larger by the rounding of a gearmotor table. A torque
 * that is larger still shows that the speed may be the motor's, which would give far too weak a chain.
 */
export function checkPower(rules: RuleSet, given: Given, speedField: string): FieldError[] {
  const [power, torque, speed] = [numberIn(given, 'power'), numberIn(given, 'torque'), numberIn(given, speedField)];
  // A speed that could not be read is NaN, and has an error of its own.
  if (power === undefined || torque === undefined || !speed) return [];
  const implied = { value: torqueNm(power, speed), from: listOf('and', ['power', speedField]) };
  if (!inputFor(rules, 'gearboxTorque')) return requireAgreement(rules, given, 'torque', implied);
  if (torque <= implied.value) return [];
  const extraPercent = roundingPercent(torque) + roundingPercent(speed);
  return requireAgreement(rules, given, 'torque', { ...implied, extraPercent }).map(({ field, values }) => ({
    field,
    ...say('torque.more-than-power', { ...values, speedField }),
  }));
}

/** Says which load counts, where `checkPower` lets a power and a torque pass that differ. */
export function notesOnTorque({ agreementPercent }: RuleSet, given: Given, speedField: string): Assumption[] {
  const [power, torque, speed] = [numberIn(given, 'power'), numberIn(given, 'torque'), numberIn(given, speedField)];
  if (power === undefined || torque === undefined || speed === undefined) return [];
  const fromPower = torqueNm(power, speed);
  if (100 * Math.abs(torque - fromPower) <= agreementPercent * fromPower) return [];
  const [actual, follows] = quantityPair(torque, fromPower, 'N·m');
  const code = torque < fromPower ? 'assumed.power-governs' : 'assumed.torque-governs';
  return [{ field: 'torque', ...say(code, { actual, follows, speed: quantity(speed, 'r/min') }) }];
}

/** A derived value must lie in the same range as a given one. `blamed` is the field that the error names. */
export function checkImplied({ inputs }: RuleSet, field: string, value: number, blamed: string): FieldError[] {
  const {
    label = field,
    unit = '',
    minimum,
    above,
    maximum = Infinity,
  } = inputs.find((input) => input.field === field) ?? {};
  const least = minimum ?? above ?? 0;
  if (!(value < least || value > maximum)) return [];
  const range = {
    from: quantity(least, unit, { rounding: 'ceil' }),
    to: quantity(maximum, unit, { rounding: 'floor' }),
  };
  const values = { label: lowerPhrase(label), actual: quantity(value, unit), ...range };
  return [{ field: blamed, ...say('duty.implied-out-of-range', values) }];
}

/** Where power and torque are both given, the larger load counts. */
export function loadOf(given: Given, speedField: string): { powerKw: number; torqueNm: number } {
  const speed = numberIn(given, speedField) ?? NaN;
  const power = Math.max(numberIn(given, 'power') ?? 0, powerKw(numberIn(given, 'torque') ?? 0, speed));
  return { powerKw: power, torqueNm: torqueNm(power, speed) };
}

/** A note for each given input that, according to the rulebook, has no effect in this request. */
function notesOnIdleInputs({ folder, inputs }: CompiledRules, { given }: RequestReading, implied: Given): Assumption[] {
  const has = (field: string): boolean => field in given || field in implied;
  return inputs.flatMap(({ field, idle }) => {
    if (idle === undefined || !(field in given)) return [];
    const match = idle.find((entry) => (entry.with?.some(has) ?? true) && !entry.without?.some(has));
    if (match === undefined) return [];
    return [{ field, ...sayRule(ruleCode(folder, 'idle', `${field}.${idle.indexOf(match) + 1}`), match.message) }];
  });
}

/** What an answer says of each input that its request leaves out. Every answer has some, so they are made once. */
const notesOnOmissions = memoize(({ folder, inputs }: CompiledRules): (Assumption | undefined)[] =>
  inputs.map((input) => {
    const { field, label, default: value, whenLeftOut } = input;
    if (value !== undefined)
      return { field, value, ...say('assumed.default', { label: phrase(label), value: asValue(value, input) }) };
    return whenLeftOut === undefined
      ? undefined
      : { field, ...sayRule(ruleCode(folder, 'left-out', field), whenLeftOut) };
  }),
);

export interface Completion {
  /** Fields that follow from others. */
  readonly implied: Given;
  /** Facts that the core computes from the request. */
  readonly computed: Facts;
  readonly notes?: readonly Assumption[];
  /** An input that does not apply to this request, and so takes no default. */
  readonly unused?: Field;
}

/** Adds the defaults. */
export function completeDuty(rules: CompiledRules, reading: RequestReading, completion: Completion): Duty {
  const { implied, computed, notes = [], unused } = completion;
  const understood: Record<string, Literal> = { ...reading.given, ...implied };
  const assumptions = [...(reading.notes ?? []), ...notes, ...notesOnIdleInputs(rules, reading, implied)];
  const facts: Record<string, Value> = {};
  const omissions = notesOnOmissions(rules);
  for (const [index, input] of rules.inputs.entries()) {
    const applies = input !== unused && appliesTo(reading, input.field);
    const note = omissions[index];
    if (applies && note && !(input.field in understood)) {
      if (input.default !== undefined) understood[input.field] = input.default;
      assumptions.push({ ...note });
    }
    facts[input.fact] = understood[input.field];
  }
  for (const { fact, role, of = [] } of rules.coreFacts) {
    if (role === 'given') facts[fact] = of.some((field) => field in reading.given);
  }
  const { given, impliedBy } = reading;
  return { given, impliedBy, understood, assumptions, facts: { ...facts, ...computed } };
}
