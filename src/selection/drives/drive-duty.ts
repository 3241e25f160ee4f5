import { torqueNm } from '../../mechanics/load.js';
import { invalid, type FieldError } from '../../common/refusal.js';
import type { Code } from '../../common/messages/english.js';
import { quantityPair } from '../../common/messages/figures.js';
import { phrase } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import type { FactValues } from '../../rulebook/facts/fact.js';
import type { DUTY_FACTS } from '../../rulebook/facts/drive-facts.js';
import type { Rulebook, RuleSet } from '../../rulebook/rulebook.js';
import type { Assumption } from '../answer.js';
import {
  checkImplied,
  checkPower,
  completeDuty,
  inputFor,
  loadOf,
  mentions,
  notesOnTorque,
  numberIn,
  requireAgreement,
  requireEither,
  type Duty,
} from '../duty.js';
import { readLoadClass } from '../load-class.js';
import type { Given, RequestReading } from '../read-request.js';
import { withOperatingPoints } from './drive-operation.js';
import { readDrivenEnd, type DrivenEnd } from './driven-end.js';
import { readSpeeds, type Speeds } from './speeds.js';

interface Diagnostics {
  readonly errors?: readonly FieldError[];
  readonly notes?: readonly Assumption[];
}

export const SMALL_SPROCKET_DRIVES: Assumption = {
  field: 'drivenSpeed',
  ...say('assumed.small-sprocket-drives'),
};

const TWO_INERTIAS = say('shock.two-inertias');

function quotient(given: Given, dividend: string, divisor: string): number | undefined {
  const [a, b] = [numberIn(given, dividend), numberIn(given, divisor)];
  return a === undefined || b === undefined ? undefined : a / b;
}

/** Where the load is given at both ends, the larger counts. */
function readLoad(
  rules: RuleSet,
  reading: RequestReading,
  end: DrivenEnd,
  speeds: Speeds,
): Diagnostics & { kw: number } {
  const given = { ...reading.given, ...speeds.implied };
  const atDriver = loadOf(given, 'driverSpeed').powerKw;
  const errors = checkPower(rules, given, 'driverSpeed');
  const field = end.loadField;
  if (field === undefined) {
    const idle = end.efficiency && end.efficiency.field in given ? [end.efficiency] : [];
    return {
      kw: atDriver,
      errors: [...requireEither(reading, 'power', 'torque'), ...errors],
      notes: idle.map((input) => ({
        field: input.field,
        ...say('assumed.efficiency-unused', { label: phrase(input.label) }),
      })),
    };
  }
  const needed = end.powerKwAt(speeds.drivenRpm);
  const [driven, driver] = quantityPair(needed, atDriver, 'kW');
  return {
    kw: Math.max(atDriver, needed),
    errors: [...errors, ...(needed > 0 ? checkImplied(rules, 'power', needed, field) : [])],
    notes: atDriver > 0 ? [{ field, ...say('assumed.larger-load', { driven, driver }) }] : [],
  };
}

/** The wanted centers in each chain's own pitches, where the request gives them so. */
function centerPitchesIn(rules: RuleSet, given: Given): number | undefined {
  return numberIn(given, inputFor(rules, 'centerPitches')?.field ?? '');
}

function checkWantedCenters(rules: RuleSet, reading: RequestReading): FieldError[] {
  const [pitches = '', tolerance = ''] = [inputFor(rules, 'centerPitches'), inputFor(rules, 'centerTolerance')].map(
    (input) => input?.field,
  );
  const [inMm, inPitches] = [mentions(reading, 'centerDistance'), pitches !== '' && mentions(reading, pitches)];
  if (inMm && inPitches) return [{ field: pitches, ...say('centers.given-twice', { field: pitches }) }];
  if (inMm || inPitches || !(tolerance in reading.given)) return [];
  return [{ field: tolerance, ...say('centers.tolerance-alone') }];
}

