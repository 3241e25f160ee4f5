import { comparisonsOf, limitFactOf } from '../../../engine/conditions.js';
import type { PlacedCheck } from './rule-graph.js';
import type { Probe } from './case-evaluator.js';

/** A check that lets this pass sets no limit. */
const BOUNDLESS_KW = 1e7;
const NO_LOAD_KW = 1e-7;
const HALVINGS = 20;

/** Where one side of the check's first comparison is proportional to the load, the load at which the sides meet. */
function guessOf(probe: Probe, check: PlacedCheck, passes: boolean): number {
  const [first] = comparisonsOf(check.require);
  const limitFact = first && limitFactOf(first);
  const ratio = Number(first && probe.get(first.fact)) / Number(limitFact ? probe.get(limitFact) : first?.value);
  return passes ? Math.max(ratio, 1 / ratio) : Math.min(ratio, 1 / ratio);
}

/** Down from the top, so that a check which lets a great load pass and rejects a lesser one is seen for what it is. */
function searchFor(rejects: (powerKw: number) => boolean): number {
  let low = BOUNDLESS_KW / 2;
  while (rejects(low)) if ((low /= 2) < NO_LOAD_KW) return 0;
  let high = 2 * low;
  for (let step = 0; step < HALVINGS; step += 1) {
    const middle = (low + high) / 2;
    [low, high] = rejects(middle) ? [low, middle] : [middle, high];
  }
  return low;
}

/** The greatest power in kW that a check lets pass: 0 where a figure is missing, Infinity where it sets no limit. */
export function mostLoad(probe: Probe, check: PlacedCheck): number {
  const rejects = (powerKw: number): boolean => {
    probe.setLoad(powerKw);
    return probe.rejects(check);
  };
  const outcome = probe.outcomeOf(check);
  if (outcome === 'unknown') return 0;
  const guess = outcome === 'not-applicable' ? NaN : guessOf(probe, check, outcome === 'passed');
  let most = Infinity;
  if (rejects(BOUNDLESS_KW))
    most = guess > 0 && rejects(guess * 1.0001) && !rejects(guess) ? guess : searchFor(rejects);
  probe.setLoad(1);
  return most;
}
