import { DECIDERS, type Decision } from '../audit/decision.js';
import { calculationOf, storedCalculation, type DatasheetParts } from '../calculation/calculate.js';
import type { Calculation } from '../calculation/schemas.js';
import { nest } from '../selection/read-request.js';
import { rulebookOf, type Options } from './options.js';
import { inUnits, type UnitsOption } from './units.js';

export { countRecalls } from '../recall/count-recalls.js';
export { recallCsv } from '../recall/recall-csv.js';
export { recallAll, recallPage } from '../recall/recall.js';
export type { RecallCount, Recalled, RecallPage, Unjudged } from '../recall/schemas.js';
export type { Calculation };

/** The worked calculation of an answer that `selectDrive`, `checkDrive` or `selectCoupling` gave by this rulebook. */
export function calculate(decision: Decision, options: Options & UnitsOption = {}): Promise<Calculation> {
  return inUnits(options, async () => {
    const rulebook = await rulebookOf(options);
    const { given } = await DECIDERS[decision.kind](rulebook, decision.request, decision.sheet);
    return calculationOf({ decision, request: nest(given) }, rulebook, options.units);
  });
}

/** The same for a logged decision, by its own revision. */
export function calculateLogged(
  pitchline: DatasheetParts,
  id: string,
  options: UnitsOption = {},
): Promise<Calculation> {
  return inUnits(options, () => storedCalculation(pitchline, id, options.units));
}
