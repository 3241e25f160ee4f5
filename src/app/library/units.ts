import { Refusal } from '../../common/refusal.js';
import { SYSTEMS, type System } from '../../common/quantities/systems.js';
import { wordedIn } from '../../common/messages/worded-in.js';

export { wordedIn, type System };
export { recommendationAlone } from '../../decisions/recommendation.js';

export interface UnitsOption {
  /** The units of sentences and result files. Facts keep their names and units. */
  readonly units?: System;
}

/** Runs `work`, and converts the sentences of its result, or of its refusal, to the requested units. */
export async function inUnits<T>({ units }: UnitsOption = {}, work: () => T | Promise<T>): Promise<T> {
  if (units !== undefined && !SYSTEMS.includes(units)) {
    throw new Refusal('invalid', 'One option is wrong.', [{ field: 'units', message: 'Use metric or inch.' }]);
  }
  try {
    return wordedIn(units, await work());
  } catch (error) {
    if (units !== 'inch' || !(error instanceof Refusal)) throw error;
    const { kind, message, errors, extra } = error;
    throw new Refusal(kind, wordedIn(units, message), wordedIn(units, errors), wordedIn(units, extra));
  }
}
