/** Turns the hints of a row's remarks into other duties that the row could mean. */
import type { Literal } from '../../../engine/operators.js';
import { toDigits } from '../../../common/quantities/format.js';
import type { Hint } from '../../../rulebook/words/hints.js';
import { numberIn } from '../../../selection/duty.js';
import type { Given } from '../../../selection/read-request.js';
import { lowerFirst, showValue } from '../../../selection/wording.js';
import type { ListKind } from '../kinds.js';
import type { Remark } from './remark.js';

/** A hint, with the remark that it comes from. */
export type Reading = Hint & { readonly remark: Remark };
export type Change = Extract<Hint, { kind: 'value' | 'gearbox' }>;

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

/** Whether a duty needs this field, or another in its place, and the row gives neither. */
export function isLacking(field: string, given: Given, { requirements }: ListKind): boolean {
  return requirements.some(
    ({ count, alternatives }) =>
      alternatives.some((fields) => fields.includes(field)) &&
      !(field in given) &&
      alternatives.filter((fields) => fields.some((name) => name in given)).length < count,
  );
}

const without = (given: Given, fields: readonly (string | undefined)[]): Record<string, Literal> =>
  Object.fromEntries(Object.entries(given).filter(([field]) => !fields.includes(field)));

const speedFieldOf = ({ fields }: ListKind): string =>
  fields.some(({ field }) => field === 'driverSpeed') ? 'driverSpeed' : 'speed';

/** At a lower speed the power stays, so a given torque rises. A trial keeps the ratio, since it keeps the sprockets. */
function atSpeed(given: Given, field: string, speed: number, isTrial: boolean): Given {
  const [old, torque, driven] = [field, 'torque', 'drivenSpeed'].map((name) => numberIn(given, name));
  if (old === undefined)
    return { ...without(given, driven !== undefined && 'ratio' in given ? ['drivenSpeed'] : []), [field]: speed };
  return {
    ...without(given, [driven === undefined ? undefined : 'ratio', 'power' in given ? 'torque' : undefined]),
    [field]: speed,
    ...(torque !== undefined && !('power' in given) && { torque: toDigits(torque * Math.max(1, old / speed), 12) }),
    ...(driven !== undefined && isTrial && { drivenSpeed: (driven * speed) / old }),
  };
}

/** The duty with one change. A gearbox stands between the speed that the row gives and the chain or coupling. */
export function changed(given: Given, change: Change, kind: ListKind, isTrial = false): Given {
  const speedField = speedFieldOf(kind);
  if (change.kind === 'gearbox') {
    const speed = numberIn(given, speedField);
    // A speed that follows from the driven end is already that of the chain.
    return speed === undefined ? given : atSpeed(given, speedField, toDigits(speed / (change.ratio ?? 1), 12), isTrial);
  }
  const { field, value } = change;
  if (field === speedField) return atSpeed(given, field, Number(value), isTrial);
  // A given service factor would make the load idle, for example.
  const overriding = kind.fields.find((each) => each.field === field)?.idle?.flatMap((idle) => idle.with ?? []) ?? [];
  const isOneOfTwoSpeeds = SPEEDS.includes(field) && !(speedField in given);
  return { ...without(given, [...overriding, isOneOfTwoSpeeds ? undefined : REPLACES[field]]), [field]: value };
}

export function describeChange(change: Change, { fields }: ListKind): string {
  if (change.kind === 'gearbox') return `a gearbox of ${showValue(change.ratio, 'ratio')} after the given speed`;
  const { label = change.field, unit } = fields.find(({ field }) => field === change.field) ?? {};
  return `${lowerFirst(label)} ${showValue(change.value, unit, 4)}${change.machine ? ` (${change.machine})` : ''}`;
}

/** The hints that concern a row with these values. */
export function readingsOf(remarks: readonly Remark[], given: Given, kind: ListKind): Reading[] {
  const all = remarks.flatMap((remark) => remark.hints.map((hint): Reading => ({ ...hint, remark })));
  return all.filter((reading) => {
    const { scope } = reading.remark;
    if (reading.kind === 'value') {
      if (scope === 'name' && typeof reading.value === 'number') return true;
      return scope === 'own' || !isStated(reading.field, given);
    }
    if (reading.kind === 'gearbox' && reading.ratio === undefined)
      return scope !== 'name' && !all.some((other) => other.kind === 'gearbox' && other.ratio !== undefined);
    if (reading.kind !== 'extreme') return true;
    const hasFigure = all.some(
      (other) => (other.kind === 'value' || other.kind === 'unjudged') && other.field === reading.field,
    );
    // Every row states its power and its speed, so "two motors" doubts the very figure that is stated.
    const isDoubted = scope !== 'name' && isLacking(reading.field, {}, kind);
    return !hasFigure && (isDoubted || !isStated(reading.field, given));
  });
}

/** Whether a hint only repeats the row, as "3:1" or "300 rpm" does for a drive from 900 to 300 r/min. */
export function repeatsDuty(reading: Reading & Change, known: Given, { fields, rules }: ListKind): boolean {
  const isNear = (value: unknown, field: string): boolean =>
    100 * Math.abs(Number(value) - Number(known[field])) <= rules.agreementPercent * Math.abs(Number(value));
  if (reading.kind === 'gearbox') {
    const namesGearbox = reading.remark.hints.some((hint) => hint.kind === 'gearbox' && hint.ratio === undefined);
    return !namesGearbox && isNear(reading.ratio, 'ratio');
  }
  if (known[reading.field] === reading.value) return true;
  const unit = fields.find(({ field }) => field === reading.field)?.unit;
  const others = fields.filter((other) => other.field !== reading.field && unit !== undefined && other.unit === unit);
  return !reading.isNamed && others.some(({ field }) => isNear(reading.value, field));
}
