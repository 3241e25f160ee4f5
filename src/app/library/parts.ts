import { say } from '../../common/messages/say.js';
import { Refusal } from '../../common/refusal.js';
import { loggedParts, loggedPartsFile, partsOfDecision } from '../../decisions/decision-parts.js';
import type { Decision } from '../../decisions/decision.js';
import { DECIDERS } from '../../decisions/make-decision.js';
import type { ReadingParts } from '../../decisions/present-logged.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { rendererFor } from '../../rulebook/texts/renderers.js';
import { partsFile, type PartsFile } from '../../selection/cad/parts-list.js';
import type { Keyway, PartLine, PartsList } from '../../selection/parts/parts-answer.js';
import { nest } from '../../selection/read-request.js';
import { validFormat } from './formats.js';
import { withRulebook, type Options } from './options.js';
import { forReaderOfLogged, type UnitsOption } from './reader.js';
import type { DrivePick } from './requests.js';

export type { Keyway, PartLine, PartsFile, PartsList };

type Named = DrivePick | { readonly coupling: string };
type PartsOptions = Omit<Options, 'answer'>;

interface FileOption {
  /** By default, `csv`. */
  readonly format?: 'csv' | 'xlsx';
}

const formatIn = ({ format = 'csv' }: FileOption = {}): 'csv' | 'xlsx' => validFormat(format, ['csv', 'xlsx']);

async function partsOfAnswer(rulebook: Rulebook, decision: Decision, named: Named): Promise<PartsList> {
  if (decision.revision !== rulebook.revision) throw new Refusal('conflict', say('bill.other-revision'));
  const { given } = await DECIDERS[decision.kind](rulebook, decision.request, decision.sheet);
  return partsOfDecision({ decision, request: nest(given) }, rulebook, { ...named });
}

/**
 * What to order for an answer that `selectDrive`, `checkDrive` or `selectCoupling` gave, or for another drive or
 * coupling that `named` names. Give the rulebook that made the answer. Its price list, if it has one, prices the parts.
 */
export function listParts(decision: Decision, named: Named = {}, options?: PartsOptions): Promise<PartsList> {
  return withRulebook(options, (rulebook) => partsOfAnswer(rulebook, decision, named));
}

/** The same as a CSV or xlsx file. */
export function exportParts(
  decision: Decision,
  named: Named = {},
  options?: PartsOptions & FileOption,
): Promise<PartsFile> {
  return withRulebook(options, async (rulebook, reader) =>
    partsFile(await partsOfAnswer(rulebook, decision, named), formatIn(options), rendererFor(rulebook, reader)),
  );
}

/** As `listParts`, for a logged decision, by its own revision and its own price list. */
export function listPartsLogged(
  pitchline: ReadingParts,
  id: string,
  named: Named = {},
  options?: UnitsOption,
): Promise<PartsList> {
  return forReaderOfLogged(pitchline, id, options, () => loggedParts(pitchline, id, { ...named }));
}

/** The same as a CSV or xlsx file. */
export function exportPartsLogged(
  pitchline: ReadingParts,
  id: string,
  named: Named = {},
  options?: UnitsOption & FileOption,
): Promise<PartsFile> {
  return forReaderOfLogged(pitchline, id, options, (reader) =>
    loggedPartsFile(pitchline, id, { ...named }, formatIn(options), reader),
  );
}
