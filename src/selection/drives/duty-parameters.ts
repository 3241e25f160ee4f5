import type { Facts } from '../../engine/operators.js';
import { numberIn } from '../duty.js';

/** What the core reads of a duty for each of thousands of drives, taken out of its facts once. */
export interface Terms {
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

function readTerms(duty: Facts): Terms {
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

let last: { duty: Facts; terms: Terms } | undefined;

/** A search asks about one duty many times in a row. It is known by its identity, so a changed duty must be a copy. */
export function termsOf(duty: Facts): Terms {
  if (last?.duty !== duty) last = { duty, terms: readTerms(duty) };
  return last.terms;
}

/** Centers that are wanted in pitches differ from chain to chain. */
export function wantedCentersMm({ centersMm, centerPitches }: Terms, pitchMm: number): number | undefined {
  return centersMm ?? (centerPitches === undefined ? undefined : centerPitches * pitchMm);
}

/** The small sprocket sits on the faster shaft. */
export function drivenRpmOf(smallTeeth: number, largeTeeth: number, { driverRpm, speedUp }: Terms): number {
  return speedUp ? (driverRpm * largeTeeth) / smallTeeth : (driverRpm * smallTeeth) / largeTeeth;
}
