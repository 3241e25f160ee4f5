import type { Decision } from '../../decisions/decision.js';
import { DECIDERS } from '../../decisions/make-decision.js';
import { calculationOf, storedCalculation } from '../../decisions/calculation/calculate.js';
import type { Calculation } from '../../decisions/calculation/schemas.js';
import type { ReadingParts } from '../../decisions/present-logged.js';
import { nest } from '../../selection/read-request.js';
import { withRulebook, type Options } from './options.js';
import { forReaderOfLogged, type UnitsOption } from './reader.js';
import type { DrivePick } from './requests.js';

export { countRecalls } from '../../decisions/recall/count-recalls.js';
export { recallCsv } from '../../decisions/recall/recall-csv.js';
export { recallAll, recallPage } from '../../decisions/recall/recall.js';
export type { RecallCount, Recalled, RecallPage, Unjudged } from '../../decisions/recall/schemas.js';
export type { Calculation };

interface PickOption {
  /** Another drive or coupling for the decision's duty, as for `explainDrive`. */
  readonly pick?: DrivePick | { readonly coupling: string };
}

/** The worked calculation of an answer that `selectDrive`, `checkDrive` or `selectCoupling` gave by this rulebook. */
export function calculate(decision: Decision, options: Options & PickOption = {}): Promise<Calculation> {
  return withRulebook(options, async (rulebook) => {
    const { given } = await DECIDERS[decision.kind](rulebook, decision.request, decision.sheet);
    return calculationOf({ decision, request: nest(given) }, rulebook, { ...options.pick });
  });
}

/** The worked calculation of a logged decision, by the revision that made it. */
export function calculateLogged(
  pitchline: ReadingParts,
  id: string,
  options?: UnitsOption & PickOption,
): Promise<Calculation> {
  return forReaderOfLogged(pitchline, id, options, () => storedCalculation(pitchline, id, { ...options?.pick }));
}
