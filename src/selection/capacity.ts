import { roundBound } from '../common/quantities/format.js';
import type { Facts } from '../engine/operators.js';
import { torqueNm } from '../mechanics/load.js';
import type { Check } from '../rulebook/schemas/topic.js';
import { causesFirst } from './candidate.js';
import { numberIn } from './duty.js';
import type { Search } from './search.js';
import type { Family } from './search-space.js';

export interface Capacity {
  /** At the driver, and so after the service factor. Zero where the candidate is rejected under any load. */
  readonly maxPowerKw: number;
  /** Undefined where the greatest power that a request may give is still accepted. */
  readonly limitedBy: Check | undefined;
}

const DIGITS = 6;

/** Rounds toward zero, so that the published figure passes too. */
export const roundDown = (value: number): number => roundBound(value, DIGITS, 'floor');

/** The same duty under another load. */
export function withPower(duty: Facts, powerKw: number): Facts {
  const speedRpm = numberIn(duty, 'driverSpeedRpm') ?? numberIn(duty, 'speedRpm') ?? NaN;
  return { ...duty, powerKw, torqueNm: torqueNm(powerKw, speedRpm) };
}

/** The greatest power at which a candidate is accepted. It is found by bisection on the rules, so every check counts. */
export function capacityOf(search: Search, family: Family, member: Facts): Capacity {
  const { duty } = search;
  const familyAt = (powerKw: number): Family => {
    const loaded = withPower(duty, powerKw);
    search.setDuty(loaded);
    return family.withDuty(loaded);
  };
  const rejectingAt = (powerKw: number): readonly Check[] => search.searchFamily(familyAt(powerKw), member).rejecting;
  const { minimum, above, maximum = 0 } = search.rules.inputs.find(({ field }) => field === 'power') ?? {};
  const minPowerKw = minimum || above || Number.EPSILON;

  // Doubling comes before the bisection, since a rule may also reject a load for being too light.
  let [passes, fails] = [0, 0];
  for (let power = minPowerKw; fails === 0; power = Math.min(2 * power, maximum)) {
    if (rejectingAt(power).length === 0) passes = power;
    else if (passes > 0) fails = power;
    if (power >= maximum) break;
  }
  while (fails - passes > 1e-10 * passes) {
    const middle = (passes + fails) / 2;
    if (rejectingAt(middle).length === 0) passes = middle;
    else fails = middle;
  }

  const rejecting = passes > 0 && fails === 0 ? [] : rejectingAt(fails || minPowerKw);
  // Where a later length carried the load, the first length also has rejections that do not depend on the load.
  const unrelated = passes > 0 ? search.rejectionsOf({ family: familyAt(minPowerKw), variantIndex: 0 }, member) : [];
  const limitedBy = rejecting.toSorted(causesFirst).find((check) => !unrelated.includes(check)) ?? rejecting[0];
  search.setDuty(duty);
  return { maxPowerKw: roundDown(passes), limitedBy };
}
