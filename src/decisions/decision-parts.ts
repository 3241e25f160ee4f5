import { say } from '../common/messages/say.js';
import { Refusal } from '../common/refusal.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import { partsListOf } from '../selection/parts/bill-of-materials.js';
import type { PartsList } from '../selection/parts/parts-answer.js';
import type { StoredDecision } from './audit/record.js';
import type { Query } from './audit/search-query.js';
import { pickOf } from './decision.js';
import { otherCandidate, otherCandidateNote } from './named-candidate.js';

/**
 * The parts of a decision's drive or coupling, or of another that `pick` names for its duty. `rulebook` must be the
 * decision's own revision, with its own price list.
 */
export async function partsOfDecision(
  stored: StoredDecision,
  rulebook: Rulebook,
  pick: Query = {},
): Promise<PartsList> {
  const { id, request, sheet, stage } = stored.decision;
  const other = await otherCandidate(stored, rulebook, pick);
  const judged = other ?? pickOf(stored.decision);
  if (judged === null) throw new Refusal('not-found', say('bill.nothing-fits'));
  const notes = [...(stage ? [say('layout.stage', { ...stage })] : []), ...(other ? [otherCandidateNote(stored)] : [])];
  return partsListOf(rulebook, judged, { decision: other ? null : id, request, sheet, notes });
}
