import { phrase, quantity } from '../../common/messages/message.js';
import { inContext, say } from '../../common/messages/say.js';
import type { FieldError } from '../../common/refusal.js';
import { Evaluator } from '../../engine/evaluator.js';
import type { Facts } from '../../engine/operators.js';
import type { Rulebook, RuleSet } from '../../rulebook/rulebook.js';
import type { Field } from '../../rulebook/topics/fields.js';
import type { Assumption } from '../answer.js';
import { checkImplied, checkPower, inputFor, loadOf, notesOnTorque, numberIn, type Duty } from '../duty.js';
import { readLoadClass } from '../load-class.js';
import type { LoadCase } from '../operating-points.js';
import { nest, type Given } from '../read-request.js';

export interface CaseReading {
  readonly loadCase: LoadCase;
  readonly errors: readonly FieldError[];
  readonly notes: readonly Assumption[];
}

/** These decide a case's speed and power. Its other fields are facts as they stand. */
const RUNNING_FIELDS = ['label', 'power', 'torque', 'driverSpeed'];

export const factMembersOf = ({ members = [] }: Field): Field[] =>
  members.filter(({ field }) => !RUNNING_FIELDS.includes(field));

/** The fact by which a request overrides the table of service factors. */
export const serviceFactorOverride = ({ derived }: RuleSet): string | undefined =>
  derived.find(({ fact }) => fact === 'serviceFactor')?.override;

/** Undefined where the table has no factor, or one that depends on the drive. */
function tableServiceFactor(rules: RuleSet, duty: Facts, override: string): number | undefined {
  const evaluator = new Evaluator(rules.program);
  evaluator.write('duty', { ...duty, [override]: undefined });
  evaluator.update();
  const factor = evaluator.get('serviceFactor');
  return typeof factor === 'number' ? factor : undefined;
}

/** A case's load class must not be lost under the duty's own service factor, so the larger factor counts. */
function readServiceFactor(
  rules: RuleSet,
  duty: Facts,
  changes: Facts,
): Omit<CaseReading, 'loadCase'> & { facts: Facts } {
  const override = serviceFactorOverride(rules) ?? '';
  const given = numberIn(duty, override);
  const unchanged = { facts: changes, errors: [], notes: [] };
  if (changes.load === undefined || given === undefined || override in changes) return unchanged;
  const factor = tableServiceFactor(rules, { ...duty, ...changes }, override);
  if (factor === undefined) return { ...unchanged, errors: [{ field: 'load', ...say('case.factors-not-comparable') }] };
  if (factor <= given) return unchanged;
  const note = say('assumed.case-service-factor', { load: phrase(String(changes.load)), factor, given });
  return { facts: { ...changes, [override]: factor }, errors: [], notes: [{ field: 'load', ...note }] };
}

/** A power at the motor's speed, where the sprocket's is meant, would pull too little by the gearbox's ratio. */
function checkAfterGearbox(rules: RuleSet, { given, facts }: Duty, entry: Given): FieldError[] {
  const motorRpm = numberIn(given, inputFor(rules, 'motorSpeed')?.field ?? '') ?? 0;
  const [driverRpm, speed = 0] = [Number(facts.driverSpeedRpm), numberIn(entry, 'driverSpeed')];
  const isNearerMotor = motorRpm > driverRpm * (1 + rules.agreementPercent / 100) && speed ** 2 > motorRpm * driverRpm;
  if (!isNearerMotor || entry.power === undefined) return [];
  const after = quantity((speed * driverRpm) / motorRpm, 'r/min');
  return [{ field: 'driverSpeed', ...say('case.may-be-motor-speed', { speed: after }) }];
}

function readCase(rulebook: Rulebook, duty: Duty, list: Field, entry: Given, index: number): CaseReading {
  const { drive: rules, catalog } = rulebook;
  const { label, ...values } = entry;
  const driverRpm = numberIn(entry, 'driverSpeed') ?? Number(duty.facts.driverSpeedRpm);
  const running = { ...values, driverSpeed: driverRpm };
  const powerKw = 'power' in entry || 'torque' in entry ? loadOf(running, 'driverSpeed').powerKw : undefined;
  const loadClass = 'load' in entry ? readLoadClass(catalog, rules, { ...duty.given, ...values }, 'machine') : {};
  const understood: Given = { ...values, ...(loadClass.load !== undefined && { load: loadClass.load }) };
  const changes = factMembersOf(list).flatMap(({ field, fact }) => (field in entry ? [[fact, understood[field]]] : []));
  const factor = readServiceFactor(rules, duty.facts, Object.fromEntries(changes) as Facts);
  const errors = [
    ...(Object.keys(values).length === 0 ? [{ field: 'label', ...say('case.only-label') }] : []),
    ...checkPower(rules, running, 'driverSpeed'),
    ...('torque' in entry ? checkImplied(rules, 'power', powerKw ?? NaN, 'torque') : []),
    ...checkAfterGearbox(rules, duty, entry),
    ...(loadClass.errors ?? []),
    ...factor.errors,
  ];
  const notes = [...notesOnTorque(rules, running, 'driverSpeed'), ...(loadClass.notes ?? []), ...factor.notes];
  const placed = <T extends { field: string }>(item: T): T => ({
    ...item,
    field: `${list.field}.${index}.${item.field}`,
  });
  return {
    loadCase: { index, label: String(label ?? '').trim() || undefined, driverRpm, powerKw, facts: factor.facts },
    errors: errors.map(placed),
    notes: notes.map((note) => inContext(say('point.case', { number: index + 1 }), placed(note))),
  };
}

/** The cases of a duty that is otherwise understood. An empty entry, such as a blank line of a form, is passed over. */
export function readLoadCases(rulebook: Rulebook, duty: Duty, list: Field): CaseReading[] {
  if (!Object.keys(duty.given).some((path) => path.startsWith(`${list.field}.`))) return [];
  const entries = (nest(duty.given)[list.field] ?? []) as Given[];
  return entries.flatMap((entry, index) =>
    Object.keys(entry).length === 0 ? [] : [readCase(rulebook, duty, list, entry, index)],
  );
}
