/** A list of articles has few tooth counts, so an equal share of the ratio seldom has sprockets. Unequal ones may. */
import { searchedChains } from '../drives/candidates.js';
import { numberIn } from '../duty.js';
import type { OverallDrive, Split } from './stage-request.js';

/** These bound the work: the ratios that are considered for a stage, and the splits, which cost a selection a stage. */
const MAX_RATIOS = 30;
const MAX_SPLITS = 12;

/** The ratios that two articles of one searched chain and strand count give. */
function stockRatios({ rulebook, duty }: OverallDrive): number[] {
  const { from, to } = rulebook.drive.search.smallTeeth;
  const ratios = new Set<number>();
  for (const { articles } of searchedChains(rulebook, duty.facts)) {
    for (const byTeeth of articles?.values() ?? []) {
      for (const small of byTeeth.keys()) {
        if (small < from || small > to) continue;
        for (const large of byTeeth.keys()) if (large >= small) ratios.add(large / small);
      }
    }
  }
  return [...ratios];
}

/** With `stockSprockets`, the splits into ratios that articles give and that reach the speed, the most even first. */
export function stockSplitsInto(count: number, overall: OverallDrive): Split[] {
  const { duty, driverRpm, wantedRpm } = overall;
  if (count === 1 || wantedRpm === undefined || duty.facts.stockSprockets !== true) return [];
  const ratios = stockRatios(overall);
  const tolerance = (numberIn(duty.facts, overall.rulebook.drive.search.largeSprocketsWithin ?? '') ?? 0) / 100 + 1e-9;
  const factors = ratios.map((ratio) => (wantedRpm > driverRpm ? ratio : 1 / ratio));

  /** The ways to the wanted speed, each as the speeds after the stages that are left, without the last. */
  function* waysFrom(fromRpm: number, left: number, toRpm: number): Generator<number[]> {
    if (left === 1) {
      if (factors.some((factor) => Math.abs((fromRpm * factor) / toRpm - 1) <= tolerance)) yield [];
      return;
    }
    const unevenness = (factor: number): number => Math.abs(Math.log(factor) - Math.log(toRpm / fromRpm) / left);
    for (const factor of factors.toSorted((a, b) => unevenness(a) - unevenness(b)).slice(0, MAX_RATIOS)) {
      for (const later of waysFrom(fromRpm * factor, left - 1, toRpm)) yield [fromRpm * factor, ...later];
    }
  }

  const splits: Split[] = [];
  for (const speedsRpm of waysFrom(driverRpm, count, wantedRpm)) {
    if (splits.push({ count, tolerancePercent: 0, speedsRpm }) === MAX_SPLITS) break;
  }
  return splits;
}
