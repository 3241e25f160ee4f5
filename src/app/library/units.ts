import { wordedIn } from '../../common/messages/worded-in.js';
import type { System } from '../../common/quantities/systems.js';
import { parseRecord } from '../../decisions/audit/record.js';
import type { Decision } from '../../decisions/decision.js';
import type { ReadingParts } from '../../decisions/present-logged.js';
import { withRulebook, type Options } from './options.js';
import { forReaderOfLogged, type UnitsOption } from './reader.js';

export { wordedIn, type System, type UnitsOption };
export { recommendationAlone } from '../../decisions/recommendation.js';
export type { Message, MessageValue, MessageValues } from '../../common/messages/message.js';

/** Runs `work`, and words its result, or its refusal, in the requested language and units. */
export const inUnits = <T>(options: Options | undefined, work: () => T | Promise<T>): Promise<T> =>
  withRulebook(options, () => work());

/** A logged decision in any language and units. In English and metric units it is as it was stored. */
export const readDecision = (pitchline: ReadingParts, id: string, options?: UnitsOption): Promise<Decision> =>
  forReaderOfLogged(pitchline, id, options, async () => parseRecord(await pitchline.decisions.record(id)).decision);
