import type { Facts } from '../engine/operators.js';
import { torqueNm } from '../mechanics/load.js';
import type { Check } from '../rulebook/schemas/topic.js';
import { numberIn } from './duty.js';
import type { Search } from './search.js';
import type { Family } from './subject.js';

export interface Capacity {
  /** At the driver, and so after the service factor. Zero where the candidate is rejected under any load. */
  readonly maxPowerKw: number;
  /** Undefined where the greatest power that a request may give is still accepted. */
  readonly limitedBy: Check | undefined;
}

const DIGITS = 6;

/** Never upward, so that the figure that is given out passes too. */
export function roundedDown(value: number, digits = DIGITS): number {
  if (value === 0) return 0;
  const step = 10 ** (Math.floor(Math.log10(value)) - digits + 1);
  return Number((Math.floor((value / step) * (1 + 1e-12)) * step).toPrecision(digits));
}

/** The same duty under another load. */
export function underPower(duty: Facts, powerKw: number): Facts {
  const speedRpm = numberIn(duty, 'driverSpeedRpm') ?? numberIn(duty, 'speedRpm') ?? NaN;
  return { ...duty, powerKw, torqueNm: torqueNm(powerKw, speedRpm) };
}

/**
 * The power up to which a candidate is accepted, found by asking the rules, so that any check on the load counts.
 * `counts` says which rejections do. The search is left with `duty` on its worksheet.
 */
export function capacityOf(
  search: Search,
  family: Family,
  member: Facts,
  counts: (check: Check) => boolean = () => true,
  duty: Facts = search.duty,
): Capacity {
  const under = (powerKw: number): Family => {
    const loaded = underPower(duty, powerKw);
    search.vary(loaded);
    return family.under(loaded);
  };
  const rejectingAt = (powerKw: number): Check[] =>
    search.judge(under(powerKw), [member]).flatMap(({ rejecting }) => rejecting.filter(counts));
  const { minimum, above, maximum = 0 } = search.rules.inputs.find(({ field }) => field === 'power') ?? {};
  const least = minimum || above || Number.EPSILON;

  // Upward in steps first, since a rule may also reject a load for being too light.
  let [passes, fails] = [0, 0];
  for (let power = least; fails === 0; power = Math.min(2 * power, maximum)) {
    if (rejectingAt(power).length === 0) passes = power;
    else if (passes > 0) fails = power;
    if (power >= maximum) break;
  }
  while (fails - passes > 1e-10 * passes) {
    const middle = (passes + fails) / 2;
    if (rejectingAt(middle).length === 0) passes = middle;
    else fails = middle;
  }

  const rejecting = passes > 0 && fails === 0 ? [] : rejectingAt(fails || least);
  // Where a further length carried the load, the first one also has faults that no load has a part in.
  const faults = passes > 0 ? search.attempt({ family: under(least), variantAt: 0 }, member) : [];
  const limitedBy = rejecting.find((check) => !faults.includes(check)) ?? rejecting[0];
  search.vary(duty);
  return { maxPowerKw: roundedDown(passes), limitedBy };
}
