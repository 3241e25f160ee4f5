/** Turns the hints of a row's remarks into other duties that the row could mean. */
import { say } from '../../../common/messages/say.js';
import { lowerPhrase, phrase, quantity, type Message } from '../../../common/messages/message.js';
import { jsonEqual } from '../../../rulebook/merging/json.js';
import type { Hint } from '../../../rulebook/words/hints.js';
import type { Given } from '../../../selection/read-request.js';
import { asValue } from '../../../selection/wording.js';
import { caseMember, fieldFor, type ListKind } from '../kinds.js';
import type { Remark } from './remark.js';
import {
  atSpeed,
  driverSpeedIn,
  gearboxIn,
  rangeFieldsOf,
  reductionOf,
  speedFieldOf,
  speedsOf,
  withGearbox,
  without,
  withRange,
  type Range,
} from './speed-changes.js';

/** A hint, with the remark that it comes from. */
export type Reading = Hint & { readonly remark: Remark };
export type Change = Extract<Hint, { kind: 'value' | 'gearbox' | 'range' }>;
type Value = Extract<Hint, { kind: 'value' }>;

/** A new value of the first field takes the place of the second, which would contradict it. */
const REPLACES: Readonly<Record<string, string>> = {
  power: 'torque',
  torque: 'power',
  drivenSpeed: 'ratio',
  ratio: 'drivenSpeed',
};
const SPEEDS = ['driverSpeed', 'drivenSpeed', 'ratio', 'beltSpeed'];
/** A row that states one field of a group has said what it has to say about the others. */
const GROUPS = [['power', 'torque', 'drivenTorque', 'pull'], SPEEDS, ['load', 'machine', 'serviceFactor']];

export const groupOf = (field: string): readonly string[] => GROUPS.find((group) => group.includes(field)) ?? [field];

const isStated = (field: string, given: Given): boolean => groupOf(field).some((name) => name in given);

const hasRange = (given: Given, kind: ListKind): boolean => rangeFieldsOf(kind)?.some((end) => end in given) ?? false;

/** Whether a duty needs this field, or another in its place, and the row gives neither. */
export function isLacking(field: string, given: Given, { requirements }: ListKind): boolean {
  return requirements.some(
    ({ count, alternatives }) =>
      alternatives.some((fields) => fields.includes(field)) &&
      !(field in given) &&
      alternatives.filter((fields) => fields.some((name) => name in given)).length < count,
  );
}

/** The duty with one change. */
export function changed(given: Given, change: Change, kind: ListKind, isTrial = false): Given {
  if (change.kind === 'gearbox') return withGearbox(given, change.ratio ?? 1, kind, isTrial);
  if (change.kind === 'range') return withRange(given, change, kind);
  const { field, value } = change;
  const speed = Number(value);
  if (field === speedFieldOf(kind)) return atSpeed(given, speed / reductionOf(speed, given, kind), kind, isTrial);
  if (rangeFieldsOf(kind)?.includes(field)) return withRange(given, { kind: 'range', from: speed, to: speed }, kind);
  // A given service factor would make the load idle, for example.
  const overriding = kind.fields.find((each) => each.field === field)?.idle?.flatMap((idle) => idle.with ?? []) ?? [];
  const isOneOfTwoSpeeds = SPEEDS.includes(field) && driverSpeedIn(given, kind) === undefined;
  return { ...without(given, [...overriding, isOneOfTwoSpeeds ? undefined : REPLACES[field]]), [field]: value };
}

export function describeChange(change: Change, kind: ListKind): Message {
  if (change.kind === 'gearbox') return say('list.change.gearbox', { ratio: asValue(change.ratio, { unit: 'ratio' }) });
  if (change.kind === 'range') {
    const { from, to, isRelative = false } = change;
    const [lowest, highest] = isRelative
      ? [quantity(100 * Math.min(from, 1), '%'), quantity(100 * Math.max(to, 1), '%')]
      : [quantity(from, 'r/min', { digits: 4 }), quantity(to, 'r/min', { digits: 4 })];
    return rangeFieldsOf(kind)
      ? say('list.change.range', { lowest, highest, isRelative })
      : say('list.change.highest-speed', { highest, isRelative });
  }
  const field = kind.fields.find((each) => each.field === change.field);
  const label = lowerPhrase(field?.label ?? change.field);
  if (change.value === true) return say('list.change.yes', { label });
  const values = { label, value: asValue(change.value, field, 4) };
  return change.machine
    ? say('list.change.machine', { ...values, machine: phrase(change.machine) })
    : say('list.change.value', values);
}

/**
 * A range in r/min is the driver's only if it holds the row's speed, and then its ends are not tried at full power.
 * Otherwise they are, and so they are where the rules know no range.
 */
