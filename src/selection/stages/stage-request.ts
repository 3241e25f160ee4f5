import { readDuty } from '../drives/explain-drive.js';
import { formatQuantity } from '../../common/quantities/format.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Assumption } from '../answer.js';
import { inputFor, numberIn, type Duty } from '../duty.js';
import { lowerFirst } from '../wording.js';

export type Request = Readonly<Record<string, unknown>>;

/** The whole drive that the stages make. */
export interface Whole {
  readonly rulebook: Rulebook;
  /** As it was sent, so that each stage gets "30 pitches" and the like in the same words. */
  readonly request: Request;
  readonly duty: Duty;
  readonly driverRpm: number;
  /** Undefined where the request fixes both sprockets and names no speed. */
  readonly wantedRpm: number | undefined;
}

/** One way of splitting it. */
export interface Split {
  readonly count: number;
  /** For the stages before the last; undefined for the rulebook's default. */
  readonly tolerancePercent: number | undefined;
}

/** These state the load and the speeds at the two ends. A stage gets its own power and speeds in their place. */
const END_FIELDS = ['power', 'torque', 'driverSpeed', 'drivenSpeed', 'ratio'];
const END_ROLES = ['drivenTorque', 'pull', 'beltSpeed', 'drumDiameter', 'efficiency'] as const;

/** Drops the crumbs of binary arithmetic, and keeps enough digits to meet a tolerance of zero. */
const tidy = (value: number): number => Number(value.toPrecision(14));

/** The default efficiency is that of one chain, and a given one that of the whole drive. */
function assumedEfficiency({ rulebook, duty }: Whole): { field: string; value: number } | undefined {
  const field = inputFor(rulebook.drive, 'efficiency')?.field ?? '';
  const value = field in duty.given ? undefined : numberIn(duty.understood, field);
  return value === undefined ? undefined : { field, value };
}

/** What the driver must give. Every stage carries all of it. */
export function powerKwOf(whole: Whole, count: number): number {
  const each = assumedEfficiency(whole);
  const duty = each ? readDuty(whole.rulebook, { ...whole.request, [each.field]: each.value ** count }) : whole.duty;
  return tidy(Number(duty.facts.powerKw));
}

/**
 * Whatever else the request says holds for each stage. That is right for shock duty too: its torques are multiples of
 * the rated torque and its inertias are referred to the motor, so none of them changes from shaft to shaft.
 */
export function stageRequest(
  whole: Whole,
  { count, tolerancePercent }: Split,
  stage: number,
  fromRpm: number,
): Request {
  if (count === 1 || whole.wantedRpm === undefined) return whole.request;
  const [isFirst, isLast] = [stage === 1, stage === count];
  const dropped = [
    ...END_FIELDS,
    ...END_ROLES.map((role) => inputFor(whole.rulebook.drive, role)?.field),
    ...(isFirst ? [] : ['driverShaft']),
    ...(isLast ? [] : ['drivenShaft', 'speedTolerance']),
  ];
  const share = (fromRpm / whole.wantedRpm) ** (1 / (count - stage + 1));
  return {
    power: powerKwOf(whole, count),
    driverSpeed: tidy(fromRpm),
    drivenSpeed: tidy(fromRpm / share),
    ...Object.fromEntries(Object.entries(whole.request).filter(([field]) => !dropped.includes(field))),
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

/** Says how a request was shared out, and what was noticed in the fields that no stage gets to see. */
export function sharingOf(whole: Whole, count: number): Assumption[] {
  if (count === 1) return [];
  const {
    rulebook: { drive },
    request,
    duty,
  } = whole;
  const efficiency = assumedEfficiency(whole);
  const unseen = END_ROLES.map((role) => inputFor(drive, role)?.field).filter((field) => field !== efficiency?.field);
  const repeated = [...drive.parts, ...drive.inputs].filter(
    ({ field }) => FOR_EACH_STAGE.includes(field) && field in request,
  );
  return [
    {
      field: 'power',
      message: `Each stage carries the whole power of ${formatQuantity(powerKwOf(whole, count), 'kW')}.`,
    },
    ...duty.assumptions.filter(({ field }) => unseen.includes(field)),
    ...(efficiency
      ? [{ ...efficiency, message: `An efficiency of ${efficiency.value} is assumed for each stage.` }]
      : []),
    ...repeated.map(({ field, label }) => ({
      field,
      message: `What is given for "${lowerFirst(label)}" holds for each stage on its own.`,
    })),
    { field: 'drivenShaft', message: 'No jackshaft is sized. Each must carry its torque and fit both its sprockets.' },
  ];
}
