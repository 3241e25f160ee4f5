import type { Facts } from '../../engine/operators.js';
import { numberIn } from '../duty.js';

/** The facts of a duty that the numeric core reads for every drive, as typed members. */
export interface DutyParameters {
  readonly powerKw: number;
  readonly driverRpm: number;
  readonly wantedRpm: number | undefined;
  readonly speedUp: boolean;
  readonly pulsating: boolean;
  readonly allowOffsetLink: boolean;
  readonly centersMm: number | undefined;
  readonly centerPitches: number | undefined;
  readonly maxCentersMm: number;
  readonly maxEnvelopeMm: number;
  readonly strands: number | undefined;
}

function readParameters(duty: Facts): DutyParameters {
  return {
    powerKw: numberIn(duty, 'powerKw') ?? NaN,
    driverRpm: numberIn(duty, 'driverSpeedRpm') ?? NaN,
    wantedRpm: numberIn(duty, 'wantedDrivenSpeedRpm'),
    speedUp: duty.speedUp === true,
    pulsating: duty.pulsating === true,
    allowOffsetLink: duty.allowOffsetLink === true,
    centersMm: numberIn(duty, 'wantedCenterDistanceMm'),
    centerPitches: numberIn(duty, '$centerPitches'),
    maxCentersMm: numberIn(duty, 'maxCenterDistanceMm') ?? Infinity,
    maxEnvelopeMm: numberIn(duty, 'maxEnvelopeMm') ?? Infinity,
    strands: numberIn(duty, '$strands'),
  };
}

let last: { duty: Facts; parameters: DutyParameters } | undefined;

/** Remembers the last duty by identity, since a search asks for the same one many times. A changed duty must be a copy. */
export function dutyParametersOf(duty: Facts): DutyParameters {
  if (last?.duty !== duty) last = { duty, parameters: readParameters(duty) };
  return last.parameters;
}

/** Centers that are wanted in pitches differ from chain to chain. */
export function wantedCentersMm({ centersMm, centerPitches }: DutyParameters, pitchMm: number): number | undefined {
  return centersMm ?? (centerPitches === undefined ? undefined : centerPitches * pitchMm);
}

/** The small sprocket sits on the faster shaft. */
export function drivenRpmOf(smallTeeth: number, largeTeeth: number, { driverRpm, speedUp }: DutyParameters): number {
  return speedUp ? (driverRpm * largeTeeth) / smallTeeth : (driverRpm * smallTeeth) / largeTeeth;
}
