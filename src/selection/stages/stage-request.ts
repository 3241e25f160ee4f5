import { lowerPhrase, quantity } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { readDuty } from '../drives/explain-drive.js';
import { torqueNm } from '../../mechanics/load.js';
import type { InputRole } from '../../rulebook/facts/roles.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Assumption } from '../answer.js';
import { inputFor, numberIn, type Duty } from '../duty.js';
import { operationOf } from '../operating-points.js';
import { nest, type Given } from '../read-request.js';

export type Request = Readonly<Record<string, unknown>>;

/** The whole drive that the stages make. */
export interface OverallDrive {
  readonly rulebook: Rulebook;
  /** As it was sent, so that each stage gets "30 pitches" and the like in the same words. */
  readonly request: Request;
  readonly duty: Duty;
  readonly driverRpm: number;
  /** Undefined where the request fixes both sprockets and names no speed. */
  readonly wantedRpm: number | undefined;
}

/** One way of splitting it into stages. */
export interface Split {
  readonly count: number;
  /** For the stages before the last; undefined for the rulebook's default. */
  readonly tolerancePercent: number | undefined;
  /** The speed to aim at after each stage before the last. Without them, the stages share the ratio equally. */
  readonly speedsRpm?: readonly number[];
}

/** These state the load and the speeds at the two ends. A stage gets its own power and speeds in their place. */
const END_FIELDS = ['power', 'torque', 'driverSpeed', 'drivenSpeed', 'ratio'];
const END_ROLES = ['drivenTorque', 'pull', 'beltSpeed', 'drumDiameter', 'efficiency'] as const;
/** These are about the shaft that drives the first stage. */
const FIRST_ROLES = ['motorSpeed', 'gearboxRatio', 'allowedOverhungLoad'] as const;

/** Removes floating-point noise, and keeps enough digits to meet a tolerance of zero. */
const denoise = (value: number): number => Number(value.toPrecision(14));

/** The default efficiency is that of one chain, and a given one that of the whole drive. */
function assumedEfficiency({ rulebook, duty }: OverallDrive): { field: string; value: number } | undefined {
  const field = inputFor(rulebook.drive, 'efficiency')?.field ?? '';
  const value = field in duty.given ? undefined : numberIn(duty.understood, field);
  return value === undefined ? undefined : { field, value };
}

/** What the driver must give. Every stage carries all of it. */
export function powerKwOf(overall: OverallDrive, count: number): number {
  const efficiency = assumedEfficiency(overall);
  const duty = efficiency
    ? readDuty(overall.rulebook, { ...overall.request, [efficiency.field]: efficiency.value ** count })
    : overall.duty;
  return denoise(Number(duty.facts.powerKw));
}

/** The range and the load cases as they are at a later stage's driving shaft, with all before it as its gearbox. */
function afterEarlierStages({ rulebook, duty, driverRpm }: OverallDrive, fromRpm: number): Request {
  const fieldFor = (role: InputRole): string => inputFor(rulebook.drive, role)?.field ?? '';
  const atShaft = (speed: number): number => denoise((speed * fromRpm) / driverRpm);
  const ends = (['minDriverSpeed', 'maxDriverSpeed'] as const).map(fieldFor).filter((field) => field in duty.given);
  const request: Record<string, unknown> = Object.fromEntries(
    ends.map((field) => [field, atShaft(Number(duty.given[field]))]),
  );
  const entries = (nest(duty.given)[fieldFor('cases')] ?? []) as Given[];
  for (const { index, powerKw, driverRpm: speed } of operationOf(duty.facts)?.cases ?? []) {
    const { power, torque, driverSpeed, ...others } = entries[index] ?? {};
    entries[index] = {
      ...others,
      ...(powerKw !== undefined && { torque: denoise(torqueNm(powerKw, atShaft(speed))) }),
      ...(driverSpeed !== undefined && { driverSpeed: atShaft(speed) }),
    };
    request[fieldFor('cases')] = entries;
  }
  const [motor, gearbox] = [fieldFor('motorSpeed'), fieldFor('gearboxRatio')];
  const motorRpm = gearbox in duty.given ? (numberIn(duty.given, motor) ?? driverRpm) : driverRpm;
  if (motor && gearbox && motorRpm > fromRpm)
    Object.assign(request, { [motor]: motorRpm, [gearbox]: denoise(motorRpm / fromRpm) });
  return request;
}

/**
 * Whatever else the request says holds for each stage. That is right for shock duty too: its torques are multiples of
 * the rated torque and its inertias are referred to the motor, so none of them changes from shaft to shaft.
 */
export function stageRequest(
  overall: OverallDrive,
  { count, tolerancePercent, speedsRpm }: Split,
  stage: number,
  fromRpm: number,
): Request {
  if (count === 1 || overall.wantedRpm === undefined) return overall.request;
  const [isFirst, isLast] = [stage === 1, stage === count];
  const dropped = [
    ...END_FIELDS,
    ...END_ROLES.map((role) => inputFor(overall.rulebook.drive, role)?.field),
    ...(isFirst ? [] : ['driverShaft', ...FIRST_ROLES.map((role) => inputFor(overall.rulebook.drive, role)?.field)]),
    ...(isLast ? [] : ['drivenShaft', 'speedTolerance']),
  ];
  const share = (fromRpm / overall.wantedRpm) ** (1 / (count - stage + 1));
  return {
    power: powerKwOf(overall, count),
    driverSpeed: denoise(fromRpm),
    drivenSpeed: denoise(speedsRpm?.[stage - 1] ?? fromRpm / share),
    ...Object.fromEntries(Object.entries(overall.request).filter(([field]) => !dropped.includes(field))),
    ...(!isFirst && afterEarlierStages(overall, fromRpm)),
    ...(!isLast && tolerancePercent !== undefined && { speedTolerance: tolerancePercent }),
  };
}

/** A reader might take these to be about the whole drive, or about one of its stages. */
const FOR_EACH_STAGE = [
  'chain',
  'smallTeeth',
  'largeTeeth',
  'centerDistance',
  'maxCenterDistance',
  'maxEnvelope',
  'maxWidth',
];

/** Says how the request was divided among the stages, and repeats the assumptions about fields that no stage receives. */
export function stageAssumptions(overall: OverallDrive, count: number): Assumption[] {
  if (count === 1) return [];
  const {
    rulebook: { drive },
    request,
    duty,
  } = overall;
  const efficiency = assumedEfficiency(overall);
  const unseen = END_ROLES.map((role) => inputFor(drive, role)?.field).filter((field) => field !== efficiency?.field);
  const gearbox = inputFor(drive, 'gearboxRatio');
  const repeated = [...drive.parts, ...drive.inputs].filter(
    ({ field }) => FOR_EACH_STAGE.includes(field) && field in request,
  );
  return [
    { field: 'power', ...say('stage.whole-power', { power: quantity(powerKwOf(overall, count), 'kW') }) },
    ...duty.assumptions.filter(({ field }) => unseen.includes(field)),
    ...(efficiency ? [{ ...efficiency, ...say('stage.efficiency', { efficiency: efficiency.value }) }] : []),
    ...repeated.map(({ field, label }) => ({ field, ...say('stage.for-each', { label: lowerPhrase(label) }) })),
    ...(gearbox ? [{ field: gearbox.field, ...say('stage.as-gearbox') }] : []),
    { field: 'drivenShaft', ...say('stage.jackshafts') },
  ];
}