function checkCenters(given: Given): FieldError[] {
  const wanted = numberIn(given, 'centerDistance');
  const max = numberIn(given, 'maxCenterDistance');
  if (wanted === undefined || max === undefined || wanted <= max) return [];
  const [actual, limit] = quantityPair(wanted, max, 'mm');
  return [{ field: 'centerDistance', ...say('centers.above-maximum', { actual, limit }) }];
}

const inertiaRatioOf = (given: Given): number | undefined => quotient(given, 'shock.loadInertia', 'shock.motorInertia');

function checkShock({ drive }: Rulebook, reading: RequestReading): FieldError[] {
  if (!reading.groups.includes('shock')) return [];
  const has = (member: string): boolean => mentions(reading, `shock.${member}`);
  const missing = (member: string, code: Code): FieldError[] =>
    has(member) ? [] : [{ field: `shock.${member}`, ...say(code) }];
  const inertias = has('motorInertia') || has('loadInertia');
  const value = inertiaRatioOf(reading.given);
  return [
    ...missing('startingTorqueRatio', 'shock.starting-torque-missing'),
    ...(inertias
      ? ['motorInertia', 'loadInertia'].flatMap((member) => missing(member, 'shock.one-inertia-missing'))
      : []),
    ...(inertias || has('impactFactor') ? [] : missing('inertiaRatio', 'shock.inertia-missing')),
    ...requireAgreement(drive, reading.given, 'shock.inertiaRatio', { value, from: TWO_INERTIAS }),
  ];
}

/** A selection needs a driven speed, a ratio or both sprockets; the check of a given drive always has the sprockets. */
export function understandDrive(rulebook: Rulebook, reading: RequestReading, selecting: boolean): Duty {
  const { drive: rules } = rulebook;
  const { given } = reading;
  const end = readDrivenEnd(rules, reading);
  const speeds = readSpeeds(rules, reading, end, selecting);
  const load = readLoad(rules, reading, end, speeds);
  const loadClass = readLoadClass(rulebook.catalog, rules, given, 'machine');
  const errors = [
    ...reading.errors,
    ...(load.errors ?? []),
    ...speeds.errors,
    ...end.errors,
    ...(loadClass.errors ?? []),
    ...checkCenters(given),
    ...checkWantedCenters(rules, reading),
    ...checkShock(rulebook, reading),
  ];
  if (errors.length > 0) throw invalid(errors);

  const { driverRpm, wantedRpm, reduction } = speeds;
  const inertiaRatio = Math.max(numberIn(given, 'shock.inertiaRatio') ?? 0, inertiaRatioOf(given) ?? 0);
  const flags: FactValues<typeof DUTY_FACTS> = {
    speedUp: reduction !== undefined && reduction < 1,
    shock: reading.groups.includes('shock'),
    linksOffWanted: undefined,
  };
  const duty = completeDuty(rules, reading, {
    implied: {
      ...((given.power === undefined || end.loadField !== undefined) && { power: load.kw }),
      ...speeds.implied,
      ...(loadClass.load !== undefined && { load: loadClass.load }),
      ...(inertiaRatio > 0 && { 'shock.inertiaRatio': inertiaRatio }),
    },
    computed: {
      powerKw: load.kw,
      torqueNm: torqueNm(load.kw, driverRpm),
      ...flags,
      wantedDrivenSpeedRpm: wantedRpm,
      wantedRatio: reduction === undefined ? undefined : Math.max(reduction, 1 / reduction),
      $centerPitches: centerPitchesIn(rules, given),
      $mainPoint: true,
      $partsAvailable: true,
      $fixedCenters: (inputFor(rules, 'centerTolerance')?.field ?? '') in given,
    },
    notes: [
      ...speeds.notes,
      ...notesOnTorque(rules, { ...given, ...speeds.implied }, 'driverSpeed'),
      ...(load.notes ?? []),
      ...(loadClass.notes ?? []),
      ...(selecting && reduction === undefined ? [SMALL_SPROCKET_DRIVES] : []),
    ],
    unused: end.loadField === undefined ? end.efficiency : undefined,
  });
  return withOperatingPoints(rulebook, duty);
}
