import { say } from '../common/messages/say.js';
import { Refusal } from '../common/refusal.js';
import type { SheetFormat } from '../common/sheets/write-sheet.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import type { Reader } from '../rulebook/texts/renderers.js';
import { partsFile, type PartsFile } from '../selection/cad/parts-list.js';
import { partsListOf } from '../selection/parts/bill-of-materials.js';
import type { PartsList } from '../selection/parts/parts-answer.js';
import type { StoredDecision } from './audit/record.js';
import type { Query } from './audit/search-query.js';
import { pickOf } from './decision.js';
import { otherCandidate, otherCandidateNote, withOwnRevision, type LogParts } from './named-candidate.js';
import { forLogged, type ReadingParts } from './present-logged.js';

/**
 * The parts of a decision's drive or coupling, or of another that `pick` names for its duty. `rulebook` must be the
 * decision's own revision, with its own price list.
 */
export async function partsOfDecision(
  stored: StoredDecision,
  rulebook: Rulebook,
  pick: Query = {},
): Promise<PartsList> {
  const { id, inchShafts, stage } = stored.decision;
  const other = await otherCandidate(stored, rulebook, pick);
  const judged = other ?? pickOf(stored.decision);
  if (judged === null) throw new Refusal('not-found', say('bill.nothing-fits'));
  const notes = [...(stage ? [say('layout.stage', { ...stage })] : []), ...(other ? [otherCandidateNote(stored)] : [])];
  return partsListOf(rulebook, judged, { decision: other ? null : id, inchShafts, notes });
}

export async function loggedParts(log: LogParts, id: string, pick: Query): Promise<PartsList> {
  return partsOfDecision(...(await withOwnRevision(log, id)), pick);
}

export async function loggedPartsFile(
  log: ReadingParts,
  id: string,
  pick: Query,
  format: SheetFormat,
  reader: Reader,
): Promise<PartsFile> {
  const [renderer, list] = await forLogged(log, id, reader, await loggedParts(log, id, pick));
  return partsFile(list, format, renderer);
}
