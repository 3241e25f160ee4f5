import { invalid, type FieldError } from '../problems/refusal.js';
import { formatPair } from '../quantities/format.js';
import type { Layer } from '../rulebook/facts/declaration.js';
import type { DUTY_FACTS } from '../rulebook/facts/drive-facts.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import {
  checkPower,
  completeDuty,
  loadOf,
  mentions,
  numberIn,
  requireAgreement,
  requireEither,
  type Duty,
} from '../selection/duty.js';
import type { Given, RequestReading } from '../selection/read-request.js';

function quotient(given: Given, above: string, below: string): number | undefined {
  const [a, b] = [numberIn(given, above), numberIn(given, below)];
  return a === undefined || b === undefined ? undefined : a / b;
}

function machineLoad({ catalog }: Rulebook, { machine }: Given): string | undefined {
  return catalog.machines.machines.find(({ name }) => name === machine)?.load;
}

function checkMachine(rulebook: Rulebook, given: Given): FieldError[] {
  const load = machineLoad(rulebook, given);
  if (load === undefined || given.load === undefined || given.load === load) return [];
  const message = `This is ${given.load}, but the machine "${given.machine}" is a ${load} load. Leave one out.`;
  return [{ field: 'load', message }];
}

function checkCenters(given: Given): FieldError[] {
  const wanted = numberIn(given, 'centerDistance');
  const most = numberIn(given, 'maxCenterDistance');
  if (wanted === undefined || most === undefined || wanted <= most) return [];
  const [is, limit] = formatPair(wanted, most, 'mm');
  return [{ field: 'centerDistance', message: `This is ${is}, which is more than the maxCenterDistance of ${limit}.` }];
}

const inertiaRatioOf = (given: Given): number | undefined => quotient(given, 'shock.loadInertia', 'shock.motorInertia');

function checkShock({ drive }: Rulebook, reading: RequestReading): FieldError[] {
  if (!reading.groups.includes('shock')) return [];
  const has = (member: string): boolean => mentions(reading, `shock.${member}`);
  const missing = (member: string, message: string): FieldError[] =>
    has(member) ? [] : [{ field: `shock.${member}`, message }];
  const inertias = has('motorInertia') || has('loadInertia');
  const value = inertiaRatioOf(reading.given);
  return [
    ...missing('startingTorqueRatio', "Shock duty needs this: the motor's starting torque over its rated torque."),
    ...(inertias
      ? ['motorInertia', 'loadInertia'].flatMap((one) => missing(one, 'Give both inertias, or neither.'))
      : []),
    ...(inertias || has('impactFactor')
      ? []
      : missing('inertiaRatio', 'Give inertiaRatio, or motorInertia and loadInertia, or impactFactor.')),
    ...requireAgreement(drive, reading.given, 'shock.inertiaRatio', { value, because: 'the two inertias' }),
  ];
}

/** A selection needs a driven speed or a ratio; the check of a given drive does not. */
export function understandDrive(rulebook: Rulebook, reading: RequestReading, needsSpeed: boolean): Duty {
  const { given } = reading;
  const ratio = quotient(given, 'driverSpeed', 'drivenSpeed');
  const errors = [
    ...reading.errors,
    ...checkPower(rulebook.drive, reading, 'driverSpeed'),
    ...(needsSpeed ? requireEither(reading, 'drivenSpeed', 'ratio') : []),
    ...requireAgreement(rulebook.drive, given, 'ratio', { value: ratio, because: 'driverSpeed and drivenSpeed' }),
    ...checkMachine(rulebook, given),
    ...checkCenters(given),
    ...checkShock(rulebook, reading),
  ];
  if (errors.length > 0) throw invalid(errors);

  const load = loadOf(given, 'driverSpeed');
  const loadClass = machineLoad(rulebook, given);
  const inertiaRatio = Math.max(numberIn(given, 'shock.inertiaRatio') ?? 0, inertiaRatioOf(given) ?? 0);
  const implied = {
    ...(given.power === undefined && { power: load.powerKw }),
    ...(loadClass !== undefined && { load: loadClass }),
    ...(inertiaRatio > 0 && { 'shock.inertiaRatio': inertiaRatio }),
  };
  const kinds: Layer<typeof DUTY_FACTS> = {
    speedUp: ratio !== undefined && ratio < 1,
    shock: reading.groups.includes('shock'),
    linksOffWanted: undefined,
  };
  return completeDuty(rulebook.drive, reading, implied, {
    ...load,
    ...kinds,
    wantedDrivenSpeedRpm: given.drivenSpeed ?? quotient(given, 'driverSpeed', 'ratio'),
    wantedRatio: ratio === undefined ? given.ratio : Math.max(ratio, 1 / ratio),
  });
}