function withUsableRanges(readings: readonly Reading[], given: Given, kind: ListKind): Reading[] {
  const ranges = readings.filter((reading) => reading.kind === 'range');
  if (ranges.length === 0) return [...readings];
  const usable = ranges.filter((range) => {
    const { lowest = NaN, rated = NaN, highest = NaN } = speedsOf(range, given, kind) ?? {};
    return range.isRelative ?? (rangeFieldsOf(kind) && lowest <= rated && rated <= highest);
  });
  return readings.flatMap((reading): Reading[] => {
    const { remark } = reading;
    if (reading.kind === 'range') {
      if (!usable.includes(reading)) return [];
      return speedsOf(reading, given, kind) ? [reading] : [{ kind: 'extreme', field: speedFieldOf(kind), remark }];
    }
    const isEnd = (range: Range & Reading): boolean =>
      range.remark === remark &&
      reading.kind === 'value' &&
      reading.field === speedFieldOf(kind) &&
      [range.from, range.to].includes(Number(reading.value));
    return usable.some(isEnd) ? [] : [reading];
  });
}

/**
 * The readings that need no question, since they can only make the answer more careful: that the speed is variable, and
 * a heavier machine under a heading such as "Service".
 */
export function certainReadings(remarks: readonly Remark[], given: Given, kind: ListKind): (Reading & Value)[] {
  const variable = fieldFor(kind, 'variableSpeed');
  const certain = remarks
    .filter(({ answer }) => answer === undefined || (answer.role === 'field' && answer.unit === undefined))
    .flatMap((remark) => remark.hints.flatMap((hint) => (hint.kind === 'value' ? [{ ...hint, remark }] : [])))
    .filter(({ field, machine, isNamed }) =>
      field === variable
        ? !(field in given) && !hasRange(given, kind)
        : machine !== undefined && isNamed && !isStated(field, given),
    );
  return certain.filter(({ field }, at) => certain.findIndex((other) => other.field === field) === at);
}

/** The hints that concern a row with these values. */
export function readingsOf(remarks: readonly Remark[], given: Given, kind: ListKind): Reading[] {
  const found = remarks.flatMap((remark) => remark.hints.map((hint): Reading => ({ ...hint, remark })));
  const all = withUsableRanges(found, given, kind);
  return all.filter((reading) => {
    const { scope } = reading.remark;
    if (reading.kind === 'range') return scope !== 'shared' || !hasRange(given, kind);
    if (reading.kind === 'value') {
      // That the speed is variable fails no pick, so there is nothing to try.
      if (reading.field === fieldFor(kind, 'variableSpeed')) return false;
      if (scope === 'name' && typeof reading.value === 'number') return true;
      return scope === 'own' || !isStated(reading.field, given);
    }
    if (reading.kind === 'gearbox' && reading.ratio === undefined)
      return (
        scope !== 'name' &&
        (reading.isFurther ?? (gearboxIn(given, kind) ?? 1) === 1) &&
        !all.some((other) => other.kind === 'gearbox' && other.ratio !== undefined)
      );
    if (reading.kind !== 'extreme') return true;
    const hasFigure = all.some(
      (other) => (other.kind === 'value' || other.kind === 'unjudged') && other.field === reading.field,
    );
    // A row with a second speed has said what "two-speed motor" means.
    const hasSecondSpeed = Object.keys(given).some((name) => caseMember(name)?.member === 'driverSpeed');
    if (hasSecondSpeed && ['driverSpeed', 'speed'].includes(reading.field)) return false;
    // Every row states its power and its speed, so "two motors" doubts the very figure that is stated.
    const isDoubted = scope !== 'name' && isLacking(reading.field, {}, kind);
    return !hasFigure && (isDoubted || !isStated(reading.field, given));
  });
}

/** Whether a hint only repeats the row, as "3:1" or "300 rpm" does for a drive from 900 to 300 r/min. */
export function repeatsDuty(reading: Reading & Change, known: Given, kind: ListKind): boolean {
  const { fields, rules } = kind;
  const isNear = (value: unknown, field: string): boolean =>
    100 * Math.abs(Number(value) - Number(known[field])) <= rules.agreementPercent * Math.abs(Number(value));
  if (reading.kind === 'range') return jsonEqual(changed(known, reading, kind), known);
  if (reading.kind === 'gearbox') {
    if (isNear(reading.ratio, fieldFor(kind, 'gearboxRatio') ?? '')) return true;
    const namesGearbox = reading.remark.hints.some((hint) => hint.kind === 'gearbox' && hint.ratio === undefined);
    return !namesGearbox && isNear(reading.ratio, 'ratio');
  }
  if (known[reading.field] === reading.value) return true;
  const unitOf = (name: string): string | undefined =>
    fields.find(({ field }) => field === (caseMember(name)?.member ?? name))?.unit;
  const unit = unitOf(reading.field);
  const others = Object.keys(known).filter(
    (name) => name !== reading.field && unit !== undefined && unitOf(name) === unit,
  );
  return others.some(
    (name) => isNear(reading.value, name) && (!reading.isNamed || name === fieldFor(kind, 'motorSpeed')),
  );
}
