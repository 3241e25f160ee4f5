import type { Decision } from '../../decisions/decision.js';
import { DECIDERS } from '../../decisions/make-decision.js';
import type { ReadingParts } from '../../decisions/present-logged.js';
import { storedWhyNot, whyNotOf, type WhyNot } from '../../decisions/why-not.js';
import { nest } from '../../selection/read-request.js';
import { withRulebook, type Options } from './options.js';
import { forReaderOfLogged, type UnitsOption } from './reader.js';
import type { DrivePick } from './requests.js';

export type { WhyNotReason } from '../../selection/why-not/schemas.js';
export type { WhyNot };

type Asked = DrivePick | { readonly coupling: string };

/** Why another chain or coupling was not chosen, for an answer that `selectDrive`, `checkDrive` or `selectCoupling` gave. */
export function whyNot(decision: Decision, asked: Asked, options?: Options): Promise<WhyNot> {
  return withRulebook(options, async (rulebook) => {
    const { given } = await DECIDERS[decision.kind](rulebook, decision.request, decision.sheet);
    return whyNotOf({ decision, request: nest(given) }, rulebook, { ...asked });
  });
}

/** The same for a logged decision, by the revision that made it. */
export function whyNotLogged(
  pitchline: ReadingParts & { readonly firm?: string },
  id: string,
  asked: Asked,
  options?: UnitsOption,
): Promise<WhyNot> {
  return forReaderOfLogged(pitchline, id, options, () => storedWhyNot(pitchline, id, { ...asked }));
}
